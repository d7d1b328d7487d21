package sema

// This file tells later stages the constants and sizes that are plain to see.

import (
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
)

// Number gives the value of a constant expression, if it is known and not negative.
func (p *Program) Number(e syntax.Expr) (value int64, isKnown bool) {
	c := p.fold(e)
	return c.n, c.known
}

// Size gives the size of a type in bytes, or 0 if it is not known.
func (p *Program) Size(t *Type) int64 {
	switch {
	case t.Kind == Array:
		return p.Length(t) * p.Size(t.Elem)
	case t.Kind == Arithmetic && Char <= t.Basic && t.Basic <= UChar:
		return 1
	}
	return p.sizeOf(t).n
}

// Length gives the number of elements of an array, or 0 if it is not known.
func (p *Program) Length(t *Type) int64 {
	if t.Kind != Array {
		return 0
	}
	return max(t.count, p.evaluate(t.Size).n)
}

// Defined says whether the members of the record are known.
func (r *Record) Defined() bool { return r.defined }

// LibraryName is the name of the library function that f is, or is a form of.
func LibraryName(f *Object) string { return libcName(f.Name) }

// OnlyCalled says whether every use of a global is a call of it or of a part of it.
func (p *Program) OnlyCalled(o *Object) bool {
	f, name := p.File, p.File.Sym(o.At)
	for i := o.At + 1; i < f.End(); i++ {
		if f.Sym(i) != name {
			continue
		}
		after := i + 1
		for f.Sym(after) == lex.LBracket || f.Sym(after) == lex.Dot {
			if f.Sym(after) == lex.Dot {
				after++
			}
			after = f.Skip(after)
		}
		if f.Sym(after) == lex.RParen && f.Sym(i-1) == lex.Star && f.Sym(i-2) == lex.LParen {
			after++
		}
		if f.Sym(after) != lex.LParen {
			return false
		}
	}
	return true
}
