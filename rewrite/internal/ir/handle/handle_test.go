package handle_test

import (
	"testing"

	"flowcc/rewrite/internal/front/sample"
)

func TestWhichStructsAreTheProgramsOwn(t *testing.T) {
	const (
		link     = "struct link { char word[8]; };\n"
		inHeader = "# 1 \"link.h\" 1\n" + link + "void f(struct link *);\n# 9 \"sample.c\" 2\n"
		inSystem = "# 1 \"/usr/include/link.h\" 1 3\n" + link + "# 9 \"sample.c\" 2\n"
		made     = "struct link *make(void) { return malloc(sizeof(struct link)); }\n"
		entry    = "void f(struct link *l) {}\n"
		main     = "int main(void) {}\n"
	)
	for source, want := range map[string]bool{
		link + made + entry: true,
		link + made + "void f(void *p) { struct link *l = p; }": true,
		link + entry:                   false,
		inHeader + made + entry:        false,
		inHeader + made + entry + main: true,
		inSystem + made + entry + main: false,
	} {
		p := sample.Plan(t, sample.Whole+source)
		f := sample.Frame(t, p, "f").Body
		if got := p.Handles.BehindParameter(f, f.Locals[0]) != nil; got != want {
			t.Errorf("%s: the struct is its own: %t", source, got)
		}
	}
}
