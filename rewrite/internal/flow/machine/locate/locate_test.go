package locate

import (
	"strings"
	"testing"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sample"
)

// tokensWhere spells the tokens of some statements for which a test holds.
func tokensWhere(t *testing.T, statements string, holds func(b *Body, token int32) bool) string {
	t.Helper()
	text := sample.Whole + "int global; void f(int *p, int a, int b) {" + statements + "}"
	file := lex.Scan("sample.c", []byte(text))
	b := New(sample.Frame(t, sample.Plan(t, text), "f").Body, file)
	var spelled []string
	for token := b.Span.First; token <= b.Span.Last; token++ {
		if holds(b, token) {
			spelled = append(spelled, string(file.Bytes(lex.Index(token))))
		}
	}
	return strings.Join(spelled, " ")
}

func wantTokens(t *testing.T, cases map[string]string, holds func(b *Body, token int32) bool) {
	t.Helper()
	for statements, want := range cases {
		if got := tokensWhere(t, statements, holds); got != want {
			t.Errorf("%s: got %q, want %q", statements, got, want)
		}
	}
}

func TestAConditionHasTheTokensOfItsJumpButNoKeywordOfALoop(t *testing.T) {
	wantTokens(t, map[string]string{
		"if (a) b++;":    "if ( a )",
		"while (a) a--;": "( a )",
		"b = a ? b : a;": "a ?",
		"b = a + b;":     "",
	}, func(b *Body, token int32) bool { return b.Token(token).InCondition })
}

func TestADivisionHasItsOperands(t *testing.T) {
	wantTokens(t, map[string]string{"a = b + a / b;": "a / b", "a = a % b;": "a % b", "a = a * b;": ""},
		func(b *Body, token int32) bool { return b.Token(token).InDivision })
}

func TestOnlyALocalWhoseAddressIsNotTakenIsNoMemory(t *testing.T) {
	wantTokens(t, map[string]string{"a = b + global;": "global", "a = *p;": "* p", "p = &b; a = a + b;": "b"},
		func(b *Body, token int32) bool { return b.Token(token).Reads != nil })
}

func TestAnOperatorMayMakeTheReadsOfItsOperands(t *testing.T) {
	wantTokens(t, map[string]string{"(void)(a + global);": "( void ) ( + global )"},
		func(b *Body, token int32) bool { return b.Reads(token) != nil })
}
