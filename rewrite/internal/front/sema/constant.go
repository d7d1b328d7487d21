package sema

// This file reads literals and folds the integer constants that the analysis
// needs: array sizes, designators, and conditions that are always the same.

import (
	"math"
	"strconv"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
)

// constant is an integer whose value may be known.
type constant struct {
	n     int64
	known bool
}

func known(n int64) constant { return constant{n, true} }

func truth(b bool) constant {
	if b {
		return known(1)
	}
	return known(0)
}

func (b *binder) literal(e *syntax.Literal) *Type {
	switch text := b.File.Bytes(e.First); b.File.Sym(e.First) {
	case lex.String:
		if text[0] != '"' {
			return &Type{Kind: Array, Elem: b.basics[Other]}
		}
		return &Type{Kind: Array, Elem: b.basics[Char]}
	case lex.Char:
		if text[0] != '\'' {
			return b.basics[Other]
		}
		return b.basics[Int]
	case lex.Number:
		_, basic := b.number(string(text))
		return b.basics[basic]
	}
	return PointerTo(&Type{Kind: Void})
}

// number reads a numeric literal.
func (p *Program) number(text string) (constant, Basic) {
	text = strings.ToLower(strings.ReplaceAll(text, "'", ""))
	digits := strings.TrimRight(text, "ul")
	if n, err := strconv.ParseUint(digits, 0, 64); err == nil {
		suffix := text[len(digits):]
		basic := Int + Basic(2*min(strings.Count(suffix, "l"), 2)+min(strings.Count(suffix, "u"), 1))
		if n <= math.MaxInt32 {
			return known(int64(n)), basic
		}
		return constant{}, p.ifLP64(widened(basic, n, text[0] == '0'))
	}
	digits = strings.TrimRight(text, "fl")
	if _, err := strconv.ParseFloat(digits, 64); err != nil || !strings.ContainsAny(digits, ".ep") {
		return constant{}, Other
	}
	switch text[len(digits):] {
	case "f":
		return constant{}, Float
	case "l":
		return constant{}, LongDouble
	}
	return constant{}, Double
}

// widened is the first type from basic on that holds n, under LP64. A literal
// that is not decimal may become unsigned.
func widened(basic Basic, n uint64, anySign bool) Basic {
	largest := map[Basic]uint64{
		Int: math.MaxInt32, Long: math.MaxInt64, LongLong: math.MaxInt64,
		UInt: math.MaxUint32, ULong: math.MaxUint64, ULongLong: math.MaxUint64,
	}
	step := Basic(2)
	if anySign && (basic-Int)%2 == 0 {
		step = 1
	}
	for ; basic <= ULongLong; basic += step {
		if n <= largest[basic] {
			return basic
		}
	}
	return Other
}

// Truth says whether a condition is always true or always false, if it is known to be.
func (p *Program) Truth(e syntax.Expr) (value, isKnown bool) {
	c := p.fold(e)
	return c.n != 0, c.known
}

// fold evaluates a bound expression. It gives up wherever the width or sign of
// a type could matter.
func (p *Program) fold(e syntax.Expr) constant {
	var c constant
	switch e := e.(type) {
	case *syntax.Literal:
		if p.File.Sym(e.First) == lex.Number {
			c, _ = p.number(string(p.File.Bytes(e.First)))
		}
	case *syntax.Ident, *syntax.Query:
		if o := p.meanings[e.Base().ID].object; o != nil {
			c = o.value
		}
	case *syntax.Paren:
		c = p.fold(e.X)
	case *syntax.Cast:
		if x := p.fold(e.X); x.n == 0 || x.n == 1 || x.n < 128 && p.TypeOf(e).Basic != Bool {
			c = x
		}
	case *syntax.Unary:
		if x := p.fold(e.X); x.known && e.Op == lex.Not {
			c = truth(x.n == 0)
		}
	case *syntax.Binary:
		if y := p.fold(e.Y); y.known {
			c = foldBinary(e.Op, p.fold(e.X), y.n)
		}
	}
	const largest = 1<<31 - 1
	if c.n < 0 || c.n > largest {
		return constant{}
	}
	return c
}

func foldBinary(op lex.Sym, left constant, y int64) constant {
	switch x := left.n; {
	case !left.known:
	case op == lex.Plus:
		return known(x + y)
	case op == lex.Minus:
		return known(x - y)
	case op == lex.Star:
		return known(x * y)
	case op == lex.Slash && y != 0:
		return known(x / y)
	case op == lex.Shl && y < 31:
		return known(x << y)
	case op == lex.Equal || op == lex.NotEqual:
		return truth(x == y == (op == lex.Equal))
	case op == lex.Less || op == lex.GreaterEq:
		return truth(x < y == (op == lex.Less))
	case op == lex.Greater || op == lex.LessEq:
		return truth(x > y == (op == lex.Greater))
	case op == lex.AndAnd:
		return truth(x != 0 && y != 0)
	case op == lex.OrOr:
		return truth(x != 0 || y != 0)
	}
	return constant{}
}
