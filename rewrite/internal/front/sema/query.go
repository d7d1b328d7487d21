package sema

// This file binds the expressions that ask about types: sizeof and its kin, and
// the selections.

import (
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/lang/annot"
)

func (b *binder) query(e *syntax.Query) *Type {
	if e.X != nil {
		set(&b.current.Operands, e, b.unevaluated(e.X))
		return b.size(e)
	}
	t := b.typeName(e.Types[0])
	set(&b.current.Operands, e, t)
	if len(e.Types) == 2 {
		if same := b.compatible(t.unqualified(), b.typeName(e.Types[1]).unqualified()); same != maybe {
			b.meanings[e.ID].object = &Object{Class: Constant, value: truth(same == yes)}
		}
		return b.basics[Int]
	}
	for _, step := range e.Path {
		if step.Member == lex.None {
			b.expr(step.Index, accessed)
			if t.Indirect() {
				t = t.Elem
			}
		} else if path := b.lookupMember(t, step.Member, false); path != nil {
			t, b.meanings[e.ID].path = path[len(path)-1].Type, append(b.meanings[e.ID].path, path...)
		}
	}
	return b.size(e)
}

// size gives the type of sizeof and its kin, and notes the value if it is plain to see.
func (b *binder) size(e *syntax.Query) *Type {
	if e.Op == lex.Sizeof && string(b.File.Bytes(e.First)) == "sizeof" {
		if n := b.sizeOf(b.current.Operands[e]); n.known {
			b.meanings[e.ID].object = &Object{Class: Constant, value: n}
		}
	}
	if b.meanings[e.ID].object == nil && b.Everywhere.Has(annot.Program) {
		b.meanings[e.ID].object = &Object{Class: Constant, estimated: b.estimateQuery(e, b.current.Operands[e])}
	}
	return b.basics[b.ifLP64(ULong)]
}

func (p *Program) sizeOf(t *Type) constant {
	sizes := [LongDouble + 1]int64{
		Bool: 1, Char: 1, SChar: 1, UChar: 1, Short: 2, UShort: 2, Int: 4, UInt: 4, Float: 4,
		Long: 8, ULong: 8, LongLong: 8, ULongLong: 8, Double: 8,
	}
	switch {
	case !p.LP64:
	case t.Kind == Pointer:
		return known(8)
	case t.Kind == Arithmetic && sizes[t.Basic] > 0:
		return known(sizes[t.Basic])
	case t.Kind == Array && p.fold(t.Size).known:
		return foldBinary(lex.Star, p.sizeOf(t.Elem), p.fold(t.Size).n)
	}
	return constant{}
}

// selection binds _Generic or __builtin_choose_expr. Where only the compiler
// can tell which case is taken, all that may be are evaluated.
func (b *binder) selection(e *syntax.Select, u use) *Type {
	fits := b.fits(e)
	var t *Type
	for i, c := range e.Cases {
		if fits[i] == no {
			b.unevaluated(c.X)
			continue
		}
		set(&b.current.Chosen, e, append(b.current.Chosen[e], c.X))
		if chosen := b.expr(c.X, u); t == nil || chosen.isAddress() && !t.isAddress() {
			t = chosen
		} else if chosen.Kind == Arithmetic && t.Kind == Arithmetic && chosen.Basic != t.Basic {
			t = b.basics[Other]
		}
	}
	if t == nil {
		return &Type{}
	}
	return t
}

// fits says for each case whether it is the one taken.
func (b *binder) fits(e *syntax.Select) []answer {
	on := b.unevaluated(e.On).Decayed().unqualified()
	if e.Op == lex.ChooseExpr {
		if c := b.fold(e.On); c.known {
			return []answer{answerOf(c.n != 0), answerOf(c.n == 0)}
		}
		return []answer{maybe, maybe}
	}
	fits, best := make([]answer, len(e.Cases)), no
	for i, c := range e.Cases {
		if c.Type != nil {
			fits[i] = b.compatible(on, b.typeName(c.Type))
			best = max(best, fits[i])
		}
	}
	for i, c := range e.Cases {
		if c.Type == nil {
			fits[i] = yes - best
		} else if fits[i] < best {
			fits[i] = no
		}
	}
	return fits
}
