package integration

// This file runs sources near and past the stated limits, under a cap on memory and time.

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func numbered(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

func TestLimits(t *testing.T) {
	t.Parallel()
	const key = "#pragma requires Key:secrecy\nint key;\n"
	deep := "int f(int n) { return " + strings.Repeat("(", 21000) + "key" + strings.Repeat(")", 21000) + "; }\n"
	// Each level doubles the sets of labels that reach the last.
	doubling := "#pragma flowcc enable_all(infer)\nstatic int h0(int x) { return x; }\n" +
		numbered(11, "#pragma requires L%[1]d:secrecy\nint k%[1]d;\nstatic int h%[2]d(int x) { return h%[1]d(x) + h%[1]d(x + k%[1]d); }\n") +
		"void f(void) { h11(1); }\n"
		// The same with endorsements.
	endorsed := "#pragma flowcc enable_all(infer)\n#pragma return Ok:integrity\nint ok(void);\n#define ALL(a) a##0, a##1, a##2, a##3, a##4, a##5, a##6, a##7, a##8, a##9, a##10\n" +
		"static void h0(ALL(int x)) { ok(); }\n" +
		numbered(11, "static void h%[2]d(ALL(int x)) { h%[1]d(ALL(x)); x%[1]d = ok(); h%[1]d(ALL(x)); }\n") + "void f(ALL(int x)) { h11(ALL(x)); }\n"
	// The same with functions for labels: no secret gets near them.
	pointers := "#pragma flowcc enable_all(infer)\n" + key + "typedef void (*hook)(void);\nstatic void h0(hook f) { f(); key++; }\n" +
		numbered(12, "void g%[1]d(void);\nstatic void h%[2]d(hook f) { h%[1]d(f); h%[1]d(f ? f : g%[1]d); }\n") + "void f(void) { h12(f); }\n"
	// One block is seen as each of twelve structs, all of which point into it.
	carved := "#pragma flowcc enable_all(infer)\n" + key + "void show(int);\n" +
		numbered(12, "struct s%[1]d { int n; void *a, *b, *c; struct { void *d, *e; } in; };\nextern char g%[1]d[], h%[2]d[];\n") +
		"void f(int n) {\nchar block[4096] = {0};\n" +
		numbered(12, "struct s%[1]d *p%[1]d = (void *)(block + 64 * %[2]d); p%[1]d->a = p%[1]d->b = p%[1]d->in.d = block; p%[1]d->c = g%[1]d; p%[1]d->in.e = h%[2]d;\n") +
		"p3->n = key;\nshow(n);\n}\n"
	// Each variable has the type, and so the label, of two uses of the one before.
	typeofs := key + "extern __typeof__(key) v0;\n" + numbered(100, "extern __typeof__(v%[1]d + v%[1]d) v%[2]d;\n")
	large := key + numbered(20000, "int f%[1]d(int a) { key = a + %[2]d; /*"+strings.Repeat("*", 100)+"*/ return sizeof \""+strings.Repeat("x", 400)+"\"; }\n")
	for name, c := range map[string]struct{ source, refusal string }{
		"10 MB":                 {source: large},
		"a leak after 10 MB":    {large + "int leak(void) { return key; }\n", "a.c:20003:25: error: secret 'key'"},
		"nesting":               {key + deep, "a.c:3 is nested deeper than flowcc's limit of 20000 levels"},
		"nesting with no label": {source: "#if 0\n" + key + "#endif\nint key;\n" + deep},
		"labels":                {numbered(20001, "#pragma requires L%d:secrecy\nint v%d;\n"), "past flowcc's limit of 20000"},
		"sets of functions":     {source: pointers},
		"a leak past them":      {pointers + "int leak(void) { h12(0); return key; }\n", "secret 'key'"},
		"members":               {strings.Replace(carved, "show(n)", "show(p3->n)", 1), "secret 'p3->n'"},
		"a chain of typeof":     {typeofs + "int leak(void) { return v100; }\n", "secret 'v100'"},
		"a circle of typeof":    {key + "extern __typeof__(key) a; extern __typeof__(a) b; extern __typeof__(b) a;\nint leak(void) { return b; }\n", "secret 'b'"},
		"sets of labels":        {source: doubling},
		"sets of endorsements":  {endorsed, "the limit is 1024 for one function"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			if err := os.WriteFile(filepath.Join(dir, "a.c"), []byte(c.source), 0o666); err != nil {
				t.Fatal(err)
			}
			out, status := outputIn(t, dir, "gcc", "sh", "-c", "ulimit -v 3000000 && ulimit -t 60 && exec flowcc -fsyntax-only a.c")
			if (status == 0) != (c.refusal == "") || !strings.Contains(out, c.refusal) || strings.Contains(out, "internal error") {
				t.Errorf("want %q, got:\n%.1000s", c.refusal, out)
			}
		})
	}
}
