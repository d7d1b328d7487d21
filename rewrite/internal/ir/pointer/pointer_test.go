package pointer_test

import (
	"fmt"
	"slices"
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir/pointer"
)

func TestWhereAPointerMayLead(t *testing.T) {
	const declarations = "void a(void), b(void), (*other(void))(void); struct s { void (*hook)(void); } s;\n"
	for source, want := range map[string]string{
		"void f(int n) { s.hook = n ? a : b; }":                                     "[a b] false",
		"static void set(void (*h)(void)) { s.hook = h; } void f(void) { set(a); }": "[a] false",
		"void f(void) { void *any = b; s.hook = any; }":                             "[b] false",
		"void f(void) { s.hook = a; s.hook = other(); }":                            "[a] true",
		"void f(void) { s.hook = a; memset(&s.hook, 1, 8); }":                       "[a] true",
	} {
		all := pointer.Find(sample.Program(t, sample.Whole+declarations+source).Bodies).All
		hook := all[slices.IndexFunc(all, func(p *pointer.Pointer) bool { return p.Decl.Name == "hook" })]
		var names []string
		for _, target := range hook.Targets {
			names = append(names, target.Name)
		}
		slices.Sort(names)
		if got := fmt.Sprint(names, hook.Untold); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
}
