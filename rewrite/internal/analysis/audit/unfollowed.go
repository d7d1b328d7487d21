package audit

// This file lists the calls of outside code through which untrusted input is not followed.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

func (s *survey) listUnfollowed() {
	if s.Input == nil {
		return
	}
	for _, f := range s.Graph.Frames {
		for at := 0; f != nil && at < len(f.Body.Instrs); at++ {
			if in := f.Body.At(ir.Value(at)); in.Op == ir.Call && isOutside(f.Body.Callee(in)) {
				s.noteUnfollowed(f, in, f.Body.Callee(in))
			}
		}
	}
}

// noteUnfollowed lists a call if an argument is untrusted, and nothing says what the callee does with that.
func (s *survey) noteUnfollowed(f *graph.Frame, call *ir.Instr, callee *ir.Function) {
	c := callee.Contract
	if c.Builtin && callee.Pack == "" {
		return // the policy of the C library has all its flows
	}
	sink, _ := untrusted.TextSink(callee)
	for i, arg := range call.Extra.Args {
		slot := c.Param(i)
		if i == sink || slot.Source || slot.Target || slot.Fills || c.CallsBack(slot.Number) ||
			callee.Input.Find(annot.Sink, slot.Number) != nil || callee.Input.Find(annot.Cleans, slot.Number) != nil ||
			callee.Input.Find(annot.Cleans, annot.Result) != nil {
			continue
		}
		if names := s.inputAt(f.Nodes[arg]); !names.Empty() {
			s.facts.Unfollowed = append(s.facts.Unfollowed, report.Outside{Name: c.Name, Pos: s.pos(f.Body.Pos(f.Body.At(arg).Outer)), Names: names.Names()})
			return
		}
	}
}

// inputAt gives the names of the untrusted input that a node has, or points to.
func (s *survey) inputAt(n graph.Node) policy.Set {
	var names policy.Set
	for _, state := range s.Input.At(n, graph.Forward, graph.Moved) {
		for _, l := range s.Input.Labels(state) {
			names = names.Union(policy.SetOf(s.Input.Name(l)))
		}
	}
	return names
}
