package typing

// This file has what the package hands on: flows for the compiler, and facts for the flow graph.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// Result is what the declared labels tell about a program.
type Result struct {
	// Flows lists, by body, the flows that have a label on either side.
	Flows map[*ir.Body][]Flow
	// Frames has what the flow graph needs to know of each frame, by number. An entry may be nil.
	Frames []*Facts
	// Forgetful has the bodies in which the typestate of a member lay too deep to cross a call.
	Forgetful map[*ir.Body]bool
}

// Flow is a value with policy From that goes into a place with policy To.
type Flow struct {
	// Span is the expression that the check goes around, unless it is Detached from it.
	Span     ir.Span
	Detached bool
	// Root is the token that names the variable or function that the value comes straight from, or 0.
	Root int32
	// From and To are shared by all flows: equal policies are the same pointer.
	From, To *policy.Policy
	// Violation is nil if the rules grant the flow.
	Violation *violation.Violation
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

// with adds more facts to f, which may be nil.
func (f *Facts) with(more *Facts) *Facts {
	if f == nil {
		return more
	}
	for v, label := range more.Labels {
		f.addLabel(v, label)
	}
	for _, d := range more.Demands {
		if !slices.Contains(f.Demands, d) {
			f.Demands = append(f.Demands, d)
		}
	}
	return f
}

func (f *Facts) addLabel(v ir.Value, label Label) {
	if f.Labels == nil {
		f.Labels = map[ir.Value]Label{}
	}
	known := f.Labels[v]
	label.Secrecy = label.Secrecy.Union(known.Secrecy)
	label.Pending = label.Pending.Union(known.Pending)
	f.Labels[v] = label
}
