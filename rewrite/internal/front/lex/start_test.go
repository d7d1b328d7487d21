package lex

import (
	"strings"
	"testing"
)

// startsIn scans C in which ^ marks a start. It gives the file, the token x, and the token after the mark.
func startsIn(marked string) (f *File, x, want Index) {
	f = Scan("a.c", []byte(strings.Replace(marked, "^", "", 1)))
	for i := range f.End() {
		if int(f.Tokens[i].Off) == strings.Index(marked, "^") {
			want = i
		}
		if string(f.Bytes(i)) == "x" {
			x = i
		}
	}
	return f, x, want
}

func TestStatementAround(t *testing.T) {
	for _, marked := range []string{
		"^int a[] = {1, x};",
		"void f(void) { a(); ^b(1,\n x); c(); }",
		"void f(void) { ^if (x) a(); }",
		"void f(void) { if (a) ^b(x); }",
		"void f(void) { if (a) { b(); } else ^if (x) { c(); } }",
		"void f(void) { ^for (a = 0; a < x; a++) b(); }",
		"void f(void) { ^do { do a(); while (b); } while (x); }",
		"void f(void) { do { ^while (x); } while (a); }",
		"void f(void) { do a(); while (b); ^while (x); }",
		"void f(void) { switch (a) { case 1: default: again: ^return x; } }",
		"void f(void) { { a(); } ^struct s b = {1, {x}}; }",
		"void f(void) { ^a = b ? ({ c(); x; }) : d; }",
	} {
		f, x, want := startsIn(marked)
		if got := f.StatementAround(Span{0, f.End() - 1}, x); got != want {
			t.Errorf("%s: got token %d, want %d", marked, got, want)
		}
	}
}

func TestDeclarationOf(t *testing.T) {
	for _, marked := range []string{
		"^int x;",
		"int a; ^static const char *\nx(void);",
		"void f(void) { } ^int a[2] = {1, 2}, x;",
		"int a; ^struct s { int b; } x;",
		"struct s { int a; ^char x[8]; };",
		"int a; ^void (*x)(int);",
		"void f(^char *x, int a);",
		"void f(void (*a)(int, int), ^char *x);",
		"void f(int a, ^void (*x)(int));",
		"void f(void) { a(); ^for (int b, x;;); }",
	} {
		f, x, want := startsIn(marked)
		if got := f.DeclarationOf(x); got != want {
			t.Errorf("%s: got token %d, want %d", marked, got, want)
		}
	}
}
