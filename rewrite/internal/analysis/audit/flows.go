package audit

// This file reads off the analysis which releases had an effect, and which outside functions meet a secret.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/analysis"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// survey is the state of AddFlows.
type survey struct {
	*analysis.Result
	facts *report.Facts
	pos   func(ir.Pos) report.Pos
	// outside finds a function in facts.Outside.
	outside map[outsideKey]listing
	// entered has the entrances that are listed, since a body may have several frames.
	entered map[entranceKey]bool
	// probe follows plain data through a function. It is made when it is first needed.
	probe *summary.Solver
	// spreads has the parameters from which the probe has given up.
	spreads map[graph.Node]bool
}

type outsideKey struct {
	name    string
	refused bool
}

// listing is where a function stands in facts.Outside, and the names that it has there.
type listing struct {
	index int
	names policy.Set
}

// AddFlows adds to the facts what an analysis has shown.
func AddFlows(facts *report.Facts, r *analysis.Result, pos func(ir.Pos) report.Pos) {
	s := &survey{Result: r, facts: facts, pos: pos, outside: map[outsideKey]listing{}, entered: map[entranceKey]bool{}, spreads: map[graph.Node]bool{}}
	s.listEffective()
	s.listRefused()
	s.listUnfollowed()
	s.listOutsideStores()
	for _, f := range r.Plan.Frames() {
		for at := range f.Body.Instrs {
			switch in := f.Body.At(ir.Value(at)); {
			case in.Op == ir.Store && f.Labelled:
				s.storeEnters(f, ir.Value(at))
			case in.Op == ir.Call && f.Body.Callee(in) != nil:
				s.noteTrust(f, in, f.Body.Callee(in))
				s.callEnters(f, ir.Value(at), f.Body.Callee(in))
			}
		}
	}
}

func (s *survey) listEffective() {
	revealed := s.passFilters()
	for _, u := range s.Plan.Units {
		for _, line := range u.Annotations {
			if s.Plan.Effective[line] || revealed[line.Kind].Meets(line.Names) {
				s.facts.Effective = append(s.facts.Effective, placeOfLine(line))
			}
		}
	}
}

// passFilters notes each declassify that a label has reached in the graph, and gives the names that each kind of reveal has met.
func (s *survey) passFilters() map[annot.Kind]policy.Set {
	revealed := map[annot.Kind]policy.Set{}
	for i := 0; s.Graph != nil && i < len(s.Graph.Edges); i++ {
		e := &s.Graph.Edges[i]
		switch filter := &s.Graph.Filters[e.Filter]; {
		case filter.Release != nil:
			names := s.Summaries.Secrecy(e.From, e.Kind.Takes(false), 0).Union(s.Summaries.Secrecy(e.To, e.Kind.Takes(true), 0))
			s.Plan.NoteRelease(filter.Release, annot.Declassify, names)
		case filter.Action == graph.Reveal && !isDiscarded(&s.Graph.Steps[e.Step]):
			revealed[annot.RevealLength] = revealed[annot.RevealLength].Union(s.Summaries.Secrecy(e.From, e.Kind.Takes(false), graph.Revealed))
		case filter.Action == graph.RevealEquality:
			revealed[annot.RevealEquality] = revealed[annot.RevealEquality].Union(s.Summaries.Secrecy(e.From, e.Kind.Takes(false), graph.Revealed|graph.Computed))
		}
	}
	return revealed
}

func isDiscarded(step *graph.Step) bool {
	return step.Body != nil && step.Body.At(step.Instr).Is(ir.Discarded)
}

func (s *survey) listRefused() {
	moved := false
	for _, v := range s.Violations() {
		moved = moved || v.Refused != nil
		if v.Reason == policy.Leak {
			s.noteRefusal(cmp.Or(v.Refused, &v.Site), v.Names)
		}
	}
	// An error at the call of a shared function tells of only one of the functions in it that refuse.
	for i := 0; moved && i < len(s.Graph.Sinks); i++ {
		if sink := &s.Graph.Sinks[i]; sink.Reason == policy.Leak && sink.Kind == graph.Secret && sink.Body.Excuse(sink.Release(), report.Secrecy) == nil {
			s.noteRefusal(&sink.Site, s.Summaries.Secrecy(sink.Node, sink.Reads, sink.Ignores).Minus(sink.Takes).Minus(sink.TakesInside))
		}
	}
}

func (s *survey) noteRefusal(site *violation.Site, names policy.Set) {
	if site.Use == violation.Passed && site.Callee != nil && isOutside(site.Callee.Func) {
		s.addOutside(outsideKey{site.Callee.Name, true}, site.Body.Pos(site.At()), names)
	}
}

func isOutside(f *ir.Function) bool { return f != nil && len(f.Bodies) == 0 && !f.Defined }

// noteTrust lists a call that an annotation or a pack lets have a secret. The C library's own policy follows its secrets, and is left out.
func (s *survey) noteTrust(f *plan.Frame, call *ir.Instr, callee *ir.Function) {
	c := callee.Contract
	if !isOutside(callee) || c.By == nil && (!c.Builtin || callee.Pack == "") {
		return
	}
	for i, arg := range call.Extra.Args {
		slot, names := c.Param(i), s.secrecyOf(f, arg)
		if slot.Mark != nil {
			continue
		}
		names = names.Minus(call.Release.Takes(names))
		if !slot.TakesAny() && !c.CallsBack(slot.Number) {
			names = names.Intersect(slot.Mentions)
		}
		s.addOutside(outsideKey{c.Name, false}, f.Body.Pos(f.Body.At(arg).Outer), names)
	}
}

func (s *survey) addOutside(key outsideKey, at ir.Pos, names policy.Set) {
	listed, known := s.outside[key]
	names = spellable(names.Minus(listed.names))
	if names.Empty() {
		return
	}
	if !known {
		listed.index = len(s.facts.Outside)
		s.facts.Outside = append(s.facts.Outside, report.Outside{Name: key.name, Pos: s.pos(at), Refused: key.refused})
	}
	listed.names = listed.names.Union(names)
	s.outside[key], s.facts.Outside[listed.index].Names = listed, listed.names.Names()
}

// spellable leaves out the names that stand for whatever a parameter is given.
func spellable(names policy.Set) policy.Set {
	if names.Empty() {
		return names
	}
	return policy.SetOf(slices.DeleteFunc(names.Names(), func(name string) bool {
		_, standsIn := ir.StandsIn(name)
		return standsIn
	})...)
}

// secrecyOf gives the secrecy of a value: what the graph has found or, where that has not been, what is declared.
func (s *survey) secrecyOf(f *plan.Frame, v ir.Value) policy.Set {
	if s.Graph != nil && s.Graph.Frames[f.Number] != nil {
		return s.Summaries.Secrecy(s.Graph.Frames[f.Number].Nodes[v], graph.Forward, graph.Revealed)
	}
	return declaredSecrecy(f, v)
}

func declaredSecrecy(f *plan.Frame, v ir.Value) policy.Set {
	var names policy.Set
	for v != 0 {
		in := f.Body.At(v)
		names = names.Union(labelOf(f, in))
		switch {
		case in.Op == ir.Call:
			return names.Union(resultSecrecy(f, in))
		case in.Op != ir.Store:
			names = names.Union(declaredSecrecy(f, in.Y))
		}
		v = in.X
	}
	return names
}

// labelOf gives the secrecy that the variable or member which an instruction names is annotated with.
func labelOf(f *plan.Frame, in *ir.Instr) policy.Set {
	switch {
	case in.Op == ir.Member && in.Field != nil:
		return in.Field.Policy.Secrecy
	case in.Op != ir.Name:
		return policy.Set{}
	case f.IsParam(in.Var):
		return in.Var.Policy.Secrecy.Union(f.Contract().Param(int(in.Var.Index)).Required())
	}
	return in.Var.Policy.Secrecy
}

func resultSecrecy(f *plan.Frame, call *ir.Instr) policy.Set {
	callee := f.Body.Callee(call)
	if callee == nil {
		return policy.Set{}
	}
	names := callee.Contract.Result.Policy.Secrecy
	for _, arg := range flowingTo(annot.Result, call, callee.Contract) {
		names = names.Union(declaredSecrecy(f, arg))
	}
	return names
}

// flowingTo lists the arguments whose data a contract moves to a slot. A wipe moves none.
func flowingTo(slot annot.Slot, call *ir.Instr, c *ir.Contract) []ir.Value {
	var sources []int
	for _, transfer := range c.Transfers(len(call.Extra.Args)) {
		target := annot.Result
		if transfer.Target != ir.ToResult {
			target = c.Param(transfer.Target).Number
		}
		if target == slot && transfer.Kind != annot.Wipe {
			sources = append(sources, transfer.Sources...)
		}
	}
	slices.Sort(sources)
	var args []ir.Value
	for _, i := range slices.Compact(sources) {
		args = append(args, call.Extra.Args[i])
	}
	return args
}
