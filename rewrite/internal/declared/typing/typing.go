// Package typing judges each flow by the labels that are declared: secrecy
// between annotated places, endorsements, sequences, and whether a function fits
// a pointer. Secrecy that goes through an inferred place is left to the flow graph.
package typing

// This file runs the passes over the bodies, and collects what they find.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// Result is what the declared labels tell about a program.
type Result struct {
	// Flows lists, by body, the flows that have a label on either side.
	Flows map[*ir.Body][]Flow
	// Frames has what the flow graph needs to know of each frame, by number. An entry may be nil.
	Frames []*Facts
}

// Facts is what following a frame's statements has shown.
type Facts struct {
	// Labels has the secrecy of the variables and results that are not as they are declared.
	Labels map[ir.Value]Label
	// Demands are the arguments that lack a name which inference may give them.
	Demands []Demand
}

// Label is the secrecy of a value on all paths.
type Label struct {
	// Pending is that of stages whose next step is due, and Secrecy all the rest.
	Secrecy, Pending policy.Set
	Trail            []violation.Hop
}

// Demand is an argument whose parameter asks for these names.
type Demand struct {
	violation.Site
	Names policy.Set
}

// analysis is the state of a whole program.
type analysis struct {
	*plan.Plan
	// ordered says that the program has endorsements or sequences, so that calls must be followed.
	ordered bool
	// correlates says that verdicts are followed, so that a test can tell the state of a variable.
	correlates bool
	instances  map[instanceKey]*instance
	counts     []int // of instances, by frame
	queue      []*instance
	// lasting are the variables that all calls share.
	lasting map[*ir.Var]*variable
	// depth is how many calls are being followed, and tables holds the values of each.
	depth  int
	tables []*table

	// These only remember what could be worked out again.
	policies    map[policy.Policy]*policy.Policy
	places      map[*ir.Decl]*value
	definitions map[*ir.Record]*shape
	mismatches  map[[2]*ir.Contract]*ir.Slot
}

// Check judges the program.
func Check(p *plan.Plan) *Result {
	a := &analysis{
		Plan: p, ordered: hasOrder(p), instances: map[instanceKey]*instance{}, counts: make([]int, len(p.Frames())),
		lasting: map[*ir.Var]*variable{}, policies: map[policy.Policy]*policy.Policy{}, places: map[*ir.Decl]*value{},
		definitions: map[*ir.Record]*shape{}, mismatches: map[[2]*ir.Contract]*ir.Slot{},
	}
	a.correlates = a.ordered && (p.Whole || hasValidator(p))
	var roots []*instance
	for _, f := range p.Frames() {
		if a.ordered && f.Root && f.LeadsToLabel || !a.ordered && f.Labelled {
			inst, _ := a.instanceOf(f, nil)
			roots = append(roots, inst)
			a.enqueue(inst)
			a.drain()
		}
	}
	return a.result(roots)
}

// hasOrder says whether any frame mentions an endorsement or a sequence.
func hasOrder(p *plan.Plan) bool {
	checked := map[*ir.Contract]bool{nil: true}
	ordered := func(c *ir.Contract) bool {
		known := checked[c]
		checked[c] = true
		return !known && (c.Steps() || slices.ContainsFunc(append(c.Slots(), c.Result), slotHasOrder))
	}
	return slices.ContainsFunc(p.Frames(), func(f *plan.Frame) bool {
		return f.Labelled && (ordered(f.Contract()) || slices.ContainsFunc(f.Body.Instrs, func(in ir.Instr) bool {
			return in.Op == ir.Addr && ordered(in.Extra.Func.Contract) || in.Release != nil && !in.Release.Endorse.Empty() ||
				in.Var != nil && (declHasOrder(&in.Var.Decl) || ordered(in.Var.Contract)) ||
				in.Field != nil && (declHasOrder(&in.Field.Decl) || ordered(in.Field.Contract)) ||
				!p.MembersOf(in.Type.End().Record).Endorsed.Empty()
		}) || f.Trusted())
	})
}

func declHasOrder(d *ir.Decl) bool {
	return !d.Policy.Endorsed.Empty() || d.Policy.HasSteps() || len(d.Parts) > 0
}

func slotHasOrder(s *ir.Slot) bool {
	return declHasOrder(&s.Decl) || s.Ensures != nil || s.Accepted != nil &&
		slices.ContainsFunc(s.Accepted.Choices, func(c policy.Choice) bool { return c.HasSteps() || !c.Endorsed.Empty() })
}

// result keeps the instances that the last passes used. Others were steps on the way.
func (a *analysis) result(roots []*instance) *Result {
	r := &Result{Flows: map[*ir.Body][]Flow{}, Frames: make([]*Facts, len(a.Frames()))}
	for queue := roots; len(queue) > 0; queue = queue[1:] {
		inst := queue[0]
		if inst.live {
			continue
		}
		inst.live, queue = true, append(queue, inst.callees...)
		body := inst.frame.Body
		for _, flow := range inst.flows {
			if _, again := r.Flows[body]; !again || flow.Violation != nil || !inst.frame.Entered {
				r.Flows[body] = append(r.Flows[body], flow)
			}
		}
		r.Frames[inst.frame.Number] = r.Frames[inst.frame.Number].with(&inst.facts)
	}
	return r
}

func (f *Facts) with(more *Facts) *Facts {
	if f == nil {
		return more
	}
	for v, label := range more.Labels {
		f.note(v, label)
	}
	for _, d := range more.Demands {
		if !slices.Contains(f.Demands, d) {
			f.Demands = append(f.Demands, d)
		}
	}
	return f
}

func (f *Facts) note(v ir.Value, label Label) {
	if known, found := f.Labels[v]; found {
		label.Secrecy, label.Pending = label.Secrecy.Union(known.Secrecy), label.Pending.Union(known.Pending)
	} else if f.Labels == nil {
		f.Labels = map[ir.Value]Label{}
	}
	f.Labels[v] = label
}
