package sema

// This file reads the directives about untrusted input. They are kept apart from
// the others: none of them gives a place a label for life, or a function a contract.

import (
	"errors"
	"slices"
	"strings"

	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
	"flowcc/rewrite/internal/lang/policy"
)

// InputTerm is a directive about untrusted input, for one of the slots that it names.
type InputTerm struct {
	// Kind is Requires for data, and otherwise what the directive says of Slot.
	Kind annot.Kind
	Slot annot.Slot
	At   *annot.Directive
}

// inputNotes is interpret for such a directive.
func (p *Program) inputNotes(s subject, d *annot.Directive) (Notes, error) {
	callable := isCallable(s.typ)
	switch {
	case d.Kind == annot.Requires && callable:
		return Notes{}, errors.New("'requires' cannot label the function " + s.quoted() + "; expected 'param', 'return' or 'fills'")
	case d.Kind == annot.Requires || d.Kind == annot.Return && !callable:
		_, err := p.requires(s, d)
		return Notes{Input: []InputTerm{{Kind: annot.Requires, At: d}}}, err
	case !callable:
		return Notes{}, errors.New("expected a function or function pointer after '" + d.Kind.String() + "', but " + s.quoted() + " is neither")
	case d.Kind == annot.Param && s.typ.Kind != Function:
		return Notes{}, errors.New("expected a function with a body for an untrusted parameter, but " + s.quoted() + " is a pointer")
	case d.When != nil && s.typ.End().Elem.Kind == Void:
		return Notes{}, errors.New(s.quoted() + " returns void; expected a function with a result for 'when'")
	}
	slots, err := s.slots(d)
	if err == nil && d.When != nil && slices.Contains(slots, annot.Result) {
		err = errors.New("'when' cannot apply to cleans(return); expected a parameter, or no condition")
	}
	var n Notes
	for _, slot := range slots {
		n.Input = append(n.Input, InputTerm{d.Kind, slot, d})
	}
	if err == nil && d.Kind == annot.Fills {
		err = addTerms(n.terms(), s, d)
	}
	return n, err
}

// addInput adds the terms that are new.
func addInput(terms, more []InputTerm) []InputTerm {
	for _, t := range more {
		if !slices.Contains(terms, t) {
			terms = append(slices.Clip(terms), t)
		}
	}
	return terms
}

// InputOf gives all that is said of a variable or a function as to untrusted input.
func (p *Program) InputOf(o *Object) []InputTerm {
	terms := addInput(addInput(p.NotesOf(o.Notes, o.Type).Input, p.packInput(o)), p.packRemarks(o))
	if o.Class != Func {
		return terms
	}
	// A label on the result's type or on a parameter says what return and param do.
	for i, t := range terms {
		if t.Kind == annot.Requires {
			terms = slices.Clone(terms)
			terms[i].Kind, terms[i].Slot = annot.Return, annot.Result
		}
	}
	for _, t := range p.NotesOf(Notes{}, o.Type.Elem).Input {
		if t.Kind == annot.Requires {
			terms = addInput(terms, []InputTerm{{annot.Return, annot.Result, t.At}})
		}
	}
	for _, sig := range o.signatures {
		for i, param := range sig.Params {
			for _, t := range param.Notes.Input {
				if t.Kind == annot.Requires && t.At.Members == nil {
					terms = addInput(terms, []InputTerm{{annot.Param, annot.Slot(i), t.At}})
				}
			}
		}
	}
	return terms
}

// packInput gives what the packs say of a name, unless the program has its own thing of that name.
func (p *Program) packInput(o *Object) []InputTerm {
	if o.Local() || !o.System && (o.Static || o.Def != nil && o.Name != "main") {
		return nil
	}
	var terms []InputTerm
	for _, pack := range p.inputPacks {
		for _, d := range pack.For(libcName(o.Name)) {
			if n, err := p.inputNotes(subject{name: o.Name, typ: o.Type}, d); err == nil {
				terms = addInput(terms, n.Input)
			}
		}
	}
	return terms
}

// packRemarks gives the allocator and verifies lines that the libraries' packs have for a function or a global pointer to one.
func (p *Program) packRemarks(o *Object) []InputTerm {
	if o.Local() || o.Static || !isCallable(o.Type) {
		return nil
	}
	var terms []InputTerm
	for _, pack := range p.packs {
		for _, d := range pack.For(o.Name) {
			if n, err := p.interpret(subject{name: o.Name, typ: o.Type}, d); err == nil {
				terms = addInput(terms, n.Input)
			}
		}
	}
	return terms
}

// NamesSources says whether a pack's text is a list of sources, and not the contracts of a library.
func NamesSources(pack string) bool {
	const head = 512 // such a pack starts by switching the option program on, or by using one that does
	start := pack[:min(len(pack), head)]
	return strings.Contains(start, "#pragma flowcc enable_all(") || strings.Contains(start, "#pragma flowcc use(")
}

// useInputPacks takes the packs that name sources, and gives the others.
func (a *Annotations) useInputPacks(used policy.Set) (others policy.Set) {
	var taken policy.Set
	for queue := used.Names(); len(queue) > 0; queue = queue[1:] {
		name, text := queue[0], a.texts.Packs[queue[0]]
		if taken.Has(name) || !NamesSources(text) {
			continue
		}
		taken, a.Untrusted = taken.Union(policy.SetOf(name)), true
		a.inputPacks = append(a.inputPacks, library.Pack(name, text).Under(a.Everywhere))
		for _, d := range annot.UnitLines(name, text) {
			a.Everywhere, a.Anywhere = a.Everywhere|d.Options, a.Anywhere|d.Options
			queue = append(queue, d.Names.Names()...)
		}
	}
	for _, line := range a.Lines {
		if !line.Untrusted.Empty() && !a.Everywhere.Has(annot.Program) {
			a.report(line.Directive, "an untrusted label is followed across the whole program; expected '#pragma flowcc enable_all(program)' with it")
		}
		if word := line.NeedsProgram(); word != "" && !a.Everywhere.Has(annot.Program) {
			a.report(line.Directive, "'"+word+"' holds only in a whole program; expected '#pragma flowcc enable_all(program)' with it")
		}
		if line.Kind != annot.Disable && line.Options.Has(annot.Machine) && !(line.Options | a.Everywhere).Has(annot.Timing) {
			a.report(line.Directive, "the option 'machine' adds to the option 'timing'; expected that with it")
		}
		a.Untrusted = a.Untrusted || !line.Untrusted.Empty()
	}
	return used.Minus(taken)
}
