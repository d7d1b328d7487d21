package audit

// This file lists the calls of the functions that have a classifies or declassifies contract.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/report"
)

func addMarks(facts *report.Facts, p *plan.Plan, words Placer) {
	for _, body := range p.Bodies {
		for i := range body.Instrs {
			if in := &body.Instrs[i]; in.Op == ir.Call && body.Callee(in) != nil {
				addMark(facts, body, in, words)
			}
		}
	}
}

// addMark counts each release as one that has an effect. It stands in the code for another tool's sake, so nobody should be told to remove it.
func addMark(facts *report.Facts, body *ir.Body, call *ir.Instr, words Placer) {
	callee := body.Callee(call)
	for _, slot := range callee.Contract.Params {
		if slot.Mark == nil {
			continue
		}
		at := words.Pos(body.Pos(call.At))
		for name := range slot.Mark.Names.All() {
			facts.Mentions = append(facts.Mentions, report.Mention{Name: name, Role: report.Starts, Pos: at, Subject: body.Name()})
		}
		if slot.Declassifies() {
			release := report.Trust{Kind: report.Declassify, Pos: at, Subject: body.Name(), Names: []string{"any"}, Reason: "marked by " + callee.Name}
			facts.Trust, facts.Effective = append(facts.Trust, release), append(facts.Effective, at)
		}
	}
}
