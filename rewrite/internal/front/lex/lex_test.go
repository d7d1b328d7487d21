package lex

import (
	"slices"
	"strings"
	"testing"
)

func TestPositionsFollowLineMarkers(t *testing.T) {
	f := Scan("in.i", []byte(`first
# 7 "a \"b\" \303\251.h" 1 3
/* two
lines */ second __attribute__((x)) = (
# 8 "a \"b\" \303\251.h" 3 4
 0)
#pragma requires \U000000e9
# 3 "main.c" 2

third`))
	second := f.Pos(Span{1, 5})
	if want := []string{"second", "__attribute__", "(", "(", "x", ")", ")", "=", "(", "0", ")"}; !slices.Equal(second.Tokens, want) || second.Last != 10 {
		t.Errorf("got %q, last %d", second.Tokens, second.Last)
	}
	if _, system := f.Source(1); second.File != `a "b" é.h` || second.Line != 8 || !system || f.Inclusion(1) == nil {
		t.Errorf("second is at %s:%d", second.File, second.Line)
	}
	if third := f.Pos(At(6)); third.File != "main.c" || third.Line != 4 || f.Inclusion(6) != nil {
		t.Errorf("third is at %s:%d", third.File, third.Line)
	}
	if p := f.Pragmas[0]; p.Text != "requires é" || p.Pos.Line != 9 || p.Before != 6 {
		t.Errorf("the pragma is %+v", p)
	}
}

func TestTokens(t *testing.T) {
	f := Scan("", []byte("1e+5 1'0 u8\"a\\\"\" R\"x()\")x\" L'\\'' a<:0:>>>=...'\n(]"))
	var got []string
	for i := range f.End() {
		got = append(got, string(f.Bytes(i)))
	}
	if want := "1e+5 1'0 u8\"a\\\"\" R\"x()\")x\" L'\\'' a <: 0 :> >>= ... ' ( ]"; strings.Join(got, " ") != want {
		t.Errorf("got %s", got)
	}
	if f.Partner(6) != 8 || f.Sym(12) != Stray || f.Sym(13) != Stray {
		t.Error("the brackets are not paired as they stand")
	}
}

func FuzzScan(f *testing.F) {
	f.Add([]byte("# 1 \"a\\303\" 1 3\n#line 5\nint [[a::b(1)]] x __attribute__((y, z)) = R\"(\n)\";\n# 9 \"b\" 2\n#pragma x\\u00e9\n"))
	f.Fuzz(func(t *testing.T, text []byte) {
		file, end := Scan("", text), int32(0)
		for i := range file.End() {
			token := file.Tokens[i]
			if token.Off < end || token.End <= token.Off {
				t.Fatalf("token %d is empty or overlaps", i)
			}
			end = token.End
			if token.Sym.Opens() && file.Partner(file.Partner(i)) != i {
				t.Fatalf("bracket %d has no partner", i)
			}
			if pos := file.Pos(At(i)); pos.First >= len(pos.Tokens) {
				t.Fatalf("token %d is not on its line", i)
			}
		}
	})
}
