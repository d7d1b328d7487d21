// Package lower turns the typed tree of a translation unit into the IR. Every
// construct and extension of C ends here. What it cannot read becomes an
// instruction that refuses any label.
package lower

// This file picks what to lower, and holds the state of a unit.

import (
	"slices"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// Result is a unit's IR, and what the translation needs to know of its source.
type Result struct {
	Unit *ir.Unit
	// Bodies gives the top-level declaration that each body comes from.
	Bodies map[*ir.Body]*sema.Unit
	// Visited marks, by token, the names and members that the IR evaluates.
	Visited []bool
	// Locals has the policies of the labelled locals.
	Locals map[*sema.Object]policy.Policy
}

type lowerer struct {
	*sema.Program
	*Result
	infers bool
	queue  []*sema.Unit
	queued map[*sema.Unit]bool
	// defining gives the declarations that define a global.
	defining map[*sema.Object][]*sema.Unit
	// buffer is used again for the instructions of each body.
	buffer []ir.Instr
	// outsideAsm is nil until it is needed.
	outsideAsm *ir.Function

	types       map[ir.Type]*ir.Type
	records     map[*sema.Record]*ir.Record
	fields      map[*sema.Field]*ir.Field
	globals     map[*sema.Object]*ir.Var
	functions   map[*sema.Object]*ir.Function
	contracts   map[*sema.Contract]*ir.Contract
	annotations map[*annot.Directive]*ir.Annotation
	intrinsics  map[*sema.Object]sema.Intrinsic
	// addresses has the Extra that all the Addrs of a function share.
	addresses map[*ir.Function]*ir.Extra
}

// Unit lowers all that a label touches and, under inference, all that this calls.
func Unit(p *sema.Program, name string) *Result {
	unit := &ir.Unit{
		Source: &ir.Source{Name: name}, Options: p.Everywhere, Secrets: p.Secrets, Tracks: p.Tracks, Untrusted: p.Untrusted,
		RevealLength: p.RevealLength, RevealEquality: p.RevealEquality,
	}
	l := &lowerer{
		Program: p, infers: p.Anywhere.Has(annot.Infer),
		Result: &Result{unit, map[*ir.Body]*sema.Unit{}, make([]bool, len(p.File.Tokens)), map[*sema.Object]policy.Policy{}},
		queued: map[*sema.Unit]bool{}, defining: map[*sema.Object][]*sema.Unit{},
		types: map[ir.Type]*ir.Type{}, records: map[*sema.Record]*ir.Record{}, fields: map[*sema.Field]*ir.Field{},
		globals: map[*sema.Object]*ir.Var{}, functions: map[*sema.Object]*ir.Function{}, contracts: map[*sema.Contract]*ir.Contract{},
		annotations: map[*annot.Directive]*ir.Annotation{}, intrinsics: map[*sema.Object]sema.Intrinsic{}, addresses: map[*ir.Function]*ir.Extra{},
	}
	for _, u := range p.Units {
		l.noteDefinitions(u)
		if u.Touched {
			l.need(u)
		}
	}
	for ; len(l.queue) > 0; l.queue = l.queue[1:] {
		l.topLevel(l.queue[0])
	}
	l.finish()
	return l.Result
}

func (l *lowerer) need(u *sema.Unit) {
	if !l.queued[u] {
		l.queued[u], l.queue = true, append(l.queue, u)
	}
}

func (l *lowerer) noteDefinitions(u *sema.Unit) {
	d, ok := u.Stmt.(*syntax.Decl)
	if !ok {
		return
	}
	for _, dr := range d.Declarators {
		if o := u.Variables[dr]; o != nil && o.Class == sema.Variable && (dr.Init != nil || !u.Extern) {
			l.defining[o] = append(l.defining[o], u)
		}
	}
}

func (l *lowerer) topLevel(u *sema.Unit) {
	switch {
	case u.Def == nil:
		f := l.newFunction(u, nil, nil)
		f.stmt(u.Stmt)
		if len(f.instrs) > 1 {
			f.finish()
		}
	case !l.IsLibraryFront(u.Def):
		l.BindBody(u.Def)
		l.newFunction(u, u.Def, nil).define()
		l.release(u)
	}
}

// release drops a function's tree, and all its names but the labelled ones, which the translation needs.
func (l *lowerer) release(u *sema.Unit) {
	u.Refs = slices.Clone(slices.DeleteFunc(u.Refs, func(ref sema.Ref) bool { return !l.Wraps(l.Program, &ref) }))
	u.Declared = slices.Clone(slices.DeleteFunc(u.Declared, func(d sema.Declared) bool { return l.PolicyOf(l.Program, d.Object).Plain() }))
	l.Release(u.Def)
}

// finish adds what is known only once all the bodies are bound.
func (l *lowerer) finish() {
	l.addBareOfPointees()
	for _, o := range l.Globals() {
		// Another file may use a name that this one only annotates or defines.
		switch annotated := o.Notes.First() != nil || o.Notes.Input != nil; {
		case o.Static:
		case o.Class == sema.Func && annotated:
			l.function(o)
		case o.Class == sema.Variable && (annotated || l.defining[o] != nil):
			l.global(o)
		}
	}
	l.keepSymbols()
	for _, line := range l.Lines {
		l.Unit.Annotations = append(l.Unit.Annotations, l.annotation(line.Directive))
		if line.Kind == annot.IgnoreAll {
			l.Unit.Excuses = append(l.Unit.Excuses, l.annotation(line.Directive))
		}
	}
	for _, g := range l.Givers() {
		giver := ir.Giver{Name: g.Name, By: l.annotation(g.By)}
		if g.Func != nil {
			giver.Function = l.function(g.Func)
		}
		l.Unit.Givers = append(l.Unit.Givers, giver)
	}
	for from, f := range l.fields {
		f.LeadsOut = from.LeadsOut
	}
	slices.SortStableFunc(l.Unit.Bodies, func(a, b *ir.Body) int { return int(a.Span.First - b.Span.First) })
}

// keepSymbols keeps the second names, and lowers the static variables that other units may reach by them.
func (l *lowerer) keepSymbols() {
	l.Unit.Symbols = l.Outline.Symbols()
	// The C library's headers have a hundred labels, of which a unit uses few.
	l.Unit.Symbols.SecondNames = slices.DeleteFunc(slices.Clone(l.Unit.Symbols.SecondNames), func(second ir.SecondName) bool {
		o := l.Global(l.File.Lookup(second.Name))
		return second.System && l.functions[o] == nil && l.globals[o] == nil
	})
	for _, second := range l.Unit.Symbols.SecondNames {
		if o := l.Global(l.File.Lookup(second.Target)); o != nil && o.Class == sema.Variable {
			l.global(o)
		}
	}
}

// PolicyOf gives the policy that is declared for a variable, or for a function's result.
func (r *Result) PolicyOf(p *sema.Program, o *sema.Object) policy.Policy {
	switch {
	case o.Class == sema.Func && !o.Local() && o.Name != "main" && o.At != lex.None:
		return p.ContractOf(o).Result.Place.Policy
	case o.Class != sema.Variable || o.Param && !o.Local():
		return policy.Policy{}
	case o.Local():
		return r.Locals[o]
	}
	return flat(p.NotesOf(o.Notes, o.Type))
}

func flat(notes sema.Notes) policy.Policy {
	for _, part := range notes.Parts {
		notes.Policy = notes.Policy.Add(policy.Of(part.Policy.Label))
	}
	return notes.Policy
}

// Wraps says whether a name is that of something labelled.
func (r *Result) Wraps(p *sema.Program, ref *sema.Ref) bool {
	if ref.Field != nil {
		return notesOfField(p, ref.Field).First() != nil
	}
	return !r.PolicyOf(p, ref.Object).Plain()
}

func span(s lex.Span) ir.Span { return ir.Span{First: int32(s.First), Last: int32(s.Last)} }
