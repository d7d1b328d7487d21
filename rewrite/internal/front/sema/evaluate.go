package sema

// This file works out the constants that tests and array sizes are written with.
// It goes further than fold, whose answers decide which code is dead: it reads
// characters, negative and large numbers, and every operator.

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
)

// Value gives the value of an integer constant expression, if it is known.
func (p *Program) Value(e syntax.Expr) (value int64, isKnown bool) {
	c := p.evaluate(e)
	return c.n, c.known
}

// Estimate is Value, but also takes the sizes and offsets that Extent and Offset estimate.
func (p *Program) Estimate(e syntax.Expr) (value int64, isKnown bool) {
	c := p.evaluateAs(e, estimates)
	return c.n, c.known
}

// certainty says whether an evaluation takes estimates.
type certainty bool

const certain, estimates certainty = false, true

func (p *Program) evaluate(e syntax.Expr) constant { return p.evaluateAs(e, certain) }

func (p *Program) evaluateAs(e syntax.Expr, takes certainty) constant {
	var c constant
	switch e := e.(type) {
	case nil:
		return c
	case *syntax.Literal:
		c = p.literalValue(e)
	case *syntax.Ident, *syntax.Query:
		c = p.meanings[e.Base().ID].object.constant(takes)
	case *syntax.Paren:
		return p.evaluateAs(e.X, takes)
	case *syntax.Cast:
		c = p.evaluateAs(e.X, takes)
	case *syntax.Unary:
		c = evaluateUnary(e.Op, p.evaluateAs(e.X, takes))
	case *syntax.Binary:
		if y := p.evaluateAs(e.Y, takes); y.known {
			c = evaluateBinary(e.Op, p.evaluateAs(e.X, takes), y.n)
		}
	case *syntax.Cond:
		if test := p.evaluateAs(e.If, takes); test.known && test.n != 0 {
			c = p.evaluateAs(e.Then, takes)
		} else if test.known {
			c = p.evaluateAs(e.Else, takes)
		}
	}
	if !c.known || !p.holds(p.TypeOf(e), c.n) {
		return constant{}
	}
	return c
}

// constant gives the value that an object stands for. The object may be nil.
func (o *Object) constant(takes certainty) constant {
	switch {
	case o == nil:
		return constant{}
	case o.value.known:
		return o.value
	case o.evaluated.known || takes == certain:
		return o.evaluated
	}
	return o.estimated
}

// holds says whether a type has the value on every target.
func (p *Program) holds(t *Type, n int64) bool {
	if t == nil || t.Kind != Arithmetic || t.Basic >= Float {
		return n == 0
	}
	unsigned := t.Basic >= SChar && (t.Basic-SChar)%2 == 1
	bits := [...]int{Other: 32, Bool: 2, Char: 8, SChar: 8, UChar: 9, Short: 16, UShort: 17, Int: 32, UInt: 33, Long: 32, ULong: 33, LongLong: 62, ULongLong: 62}[t.Basic]
	if p.LP64 && t.Basic >= Long {
		bits = 62
	}
	if n < 0 {
		return !unsigned && t.Basic > Char && n >= -1<<(bits-1)
	}
	return n < 1<<(bits-1)
}

func (p *Program) literalValue(e *syntax.Literal) constant {
	switch text := string(p.File.Bytes(e.First)); p.File.Sym(e.First) {
	case lex.Number:
		digits := strings.TrimRight(strings.ToLower(strings.ReplaceAll(text, "'", "")), "ul")
		if n, err := strconv.ParseInt(digits, 0, 64); err == nil {
			return known(n)
		}
	case lex.Char:
		if len(text) < len("'a'") || text[0] != '\'' {
			break
		}
		if n, rest := character(text[1 : len(text)-1]); rest == "" && n <= math.MaxInt8 {
			return known(n)
		}
	}
	return constant{}
}

// character reads the first byte or escape sequence of a literal's text.
func character(text string) (value int64, rest string) {
	if text[0] != '\\' || len(text) == 1 {
		return int64(text[0]), text[1:]
	}
	digits, base, most, from := "01234567", 8, 3, 1
	if text[1] == 'x' {
		digits, base, most, from = "0123456789abcdefABCDEF", 16, len(text), 2
	}
	if n := min(most, len(text[from:])-len(strings.TrimLeft(text[from:], digits))); n > 0 {
		value, _ = strconv.ParseInt(text[from:from+n], base, 64) // too large a number gives the largest
		return value, text[from+n:]
	}
	if i := strings.IndexByte("abtnvfr", text[1]); i >= 0 {
		return int64('\a' + i), text[2:]
	} else if text[1] == 'e' {
		return '\x1b', text[2:]
	}
	return int64(text[1]), text[2:]
}

func evaluateUnary(op lex.Sym, x constant) constant {
	switch {
	case !x.known || op == lex.Plus:
		return x
	case op == lex.Minus:
		return known(-x.n)
	case op == lex.Tilde:
		return known(^x.n)
	case op == lex.Not:
		return truth(x.n == 0)
	}
	return constant{}
}

func evaluateBinary(op lex.Sym, left constant, y int64) constant {
	small := max(left.n, -left.n, y, -y) <= math.MaxInt32
	switch x := left.n; {
	case !left.known:
	case op == lex.Amp:
		return known(x & y)
	case op == lex.Pipe:
		return known(x | y)
	case op == lex.Caret:
		return known(x ^ y)
	case op == lex.Plus || op == lex.Minus:
		return foldBinary(op, left, y)
	case x < 0 || y < 0: // the result may depend on whether an operand is unsigned
	case op == lex.Percent && y != 0:
		return known(x % y)
	case op == lex.Shr:
		return known(x >> y)
	case small || op == lex.Slash:
		return foldBinary(op, left, y)
	}
	return constant{}
}

// counted gives an array that has no size the length of its initialiser, if that is plain to see.
func (b *binder) counted(t *Type, dr *syntax.Declarator) *Type {
	if t.Kind != Array || t.Size != nil || dr.Init == nil {
		return t
	}
	sized := *t
	if text, ok := dr.Init.X.(*syntax.Literal); ok {
		sized.count = b.TextSize(text)
	} else if dr.Init.X == nil {
		sized.count = b.countElements(dr, t.Elem)
	}
	return &sized
}

// TextSize gives the size of a plain string literal with its zero, and 0 for any other literal.
func (p *Program) TextSize(e *syntax.Literal) int64 {
	size := int64(1)
	for i := e.First; i <= e.Last; i++ {
		piece := string(p.File.Bytes(i))
		if len(piece) < 2 || piece[0] != '"' || strings.Contains(piece, `\u`) || strings.Contains(piece, `\U`) {
			return 0
		}
		for rest := piece[1 : len(piece)-1]; rest != ""; size++ {
			_, rest = character(rest)
		}
	}
	return size
}

// countElements counts a braced list by its tokens, since one with no name in it is not parsed.
func (b *binder) countElements(dr *syntax.Declarator, element *Type) int64 {
	f, open := b.File, dr.Name
	for f.Sym(open) != lex.LBrace && f.Sym(open) != lex.EOF {
		open = f.Skip(open)
	}
	var next, count int64
	for i, item := open+1, 0; f.Sym(open) == lex.LBrace && i < f.Partner(open); item++ {
		if f.Sym(i) == lex.LBracket {
			index := b.designatedIndex(dr.Init, item, i)
			if !index.known || f.Sym(f.Skip(i)) != lex.Assign {
				return 0
			}
			next, i = index.n, f.Skip(i)+1
		}
		isText := f.Sym(i) == lex.String
		if f.Sym(i) != lex.LBrace && (element.Kind == Composite || element.Kind == Array && !isText || element.Kind == Arithmetic && isText) {
			return 0 // braces were left out
		}
		for i < f.Partner(open) && f.Sym(i) != lex.Comma {
			i = f.Skip(i)
		}
		i, next = i+1, next+1
		count = max(count, next)
	}
	return count
}

// designatedIndex gives the index of the item whose designator starts at a token.
func (b *binder) designatedIndex(init *syntax.Init, item int, at lex.Index) constant {
	switch {
	case item < len(init.List) && len(init.List[item].Designators) == 1:
		d := init.List[item].Designators[0]
		return b.evaluate(slices.DeleteFunc([]syntax.Expr{d.To, d.Index}, func(e syntax.Expr) bool { return e == nil })[0])
	case b.File.Sym(at+2) == lex.RBracket && b.File.Sym(at+1) == lex.Number:
		c, _ := b.number(string(b.File.Bytes(at + 1)))
		return c
	}
	return constant{}
}
