package listing

import (
	"strings"
	"testing"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/ir"
)

func TestEachTokenOfAFunctionHasItsLine(t *testing.T) {
	file := lex.Scan("a.c", []byte("# 1 \"a.c\"\nint n; int f(void) {\n#pragma flowcc ignore(flow-timing)\n#pragma GCC unroll 2\n\n# 9 \"a.c\"\n return n >>= 1; } int m;\n"))
	span := ir.Span{First: 3, Last: 14}
	l := New(file, []ir.Span{span})
	if want := header + "int n;\nint\nf\n(\nvoid\n)\n{\n#pragma GCC unroll 2\nreturn\nn\n>>=\n1\n;\n}\nint m;\n"; string(l.Text) != want {
		t.Fatalf("got %q, want %q", l.Text, want)
	}
	var found int32
	for line, text := range strings.Split(string(l.Text), "\n") { // the header is line 0
		if token, isFound := l.Token(int32(line)); isFound && string(file.Bytes(lex.Index(token))) == text {
			found++
		}
	}
	if want := span.Last - span.First + 1; found != want {
		t.Errorf("%d tokens are on their lines, want %d", found, want)
	}
}
