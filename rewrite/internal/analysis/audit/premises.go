package audit

// This file lists what the check of a whole program assumes with no line that says so, and what its releases hide.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/analysis"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/report"
)

// Placer finds places in the user's source.
type Placer interface {
	Pos(ir.Pos) report.Pos
	PlaceSinks([]violation.FinalSink) []report.Sink
}

// AddPremises adds the allocator hooks, the program's own structs, and the final sinks of each release without to(...).
func AddPremises(facts *report.Facts, r *analysis.Result, words Placer) {
	for _, hook := range r.Plan.Hooks {
		facts.Hooks = append(facts.Hooks, report.Hook{Name: hook.Decl.Name, SetTo: hook.SetTo.Name, Pos: words.Pos(hook.Decl.At)})
	}
	addMarks(facts, r.Plan, words)
	facts.NeverWiped = neverWiped(r.Plan, words)
	if r.Graph == nil {
		return
	}
	byName := func(a, b *ir.Record) int { return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.File, b.File)) }
	for _, own := range slices.SortedFunc(slices.Values(r.Graph.Own), byName) {
		facts.Own = append(facts.Own, report.OwnStruct{Name: cmp.Or(own.Name, own.Typedef), Pos: words.Pos(own.Fields[0].At)})
	}
	for _, hiding := range r.Hidden() {
		isElsewhere := func(s violation.FinalSink) bool {
			return s.Release() == nil || !slices.Contains(s.Release().By, hiding.Line)
		}
		if slices.ContainsFunc(hiding.Sinks, isElsewhere) {
			facts.Hidden = append(facts.Hidden, report.Hidden{Pos: placeOfLine(hiding.Line), Sinks: words.PlaceSinks(hiding.Sinks)})
		}
	}
}

func placeOfLine(line *ir.Annotation) report.Pos {
	at := line.Pos
	at.Unit = line.Source.Number
	return at
}
