package lex

import (
	"reflect"
	"testing"
)

const headers = `# 1 "main.c"
# 1 "a.h" 1
typedef int count;
# 1 "b.h" 1
struct s { int m; } __attribute__((packed));
# 3 "a.h" 2
int declared(void);
# 2 "main.c" 2
`

func TestTheSourceReadsTheSameWithoutItsPreamble(t *testing.T) {
	text := []byte(headers + "\n__attribute__((cold)) int f(int a, count b) {\n if (a)\n# 1 \"c.h\" 1\n b = 1;\n# 6 \"main.c\" 2\n return b; }\n")
	whole := Scan("main.c", text)
	preamble := whole.Preamble()
	part, first := ScanAfter(preamble, "main.c", text), Index(preamble.Tokens)
	if preamble.Returns != 2 || part.Has(first-1) || !part.Has(first) || part.End() != whole.End() || string(part.Bytes(first+1)) != "f" {
		t.Fatalf("the preamble is %+v", preamble)
	}
	function := Span{first, whole.End() - 1}
	for i := first; i < whole.End(); i++ {
		quoted, _ := part.Quote(Span{first, i}, len(text))
		want, _ := whole.Quote(Span{first, i}, len(text))
		hasSameStarts := part.StatementAround(function, i) == whole.StatementAround(function, i) && part.DeclarationOf(i) == whole.DeclarationOf(i)
		if quoted != want || !hasSameStarts || !reflect.DeepEqual(part.Pos(At(i)), whole.Pos(At(i))) {
			t.Errorf("token %d, after %q, is at %+v and not at %+v", i, want, part.Pos(At(i)), whole.Pos(At(i)))
		}
	}
}

func TestAPreambleEndsBetweenDeclarations(t *testing.T) {
	for _, text := range []string{
		"int a;",
		headers + "#pragma mark \"section\" 2\nint a;",
		"# 1 \"a.h\" 1\nstatic\n# 2 \"main.c\" 2\nint a;",
		"# 1 \"a.h\" 1\nint a; __attribute__((\n# 2 \"main.c\" 2\ncold)) int f();",
		"# 1 \"a.h\" 1\nint f() { int a;\n# 2 \"main.c\" 2\n}\nint b;",
	} {
		if got := Scan("main.c", []byte(text)).Preamble(); got.Tokens != 0 {
			t.Errorf("%q has the preamble %+v", text, got)
		}
	}
}
