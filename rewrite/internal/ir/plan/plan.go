// Package plan decides how each body of a program is analysed: with which
// options, whether calls are followed into it, and which of its places take the
// labels that reach them. It also orders the bodies, callees first.
package plan

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/allocator"
	"flowcc/rewrite/internal/ir/choice"
	"flowcc/rewrite/internal/ir/handle"
	"flowcc/rewrite/internal/ir/link"
	"flowcc/rewrite/internal/ir/pointer"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// Plan is a program and the frames in which its bodies are analysed.
type Plan struct {
	*link.Program
	// Groups lists the frames, callees first but for those that are cut. The frames of one group lie on a cycle of calls.
	Groups [][]*Frame
	// RevealLength and RevealEquality sum those of the units.
	RevealLength, RevealEquality policy.Set

	// Effective has the releases that have let something pass, as the stages find them.
	Effective map[*ir.Annotation]bool

	// Resolved are the calls through pointers that count as direct ones.
	Resolved Targets
	// Hooks are the pointers that count as allocators, and Handles knows the program's own structs. Both are nil unless it is Whole.
	Hooks   []allocator.Hook
	Handles *handle.Table
	// Contexts are the structs of which all objects count as one.
	Contexts map[*ir.Record]bool
	// Ignored has where the checks have found an error of secrecy that is not raised.
	Ignored Ignored
	// Budget is the work that all the stages together may do.
	Budget *Budget

	frames map[frameKey]*Frame
	all    []*Frame
	// holdsCode remembers what MayHoldCode has found.
	holdsCode map[*ir.Record]bool
	// namedFields is nil until MaySet needs it.
	namedFields map[*ir.Field]bool
	// linked counts the frames whose callees have been found.
	linked int
	// members remembers which labels each record holds.
	members  map[*ir.Record]*Members
	pointers *pointer.Table
	tables   map[*ir.Var]*table
}

type frameKey struct {
	body    *ir.Body
	entered bool
	options annot.Options
}

// New plans the analysis of a program.
func New(program *link.Program) *Plan {
	p := &Plan{Program: program, Effective: map[*ir.Annotation]bool{}, frames: map[frameKey]*Frame{}, members: map[*ir.Record]*Members{}}
	p.Budget, p.holdsCode = NewBudget(p.Bodies), map[*ir.Record]bool{}
	p.Ignored = Ignored{Calls: map[ir.Point]bool{}, Structs: map[*ir.Record]bool{}}
	for _, u := range p.Units {
		p.RevealLength, p.RevealEquality = p.RevealLength.Union(u.RevealLength), p.RevealEquality.Union(u.RevealEquality)
	}
	if p.Whole {
		p.markBodies()
		inheritMarks(p.Bodies)
		p.pointers = pointer.Find(p.Bodies)
		p.Hooks = allocator.Rewrite(program, p.pointers)
		p.Handles = handle.Find(program)
		p.Contexts = p.Handles.Contexts()
	}
	choice.Rewrite(p.Bodies)
	p.findTables()
	named := namedFunctions(p.Bodies)
	for _, b := range p.Bodies {
		if p.wanted(b) && (!p.Enters(b.Func) || !named[b.Func] || b.Func.CalledFromOutside || !b.Func.Static && !p.Whole) {
			p.addRoot(b)
		}
	}
	p.findCallees()
	// What is left is named only by code that nothing reaches, or by itself.
	planned := map[*ir.Body]bool{}
	for i, seen := len(p.Bodies)-1, 0; i >= 0; i-- {
		for ; seen < len(p.all); seen++ {
			planned[p.all[seen].Body] = true
		}
		if b := p.Bodies[i]; p.wanted(b) && !planned[b] {
			p.addRoot(b)
			p.findCallees()
		}
	}
	p.order()
	return p
}

func (p *Plan) wanted(b *ir.Body) bool { return b.Touched || p.Whole || b.Func == nil }

func namedFunctions(bodies []*ir.Body) map[*ir.Function]bool {
	named := map[*ir.Function]bool{}
	for _, b := range bodies {
		for i := range b.Instrs {
			if in := &b.Instrs[i]; in.Op == ir.Addr && in.Extra.Func != b.Func {
				named[in.Extra.Func] = true
			}
		}
	}
	return named
}

// FollowsAll says whether the flow graph judges all secrecy, and not only what
// goes through inferred places.
func (p *Plan) FollowsAll() bool {
	return p.Whole || !p.RevealLength.Empty() || !p.RevealEquality.Empty()
}

// Enters says whether inference follows calls into a function's body.
func (p *Plan) Enters(f *ir.Function) bool {
	if f == nil || len(f.Bodies) == 0 || f.Ambiguous || f.Nested {
		return false
	}
	c := f.Contract
	return !c.Annotated() || p.Whole && !c.Builtin && !c.TakesAny() && len(c.Flows) == 0 && len(c.Callbacks) == 0
}

// Elsewhere says whether a function may be the program's own, in a unit that is not at hand.
func (p *Plan) Elsewhere(f *ir.Function) bool {
	return p.Partial && f != nil && len(f.Bodies) == 0 && !f.Static && !f.System && !f.Contract.Builtin && !f.Contract.TakesAny()
}

// addRoot plans a body for callers that the analysis does not see.
func (p *Plan) addRoot(b *ir.Body) *Frame {
	key := frameKey{b, p.Enters(b.Func) && b.Options.Has(annot.Infer), b.Options}
	if b.Func == nil && !p.Whole {
		key.options &^= annot.Infer
	}
	f := p.frame(key)
	f.Root = true
	f.Entry = f.Entry || f.Entered && !b.Func.Static && (!p.Partial || b.Func.Name == "main")
	return f
}

func (p *Plan) frame(key frameKey) *Frame {
	if key.entered {
		key.options &^= annot.Body
	}
	if p.frames[key] == nil {
		f := &Frame{Plan: p, Body: key.body, Options: key.options, Entered: key.entered, Number: len(p.all)}
		p.frames[key], p.all = f, append(p.all, f)
	}
	return p.frames[key]
}

func (p *Plan) findCallees() {
	for ; p.linked < len(p.all); p.linked++ {
		f := p.all[p.linked]
		called := map[ir.Value]bool{}
		for i := range f.Body.Instrs {
			in := &f.Body.Instrs[i]
			f.Labelled = f.Labelled || p.isLabelled(in)
			if in.Op == ir.Call {
				called[in.X] = true
				targets, _ := p.KnownTargets(f.Body, in)
				for _, target := range targets {
					p.findFramesOf(target, f, true)
				}
			}
		}
		for i := range f.Body.Instrs {
			if in := &f.Body.Instrs[i]; in.Op == ir.Addr {
				p.findFramesOf(in.Extra.Func, f, called[ir.Value(i)])
			} else if in.Op == ir.Name && !Initialises(f.Body, ir.Value(i)) {
				for _, entry := range f.Table(in.Var) {
					p.findFramesOf(entry.Func, f, false)
				}
			}
		}
		f.Labelled = f.Labelled || f.Body.Touched && !p.Whole || f.Body.Func != nil && f.Body.Func.Contract.Annotated()
	}
}

func (p *Plan) findFramesOf(callee *ir.Function, from *Frame, called bool) {
	for _, b := range callee.Bodies {
		switch {
		case from.Enters(callee):
			to := p.frame(frameKey{b, true, from.Options | b.Options})
			to.Root, to.Named, from.callees = to.Root || !called, to.Named+1, append(from.callees, to)
		case p.wanted(b) || from.Body.Func == nil && b.Options.Has(annot.Infer):
			to := p.addRoot(b)
			to.Entry, from.callees = to.Entered, append(from.callees, to)
		}
	}
}

// isLabelled says whether an instruction mentions something that has an annotation.
func (p *Plan) isLabelled(in *ir.Instr) bool {
	switch {
	case in.Release != nil, in.Op == ir.Opaque, in.Var != nil && in.Var.By != nil, in.Field != nil && in.Field.By != nil:
		return true
	case in.Op == ir.Addr:
		return in.Extra.Func.Contract.By != nil || in.Extra.Func.Contract.HasLabels()
	}
	r := in.Type.End().Record
	return r != nil && (r.By != nil || !p.MembersOf(r).Endorsed.Empty())
}
