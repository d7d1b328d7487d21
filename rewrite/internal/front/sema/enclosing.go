package sema

// This file finds the members from which code gets back to the struct around
// them, by container_of or by a cast from a base to the struct that starts with it.

import (
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
)

// markBase sees to a cast such as (struct derived *)base.
func markBase(from, to *Type) {
	if from.Kind != Pointer || to.Kind != Pointer || from.Elem.Kind == Void {
		return
	}
	var path []*Field
	for r := to.Elem.Record; r != nil && !r.Union && len(r.Fields) > 0; r = r.Fields[0].Type.Record {
		path = append(path, r.Fields[0])
		if startsAs(r.Fields[0].Type, from.Elem) {
			markPath(path)
		}
	}
}

// startsAs says whether a pointer to t may be one to a first member of this type.
// A pointer to bytes is taken for a buffer.
func startsAs(member, t *Type) bool {
	member = member.Element()
	return member.Kind == t.Kind && member.Record == t.Record && member.Basic == t.Basic && (t.Basic < Char || t.Basic > UChar)
}

// markOffset sees to what is taken from an address.
func (p *Program) markOffset(e syntax.Expr) { markPath(p.OffsetOf(e)) }

// OffsetOf gives the members whose offset an expression is, by offsetof or by its old spelling &((struct s *)0)->member.
func (p *Program) OffsetOf(e syntax.Expr) []*Field {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Cast:
		return p.OffsetOf(e.X)
	case *syntax.Query:
		return p.meanings[e.ID].path
	case *syntax.Unary:
		if member, ok := syntax.Unparen(e.X).(*syntax.Member); ok && e.Op == lex.Amp && p.fold(member.X) == known(0) {
			return p.PathOf(member)
		}
	}
	return nil
}

func markPath(path []*Field) {
	for _, f := range path {
		f.LeadsOut = true
	}
}
