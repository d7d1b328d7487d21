package sema

// This file applies annotations to declarations, and reports those that do not fit.

import (
	"cmp"
	"maps"
	"slices"

	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/report"
)

// subject is something that annotations stand before.
type subject struct {
	name string
	typ  *Type
	// also gives parameters the names that other declarations have for them.
	also []*Signature
	// typedef says that it is a type, and so has no body.
	typedef bool
}

func subjectOf(o *Object) subject {
	return subject{name: o.Name, typ: o.Type, also: o.signatures, typedef: o.Class == Typedef}
}

func (s subject) quoted() string {
	if s.name == "" {
		return "this declaration"
	}
	return "'" + s.name + "'"
}

// notesOf sums the lines that stand before one declaration.
func (b *binder) notesOf(s subject, lines []*Line) Notes {
	var sum Notes
	for _, line := range lines {
		line.Subjects = append(line.Subjects, cmp.Or(s.name, "an unnamed declaration"))
		n, err := b.interpret(s, line.Directive)
		if err = cmp.Or(err, sum.Terms.admits(n.Terms)); err != nil {
			b.report(line.Directive, err.Error())
		} else {
			sum.stack(n)
		}
	}
	return sum
}

// annotateObject applies lines to an object that has only one declaration.
func (b *binder) annotateObject(o *Object, lines []*Line) {
	o.Notes.stack(b.notesOf(subjectOf(o), lines))
}

func (b *binder) annotateField(f *Field, lines []*Line) {
	f.Notes.stack(b.notesOf(subject{name: f.Name, typ: f.Type}, lines))
}

// annotateRecord applies lines that stand before a struct's definition.
func (b *binder) annotateRecord(t *Type, lines []*Line) {
	if t.Kind != Composite {
		for _, line := range lines {
			b.report(line.Directive, "expected the declaration of a variable, function, typedef or struct after '"+line.Kind.String()+"'")
		}
		return
	}
	t.Record.adopt(b.notesOf(subject{name: t.Record.Name, typ: t}, lines))
}

// adopt labels every instance of the record.
func (r *Record) adopt(n Notes) {
	for _, part := range n.Parts {
		part.Path[len(part.Path)-1].Notes.stack(Notes{Policy: part.Policy, At: part.At})
	}
	r.Notes.stack(Notes{Policy: n.Policy, At: n.At, Input: n.Input})
}

// annotateDefiningTypedef gives the annotations of "typedef struct s {...} t" to
// the struct, so that neither of its names escapes them.
func (b *binder) annotateDefiningTypedef(o *Object, lines []*Line) {
	if o.Type.Record != nil {
		o.Type.Record.Typedef = cmp.Or(o.Type.Record.Typedef, o.Name)
		lines = append(lines, b.targets[annot.Target{Name: o.Name}]...)
		o.Type.Record.adopt(b.notesOf(subject{name: o.Name, typ: o.Type}, lines))
	}
}

// annotateDeclaration applies the lines of one of an object's declarations.
func (b *binder) annotateDeclaration(o *Object, t *Type, lines []*Line) {
	if !says(t) {
		t = o.Type
	}
	s := subject{name: o.Name, typ: t, typedef: o.Class == Typedef}
	if t.Kind == Function {
		s.also = o.signatures
		o.signatures = append(o.signatures, t.Sig)
	}
	if t.Kind == Function && !o.Local() && slices.ContainsFunc(t.Sig.Params, func(p *Object) bool { return p.Name == "" }) {
		lines = slices.DeleteFunc(slices.Clone(lines), func(line *Line) bool { return b.postpone(o, line) })
	}
	n := b.notesOf(s, lines)
	if t.Kind == Function && o.Class == Func {
		n.stack(ownTerms(t.Sig))
	}
	if !b.disagree(o, n) {
		o.Notes.stack(n)
	}
}

// ownTerms gives the annotations that stand before parameters.
func ownTerms(sig *Signature) Notes {
	var n Notes
	for i, param := range sig.Params {
		if param.Notes.First() != nil {
			n.stack(onParameter(i, param.Notes))
		}
	}
	return n
}

func onParameter(i int, own Notes) Notes {
	var n Notes
	n.terms().slot(annot.Slot(i)).Own = own
	n.Terms.At = own.First()
	return n
}

// disagree reports it if a declaration says other things than an earlier one.
func (b *binder) disagree(o *Object, later Notes) bool {
	if later.First() == nil || o.Notes.First() == nil {
		return false
	}
	before, now := o.Notes.claims(), later.claims()
	for _, about := range slices.Sorted(maps.Keys(now)) {
		if was, ok := before[about]; ok && was.text != now[about].text {
			b.report(now[about].at,
				"'"+o.Name+"' is annotated '"+now[about].spelled(about)+"' here; expected '"+was.spelled(about)+"', as on its earlier declaration",
				report.Note{Kind: report.Origin, Pos: was.at.Pos, Message: "the earlier annotation is here"})
			return true
		}
	}
	return false
}
