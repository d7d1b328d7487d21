package check

// This file sees to the parameters that ask for a name. Inferred data that
// lacks the name gets it, from the writes that reach the call.

import (
	"slices"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// demand is one in a frame.
type demand struct {
	typing.Demand
	frame *graph.Frame
}

func (d *demand) node() graph.Node { return d.frame.Nodes[d.Value] }

// demands lists those in the code that can run. One unit of a program has none, as the name may come from another.
func (c *checker) demands() []demand {
	if c.Partial {
		return nil
	}
	var all []demand
	for _, f := range c.g.Frames {
		if f == nil || c.typed.Frames[f.General().Number] == nil {
			continue
		}
		for _, d := range c.typed.Frames[f.General().Number].Demands {
			if f.Live[f.Body.BlockOf(d.Instr)] {
				all = append(all, demand{d, f})
			}
		}
	}
	return all
}

// meetDemands is false if that takes the analysis past its limit.
func (c *checker) meetDemands() bool {
	var sources []graph.Source
	var unmet []demand
	for _, d := range c.demands() {
		if c.mayRaise(d.frame, &d.Demand) {
			sources = append(sources, c.raise(d.frame, d.Demand)...)
		} else {
			unmet = append(unmet, d)
		}
	}
	if !c.Follow(sources) {
		return false
	}
	for _, d := range unmet {
		if lacked := c.lacked(d.frame, d.Demand, graph.Forward); !lacked.Empty() && !c.excused(&d.Site, policy.Refuse(policy.Unnamed, lacked).Code) {
			c.found = append(c.found, &violation.Violation{Verdict: policy.Refuse(policy.Unnamed, lacked), Site: d.Site, Value: d.Body.DeclOf(d.Value)})
		}
	}
	return true
}

// mayRaise says whether an argument can be given a name. In one file, a parameter's own argument
// is raised only through a writable pointer: else an unlabelled key would pass by way of a helper.
func (c *checker) mayRaise(f *graph.Frame, d *typing.Demand) bool {
	in := d.Body.At(d.Value)
	for in.Op != ir.Name && in.Op != ir.Call && in.X != 0 {
		if in.Op == ir.Compute && in.Operator > ir.Hold || in.Op == ir.Member && in.Field != nil && in.Field.By != nil {
			return false
		}
		in = d.Body.At(in.X)
	}
	if in.Op != ir.Name {
		return f.Nodes[d.Value] != 0
	}
	return f.Nodes[d.Value] != 0 && f.Infers(in.Var) && (c.Whole || !f.IsParam(in.Var) || in.Var.Type.Aliases() && f.Options.Has(annot.Infer))
}

// lacked gives the names that an argument does not have in every call.
func (c *checker) lacked(f *graph.Frame, d typing.Demand, channels graph.Channels) policy.Set {
	var has []string
	hits := c.At(f.Nodes[d.Value], channels, 0)
	for _, state := range hits {
		for _, l := range c.Labels(state) {
			if c.Kind(l) != graph.Secret || slices.Contains(has, c.Name(l)) {
				continue
			}
			own := slices.DeleteFunc(slices.Clone(hits), func(s summary.State) bool { return !c.Has(s, l) })
			if !c.isShared(own, l) {
				has = append(has, c.Name(l))
			}
		}
	}
	names := policy.SetOf(has...)
	if slices.ContainsFunc(d.Slot.Accepted.Choices, func(choice policy.Choice) bool { return !choice.Secrecy.Empty() && names.Covers(choice.Secrecy) }) {
		return policy.Set{}
	}
	return d.Names.Minus(names)
}

func (c *checker) raise(f *graph.Frame, d typing.Demand) []graph.Source {
	s := graph.Source{Node: f.Nodes[d.Value], Frame: int32(f.Number), Channels: graph.Demanded | graph.Data, Names: c.lacked(f, d, graph.Forward)}
	c.g.Steps = append(c.g.Steps, graph.Step{Site: d.Site, Hop: violation.AskedFor})
	s.Step, s.Trail = int32(len(c.g.Steps)-1), []violation.Hop{{Kind: violation.Annotated, By: d.Slot.AcceptedBy, Name: d.Callee.Name}}
	sources := []graph.Source{s}
	if d.Slot.Writable && (!s.Names.Empty() || c.lacked(f, d, graph.Bytes).Empty()) {
		// The function may write such a secret, wherever the pointer has come from.
		s.Channels, s.Mode, s.Names = graph.Written, graph.Aliased|graph.Deep, s.Names.Union(d.Slot.Required())
		sources = append(sources, s)
	}
	return sources
}
