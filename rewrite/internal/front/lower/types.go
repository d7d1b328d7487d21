package lower

// This file lowers types, and the members of structs with their labels.

import (
	"cmp"
	"path"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/ir"
)

func (l *lowerer) typ(t *sema.Type) *ir.Type {
	made := ir.Type{Kind: ir.Kind(t.Kind), Const: t.Kind != sema.Array && t.Const(), Size: l.Size(t), Length: l.Length(t)}
	if t.Kind != sema.Composite && l.estimates() {
		made.Estimate = l.Extent(t)
	}
	switch t.Kind {
	case sema.Arithmetic:
		made.Number = numberOf(t)
	case sema.Composite:
		made.Record = l.record(t.Record)
	case sema.Function:
		made.Prototype, made.Variadic = t.Sig.Prototype, t.Sig.Variadic
	}
	if t.Elem != nil {
		made.Elem = l.typ(t.Elem)
	}
	return l.intern(made)
}

func (l *lowerer) intern(t ir.Type) *ir.Type {
	known := l.types[t]
	if known == nil {
		known = new(t)
		l.types[t], l.Unit.Types = known, append(l.Unit.Types, known)
	}
	return known
}

func (l *lowerer) pointerTo(t *ir.Type) *ir.Type { return l.intern(ir.Type{Kind: ir.Pointer, Elem: t}) }

func numberOf(t *sema.Type) ir.Number {
	switch b := t.Basic; {
	case t.VaList:
		return ir.VaList
	case b == sema.Other:
		return ir.OtherNumber
	case b == sema.Bool:
		return ir.Bool
	case b == sema.Char:
		return ir.Char
	case b >= sema.Float:
		return ir.Float
	case (b-sema.SChar)%2 == 0: // signed and unsigned take turns
		return ir.Signed
	}
	return ir.Unsigned
}

func (l *lowerer) record(from *sema.Record) *ir.Record {
	r := l.records[from]
	if r == nil {
		r = &ir.Record{Union: from.Union}
		l.records[from], l.Unit.Records = r, append(l.Unit.Records, r)
		r.Name, r.Typedef = from.Name, from.Typedef
	}
	if r.Complete || !from.Defined() {
		return r
	}
	r.Complete, r.Policy, r.LabelledBy = true, from.Notes.Policy, l.annotation(from.Notes.At)
	r.By = r.LabelledBy
	if len(from.Fields) > 0 && from.Fields[0].At != lex.None {
		if file, system := l.File.Source(from.Fields[0].At); !system {
			r.File = path.Base(file)
		}
	}
	// A member's type may lead back here, so all the members exist before any has a type.
	for _, f := range from.Fields {
		l.fields[f] = &ir.Field{Owner: r, Width: f.Width}
		r.Fields = append(r.Fields, l.fields[f])
	}
	for _, f := range from.Fields {
		l.fields[f].Decl = l.decl(f.Name, f.At, f.Type, notesOfField(l.Program, f))
	}
	l.layOut(r, from)
	return r
}

func (l *lowerer) field(f *sema.Field) *ir.Field {
	l.record(f.Owner)
	return l.fields[f]
}

// notesOfField adds the label of the whole struct to a member's own. That label is on data, and a function is none.
func notesOfField(p *sema.Program, f *sema.Field) sema.Notes {
	notes := p.NotesOf(f.Notes, f.Type)
	if whole := f.Owner.Notes; whole.At != nil && f.Type.End().Kind != sema.Function {
		notes.Policy, notes.At = notes.Policy.Add(whole.Policy), cmp.Or(notes.At, whole.At)
	}
	return notes
}

// decl describes a place with these annotations.
func (l *lowerer) decl(name string, at lex.Index, t *sema.Type, notes sema.Notes) ir.Decl {
	d := ir.Decl{Name: name, Type: l.typ(t), Policy: notes.Policy, LabelledBy: l.annotation(notes.At), By: l.annotation(notes.First()), Input: l.inputs(notes.Input)}
	d.At, d.System = l.pos(at)
	for _, part := range notes.Parts {
		lowered := ir.Part{Policy: part.Policy, By: l.annotation(part.At)}
		for _, f := range part.Path {
			lowered.Path = append(lowered.Path, l.field(f))
		}
		d.Parts = append(d.Parts, lowered)
	}
	if t.End().Kind == sema.Function {
		d.Contract = l.contract(l.PointerContract(notes.Terms, t))
	}
	return d
}

func (l *lowerer) pos(at lex.Index) (pos ir.Pos, system bool) {
	if at == lex.None {
		return ir.Pos{}, false
	}
	_, system = l.File.Source(at)
	return ir.Pos{Source: l.Unit.Source, Span: span(lex.At(at))}, system
}
