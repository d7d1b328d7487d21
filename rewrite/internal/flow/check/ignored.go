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

// ignoredLeak is such a place: a call, or a write to the parameter Place of an Entry.
type ignoredLeak struct {
	Call  violation.Site
	Entry *ir.Body
	Place *ir.Decl
}

func (c *checker) noteIgnored(r *refusal) {
	if !c.Whole || r.reason != policy.Leak || r.sink.Kind != graph.Secret {
		return
	}
	switch isWrite := r.sink.Reads&graph.WrittenInside != 0; {
	case isWrite && r.sink.Entry != nil:
		c.letOut(ignoredLeak{Entry: r.sink.Entry.Body, Place: r.sink.Place})
	case !isWrite && r.site.Use == violation.Passed && r.site.IsCall():
		c.letOut(ignoredLeak{Call: r.site})
	}
}

// letOut tells the plan. It also lists the leak, since a recalled answer must do the same.
func (c *checker) letOut(leak ignoredLeak) {
	c.ignoredLeaks = append(c.ignoredLeaks, leak)
	switch call := &leak.Call; {
	case leak.Entry != nil:
		c.noteCallersStruct(leak.Entry, leak.Place)
	case !plan.IgnoresNamedCall(call.Body, call.Body.At(call.Instr)):
		c.Ignored.Calls[call.Point()] = true
	}
}

func (c *checker) noteCallersStruct(entry *ir.Body, place *ir.Decl) {
	for _, param := range entry.Locals[:entry.Params] {
		if r := handle.StructBehind(entry, param); &param.Decl == place && r != nil && r.File != "" {
			c.Ignored.Structs[r] = true
		}
	}
}
