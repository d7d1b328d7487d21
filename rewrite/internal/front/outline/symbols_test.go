package outline

import (
	"fmt"
	"strings"
	"testing"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/ir"
)

func spellSymbols(symbols ir.Symbols) string {
	kinds := [...]string{ir.Label: "label", ir.WeakReference: "weakref", ir.Alias: "alias", ir.Ifunc: "ifunc", ir.Version: "version"}
	var words []string
	for _, second := range symbols.SecondNames {
		words = append(words, fmt.Sprintf("%s(%s,%s)", kinds[second.Kind], second.Name, second.Target))
	}
	for _, name := range symbols.Weak {
		words = append(words, "weak("+name+")")
	}
	for _, name := range symbols.InAssembly {
		words = append(words, "asm("+name+")")
	}
	return strings.Join(words, " ")
}

func TestSymbols(t *testing.T) {
	for text, want := range map[string]string{
		`int a(void) __attribute__((alias("x"))), b(void);`:                                           "alias(a,x)",
		`__attribute__((__weak__, alias("x" "y"))) int a(void), b(void);`:                             "alias(a,xy) alias(b,xy) weak(a) weak(b)",
		`[[gnu::ifunc("pick")]] int a(void);`:                                                         "ifunc(a,pick)",
		`static int a(void) __attribute__((weakref, alias("x")));`:                                    "weakref(a,x)",
		`__attribute__((symver("f@@V2"))) int a(void) { return 0; }`:                                  "version(a,f@@V2)",
		`int a, b(void) __asm__("" "x") __attribute__((alias("y")));`:                                 "alias(b,y) label(b,x)",
		`void f(void) { extern int a __asm__("x"); int g(void) asm("y"); }`:                           "label(a,x) label(g,y)",
		`int r0; void f(void) { register int a __asm__("r0"); }`:                                      "",
		"#pragma weak a=x\n#pragma weak b\n#pragma redefine_extname c y\n":                            "alias(a,x) label(c,y) weak(a) weak(b)",
		`int x; __asm__(".symver x, f@V1\n\t.set a, x; b = x; .set n, 4");`:                           "version(x,f@V1) alias(a,x) alias(b,x)",
		`int a, b, c, add; void f(void) { asm volatile("1: add a(%%rip), %[b]\n adrp x0, :got:c"); }`: "asm(a) asm(c)",
		`static int ror; int a; void f(void) { asm("mov r0, r1, ror #8 // a"); }`:                     "",
		`__asm__( __attribute__((alias)) asm("=") int __attribute__((weakref(`:                        "",
	} {
		if got := spellSymbols(New(lex.Scan("a.c", []byte(text))).Symbols()); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
