package assembly

import (
	"strings"
	"testing"
)

// An asm statement can put any text in the compiler's output.
func FuzzRead(f *testing.F) {
	for name := range x86Table() {
		f.Add(name + "\n" + name + " %rax\nv" + name + " (,), $, %")
	}
	for name := range armTable() {
		f.Add(name + " x0\n" + name + " [], {}, {-}")
	}
	f.Add("v\nv a\nj ,\nset ,\nld []!\nst1 {v0 - x3}, [\n.loc\n.type\n:\nrep\ncmov x")
	f.Fuzz(func(t *testing.T, text string) {
		for _, arch := range []*Architecture{x86(), arm64()} {
			file, err := Read(".type f, @function\nf:\n.loc 1 9\n#APP\n"+text, arch)
			if err == nil && len(file.Functions) == 0 {
				t.Error("the function is lost")
			}
		}
	})
}

func TestFunctions(t *testing.T) {
	text := `.globl open; .type open, @function; open:; .loc 1 7 0; call hidden; leaq taken(%rip), %rax; .type open.cold, @function; open.cold:; ret;
		.type hidden, @function; hidden:; ret; .type taken, @function; taken:; ret; .section .debug_info; .quad hidden`
	file, err := Read(strings.ReplaceAll(text, ";", "\n"), x86())
	if err != nil || len(file.Functions) != 3 || file.Symbols["open"].Line != 7 {
		t.Fatalf("got %+v, %v", file, err)
	}
	for name, want := range map[string]bool{"open": true, "hidden": false, "taken": true} {
		if got := file.Symbols[name].IsExposed; got != want {
			t.Errorf("%s: exposed is %t, want %t", name, got, want)
		}
	}
}
