package sema

// This file finds the members from which code gets back to the struct around
// them, by container_of or by a cast from a base to the struct that starts with it.

import (
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/syntax"
)

// bindConversions binds each body that may get back to an enclosing struct.
// Inference must know of them all before it follows a pointer to a member.
func (p *Program) bindConversions() {
	for _, u := range p.Units {
		for i := u.Body; u.Def != nil && u.Def.Body == nil && i < u.Last; i++ {
			if p.File.Sym(i) == lex.Star && p.File.Sym(i+1) == lex.RParen && p.namesRecord(i-1) {
				p.binder.body(u.Def)
			}
		}
	}
}

// namesRecord says whether the type that ends at token i may be a struct.
func (p *Program) namesRecord(i lex.Index) bool {
	for p.File.Sym(i).IsQualifier() {
		i--
	}
	if o := p.Global(p.File.Sym(i)); o != nil && o.Class == Typedef {
		return o.Type.Kind == Composite
	}
	return p.File.Sym(i-1).IsTag() || p.File.Sym(i) == lex.RParen // the latter ends a typeof
}

// markBase sees to a cast such as (struct derived *)base.
func markBase(from, to *Type) {
	if from.Kind != Pointer || to.Kind != Pointer || from.Elem.Record == nil {
		return
	}
	var path []*Field
	for r := to.Elem.Record; r != nil && !r.Union && len(r.Fields) > 0; r = r.Fields[0].Type.Record {
		if path = append(path, r.Fields[0]); r.Fields[0].Type.Record == from.Elem.Record {
			markPath(path)
		}
	}
}

// markOffset sees to what is taken from an address, if that is offsetof or its
// old spelling &((struct s *)0)->member.
func (p *Program) markOffset(e syntax.Expr) {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Cast:
		p.markOffset(e.X)
	case *syntax.Query:
		markPath(p.meanings[e.ID].path)
	case *syntax.Unary:
		if member, ok := syntax.Unparen(e.X).(*syntax.Member); ok && e.Op == lex.Amp && p.fold(member.X) == known(0) {
			markPath(p.PathOf(member))
		}
	}
}

func markPath(path []*Field) {
	for _, f := range path {
		f.LeadsOut = true
	}
}

// Beside says whether the member lies beside a struct r that leads out to its owner.
func (f *Field) Beside(r *Record) bool { return !f.LeadsOut && r != nil && f.Owner.encloses(r) }

func (r *Record) encloses(inner *Record) bool {
	for _, f := range r.Fields {
		if held := f.Type.Record; f.LeadsOut && held != nil && (held == inner || held.encloses(inner)) {
			return true
		}
	}
	return false
}
