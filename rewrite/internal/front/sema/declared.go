package sema

// This file finds the annotations that a declaration has through its type.

import (
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// maxLikeness bounds how far typeof is followed, since a redeclaration can make
// it go in a circle.
const maxLikeness = 64

// NotesOf sums own with what the typedefs, typeofs and struct in t say.
func (p *Program) NotesOf(own Notes, t *Type) Notes { return p.notesAlong(own, t, 0) }

func (p *Program) notesAlong(sum Notes, t *Type, depth int) Notes {
	for ; ; t = t.Elem {
		for by := t.via; by != nil; by = by.next {
			if by.typedef != nil {
				sum.add(by.typedef.Notes)
			} else if depth < maxLikeness {
				sum.add(p.like(by.like, depth+1))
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

// like gives the label that typeof(e) keeps: what is declared for e's operands.
func (p *Program) like(e syntax.Expr, depth int) Notes {
	switch e := e.(type) {
	case *syntax.Ident:
		return p.notesAlong(p.OwnNotes(p.ObjectOf(e)), p.ObjectOf(e).Type, depth)
	case *syntax.Paren:
		return p.like(e.X, depth)
	case *syntax.Cast:
		return p.like(e.X, depth)
	case *syntax.Assign:
		return p.like(e.X, depth)
	case *syntax.IncDec:
		return p.like(e.X, depth)
	case *syntax.Member:
		return p.likeMember(e, depth)
	case *syntax.Index:
		return p.likeOffset(e.X, e.Y, depth)
	case *syntax.Call:
		result := Notes{}
		if terms := p.like(e.Fun, depth).Terms; terms != nil && terms.Slots[annot.Result] != nil {
			result = terms.Slots[annot.Result].Own
		}
		return p.notesAlong(result, p.TypeOf(e), depth)
	case *syntax.Unary:
		if e.Op == lex.Star || e.Op == lex.Amp {
			return p.like(e.X, depth)
		}
		return p.likeOperator(depth, e.X)
	case *syntax.Binary:
		if e.Op == lex.Comma {
			return p.like(e.Y, depth)
		}
		if p.TypeOf(e).Kind == Pointer {
			return p.likeOffset(e.X, e.Y, depth)
		}
		return p.likeOperator(depth, e.X, e.Y)
	case *syntax.Cond:
		n := p.likeOperator(depth, e.If)
		for _, arm := range []syntax.Expr{e.Then, e.Else} {
			n.add(secrecyOf(p.like(arm, depth)))
		}
		return n
	}
	return Notes{}
}

func secrecyOf(n Notes) Notes { return Notes{Policy: policy.Secret(n.Policy.Secrecy), At: n.At} }

func (p *Program) likeOperator(depth int, operands ...syntax.Expr) Notes {
	var n Notes
	for _, x := range operands {
		if !p.TypeOf(x).isAddress() {
			n.add(secrecyOf(p.like(x, depth)))
		}
	}
	return n
}

func (p *Program) likeOffset(base, offset syntax.Expr, depth int) Notes {
	if p.TypeOf(offset).Indirect() {
		base, offset = offset, base
	}
	n := p.like(base, depth)
	n.add(p.likeOperator(depth, offset))
	return n
}

func (p *Program) likeMember(e *syntax.Member, depth int) Notes {
	whole := p.like(e.X, depth)
	n := Notes{Policy: whole.Policy, At: whole.At}
	for _, f := range p.PathOf(e) {
		n.add(p.notesAlong(f.Notes, f.Type, depth))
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
