package sema

// This file finds the annotations that a declaration has through its type.

import (
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// typeofNotes has the notes of each operand of typeof that one query has met. It is nil until the first.
type typeofNotes map[syntax.Expr]Notes

// NotesOf sums own with what the typedefs, typeofs and struct in t say.
func (p *Program) NotesOf(own Notes, t *Type) Notes { return p.notesAlong(own, t, nil) }

func (p *Program) notesAlong(sum Notes, t *Type, known typeofNotes) Notes {
	for ; ; t = t.Elem {
		for by := t.via; by != nil; by = by.next {
			if by.typedef != nil {
				sum.add(by.typedef.Notes)
			} else {
				sum.add(p.likeOnce(by.like, known))
			}
		}
		if !t.Indirect() {
			break
		}
	}
	if t.Record != nil {
		sum.add(t.Record.Notes)
	}
	return sum
}

// add is stack, but spares the copy of the terms if only one side has them.
func (n *Notes) add(m Notes) {
	if n.Terms == nil || n.Terms == m.Terms {
		n.Terms, m.Terms = m.Terms, nil
	}
	n.stack(m)
}

// likeOnce follows each operand of typeof only once, since a redeclaration can make typeof go in a circle.
func (p *Program) likeOnce(e syntax.Expr, known typeofNotes) Notes {
	if known == nil {
		known = typeofNotes{}
	}
	if _, isMet := known[e]; !isMet {
		known[e] = Notes{} // what the way round a circle finds
		known[e] = p.like(e, known)
	}
	return known[e]
}

// like gives the label that typeof(e) keeps: what is declared for e's operands.
func (p *Program) like(e syntax.Expr, known typeofNotes) Notes {
	switch e := e.(type) {
	case *syntax.Ident:
		return p.notesAlong(p.OwnNotes(p.ObjectOf(e)), p.ObjectOf(e).Type, known)
	case *syntax.Paren:
		return p.like(e.X, known)
	case *syntax.Cast:
		return p.like(e.X, known)
	case *syntax.Assign:
		return p.like(e.X, known)
	case *syntax.IncDec:
		return p.like(e.X, known)
	case *syntax.Member:
		return p.likeMember(e, known)
	case *syntax.Index:
		return p.likeOffset(e.X, e.Y, known)
	case *syntax.Call:
		result := Notes{}
		if terms := p.like(e.Fun, known).Terms; terms != nil && terms.Slots[annot.Result] != nil {
			result = terms.Slots[annot.Result].Own
		}
		return p.notesAlong(result, p.TypeOf(e), known)
	case *syntax.Unary:
		if e.Op == lex.Star || e.Op == lex.Amp {
			return p.like(e.X, known)
		}
		return p.likeOperator(known, e.X)
	case *syntax.Binary:
		if e.Op == lex.Comma {
			return p.like(e.Y, known)
		}
		if p.TypeOf(e).Kind == Pointer {
			return p.likeOffset(e.X, e.Y, known)
		}
		return p.likeOperator(known, e.X, e.Y)
	case *syntax.Cond:
		n := p.likeOperator(known, e.If)
		for _, arm := range []syntax.Expr{e.Then, e.Else} {
			n.add(secrecyOf(p.like(arm, known)))
		}
		return n
	}
	return Notes{}
}

func secrecyOf(n Notes) Notes { return Notes{Policy: policy.Secret(n.Policy.Secrecy), At: n.At} }

func (p *Program) likeOperator(known typeofNotes, operands ...syntax.Expr) Notes {
	var n Notes
	for _, x := range operands {
		if !p.TypeOf(x).isAddress() {
			n.add(secrecyOf(p.like(x, known)))
		}
	}
	return n
}

func (p *Program) likeOffset(base, offset syntax.Expr, known typeofNotes) Notes {
	if p.TypeOf(offset).Indirect() {
		base, offset = offset, base
	}
	n := p.like(base, known)
	n.add(p.likeOperator(known, offset))
	return n
}

func (p *Program) likeMember(e *syntax.Member, known typeofNotes) Notes {
	whole := p.like(e.X, known)
	n := Notes{Policy: whole.Policy, At: whole.At}
	for _, f := range p.PathOf(e) {
		n.add(p.notesAlong(f.Notes, f.Type, known))
		for _, part := range whole.Parts {
			if part.Path[len(part.Path)-1] == f {
				n.add(Notes{Policy: part.Policy, At: part.At})
			}
		}
	}
	return n
}

// OwnNotes gives the annotations of an object itself. Those of a parameter may
// stand in any declaration of its function.
func (p *Program) OwnNotes(o *Object) Notes {
	if o.Param && o.Local() && o.Index < len(o.Owner.Params) {
		if terms := o.Owner.Object.Notes.Terms; terms != nil && terms.Slots[annot.Slot(o.Index)] != nil {
			return terms.Slots[annot.Slot(o.Index)].Own
		}
	}
	return o.Notes
}
