package syntax

import (
	"flag"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/outline"
)

func TestMain(m *testing.M) {
	if flag.Set("rapid.seed", "1") != nil || flag.Set("rapid.checks", "1000") != nil {
		os.Exit(2)
	}
	os.Exit(m.Run())
}

// parseBody parses statements in which T is a typedef.
func parseBody(text string) (*lex.File, []Stmt) {
	o := outline.New(lex.Scan("", []byte("typedef int T; void f(void) {"+text+"}")))
	p := NewParser(o)
	defer p.Close()
	d, _ := p.Unit(o.Units[1], true).(*Decl)
	return o.File, p.Body(d).List
}

// bracketed spells an expression with brackets around every operator.
func bracketed(f *lex.File, e Expr) string {
	var parts []Expr
	switch e := e.(type) {
	case *Paren:
		return bracketed(f, e.X)
	case *Unary:
		parts = []Expr{e.X}
	case *IncDec:
		parts = []Expr{e.X}
	case *Cast:
		parts = []Expr{e.X}
	case *Query:
		parts = []Expr{e.X}
	case *Member:
		parts = []Expr{e.X}
	case *Binary:
		parts = []Expr{e.X, e.Y}
	case *Assign:
		parts = []Expr{e.X, e.Y}
	case *Index:
		parts = []Expr{e.X, e.Y}
	case *Cond:
		parts = []Expr{e.If, e.Then, e.Else}
	case *Call:
		parts = append([]Expr{e.Fun}, e.Args...)
	default:
		return string(f.Bytes(e.Base().First))
	}
	text, at := "{", e.Base().First
	for _, part := range append(parts, nil) {
		for ; at <= e.Base().Last && (part == nil || at < part.Base().First); at++ {
			text += string(f.Bytes(at))
		}
		if part != nil {
			text, at = text+bracketed(f, part), part.Base().Last+1
		}
	}
	return text + "}"
}

// production is a form of expression in C's grammar: its level, and the levels
// that its operands, written @, must have.
type production struct {
	form     string
	level    int
	operands []int
}

// tree-sitter groups commas to the right, which means the same.
var productions = []production{
	{"@ , @", 0, []int{1, 0}}, {"a = @", 1, []int{1}}, {"@ ? @ : @", 2, []int{3, 0, 2}},
	{"@ || @", 3, []int{3, 4}}, {"@ && @", 4, []int{4, 5}}, {"@ | @", 5, []int{5, 6}}, {"@ ^ @", 6, []int{6, 7}},
	{"@ & @", 7, []int{7, 8}}, {"@ != @", 8, []int{8, 9}}, {"@ >= @", 9, []int{9, 10}}, {"@ >> @", 10, []int{10, 11}},
	{"@ - @", 11, []int{11, 12}}, {"@ * @", 12, []int{12, 13}}, {"( T * ) @", 13, []int{13}},
	{"- @", 14, []int{13}}, {"! @", 14, []int{13}}, {"* @", 14, []int{13}}, {"& @", 14, []int{13}},
	{"++ @", 14, []int{14}}, {"sizeof @", 14, []int{14}},
	{"@ --", 15, []int{15}}, {"@ -> m", 15, []int{15}}, {"@ [ @ ]", 15, []int{15, 0}}, {"@ ( @ , @ )", 15, []int{15, 1, 1}},
	{"@ ( )", 15, []int{15}},
}

// drawExpr gives an expression with no more parentheses than it needs, and its bracketed form.
func drawExpr(t *rapid.T, level, depth int) (text, want string) {
	if depth == 0 || rapid.IntRange(0, 5).Draw(t, "leaf") == 5 {
		return "a", "a"
	}
	p := rapid.SampledFrom(productions).Draw(t, "production")
	text, want = p.form, "{"+strings.ReplaceAll(p.form, " ", "")+"}"
	for _, needed := range p.operands {
		part, inner := drawExpr(t, needed, depth-1)
		text, want = strings.Replace(text, "@", part, 1), strings.Replace(want, "@", inner, 1)
	}
	if p.level == 1 && rapid.Bool().Draw(t, "through a pointer") {
		text, want = "* "+text, "{{*a}"+want[2:]
	}
	if p.level < level {
		text = "( " + text + " )"
	}
	return text, want
}

func TestExpressionsBindAsInC(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text, want := drawExpr(t, 0, 4)
		f, list := parseBody(text + ";")
		s, ok := list[0].(*ExprStmt)
		if !ok || bracketed(f, s.X) != want {
			t.Fatalf("%s is not read as %s", text, want)
		}
	})
}

func TestDeclaratorsNest(t *testing.T) {
	for text, want := range map[string]string{
		"int *a[2];": "*[", "int (*a)[2];": "[*", "T *const (*a[2])(T);": "*(*[", "int (*a(int (*)(void)))[];": "[*(", "T (T);": "",
	} {
		_, list := parseBody(text)
		d, ok := list[0].(*Decl)
		if !ok {
			t.Fatalf("%s is no declaration", text)
		}
		got := ""
		for _, step := range d.Declarators[0].Derived {
			got += map[lex.Sym]string{lex.Star: "*", lex.LBracket: "[", lex.LParen: "("}[step.Op]
		}
		if got != want {
			t.Errorf("%s: got %q", text, got)
		}
	}
}

func TestAFailureStaysInItsStatement(t *testing.T) {
	_, list := parseBody("a = 1; b = @{ c; }; d = 2;")
	_, bad := list[1].(*Bad)
	if _, good := list[2].(*ExprStmt); len(list) != 3 || !bad || !good {
		t.Errorf("got %T and %T", list[1], list[2])
	}
}
