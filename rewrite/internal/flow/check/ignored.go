package check

// This file notes where a secret leaves the program by an error that is ignored, so that the next graph lets its label go on.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/handle"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

func (c *checker) noteIgnored(r *refusal) {
	if !c.Whole || r.reason != policy.Leak || r.sink.Kind != graph.Secret {
		return
	}
	site, isWrite := &r.site, r.sink.Reads&graph.WrittenInside != 0
	switch {
	case isWrite && r.sink.Entry != nil:
		c.noteCallersStruct(r.sink.Entry.Body, r.sink.Place)
	case !isWrite && site.Use == violation.Passed && site.IsCall() && !plan.IgnoresNamedCall(site.Body, site.Body.At(site.Instr)):
		c.Ignored.Calls[ir.Point{Body: site.Body, Instr: site.Instr}] = true
	}
}

func (c *checker) noteCallersStruct(entry *ir.Body, place *ir.Decl) {
	for _, param := range entry.Locals[:entry.Params] {
		if r := handle.StructBehind(entry, param); &param.Decl == place && r != nil && r.File != "" {
			c.Ignored.Structs[r] = true
		}
	}
}
