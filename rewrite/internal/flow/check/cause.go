package check

import (
	"slices"

	"flowcc/rewrite/internal/flow/cause"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// This file groups the violations by the statements that carry them, and confirms what releasing those would remove.

// leastFolded is the fewest findings of a cause.
const leastFolded = 6

// Causes groups some findings, each of which is one or more violations.
func (o Outcome) Causes(findings [][]*violation.Violation) []violation.Cause {
	c := o.checker
	if c == nil || !c.Whole || c.Partial {
		return nil
	}
	var causes []violation.Cause
	if c.inputChecker != nil {
		causes = c.inputChecker.inputCauses(findings)
	}
	if len(c.witnesses) < leastFolded {
		return causes
	}
	g := &grouping{checker: c, findings: findings, candidates: c.candidates()}
	g.findSteps()
	g.withAll = c.WhatIf(g.releasingAll()).Narrow()
	for _, group := range cause.Find(len(g.candidates), g.left) {
		if g.isWorthFolding(group) {
			causes = append(causes, g.describe(group))
		}
	}
	return causes
}

// grouping is the state of Causes.
type grouping struct {
	*checker
	findings   [][]*violation.Violation
	candidates []candidate
	// ofStep has, by step, the candidate that it is a store of, or -1.
	ofStep []int32
	// withAll has what is left if every candidate is released.
	withAll *summary.Survivors
	// names has the labels that each candidate stores. It is nil until it is needed.
	names []policy.Set
}

func (g *grouping) findSteps() {
	numbers, functions := map[statement]int32{}, map[string]bool{}
	for i := range g.candidates {
		named := statementAt(&g.candidates[i].at)
		numbers[named], functions[named.function] = int32(i), true
	}
	g.ofStep = slices.Repeat([]int32{-1}, len(g.g.Steps))
	for i := range g.g.Steps {
		if step := &g.g.Steps[i]; step.Stores() && functions[step.Body.Name()] {
			if number, found := numbers[statementAt(&step.Site)]; found {
				g.ofStep[i] = number
			}
		}
	}
}

// left is the oracle.
func (g *grouping) left(released [][]int) []uint64 {
	return g.leftBy(g.withAll.WhatIfOnly(g.releasing(released)))
}

func (g *grouping) releasingAll() summary.Cuts {
	return g.cutStores(func(step int32) summary.Scenarios {
		if g.ofStep[step] < 0 {
			return 0
		}
		return summary.AllScenarios
	})
}

// releasing releases one set of candidates in each scenario.
func (g *grouping) releasing(sets [][]int) summary.Cuts {
	in := make([]summary.Scenarios, len(g.candidates))
	for i, set := range sets {
		for _, candidate := range set {
			in[candidate] |= 1 << i
		}
	}
	return g.cutStores(func(step int32) summary.Scenarios {
		if g.ofStep[step] < 0 {
			return 0
		}
		return in[g.ofStep[step]]
	})
}

func (g *grouping) leftBy(survivors *summary.Survivors) []uint64 {
	alive := g.errors.fromSinks(survivors)
	left := make([]uint64, len(g.findings))
	for i := range g.findings {
		left[i] = uint64(g.survives(alive, i))
	}
	return left
}

// lengthsRemoveNoMore says whether only the findings of a group go, if lengths are revealed besides.
func (g *grouping) lengthsRemoveNoMore(group cause.Group) bool {
	stores := g.releasing([][]int{group.Candidates})
	left := g.leftBy(g.WhatIf(summary.Cuts{Source: stores.Source, Arc: func(arc int32) (closed, unstored summary.Scenarios) {
		if g.g.Steps[g.g.Edge(arc).Step].Hop == violation.Measured {
			return summary.AllScenarios, 0
		}
		return stores.Arc(arc)
	}}))
	return len(slices.DeleteFunc(left, func(bits uint64) bool { return bits&1 != 0 })) == len(group.Findings)
}

// cutStores cuts the arcs on which if_stored would act, in the scenarios that each step is released in.
func (c *checker) cutStores(ofStep func(step int32) summary.Scenarios) summary.Cuts {
	return summary.Cuts{
		Arc: func(arc int32) (closed, unstored summary.Scenarios) {
			e := c.g.Edge(arc)
			switch released := ofStep(e.Step); {
			case released == 0 || !c.g.Stores(e):
				return 0, 0
			case c.g.EntersCall(arc) && !c.entersGlobal(arc):
				return 0, released
			default:
				return released, 0
			}
		},
		Source: func(s *graph.Source) summary.Scenarios { return ofStep(s.Step) },
	}
}

// survives gives the scenarios in which a finding is left, from those of each stop.
func (g *grouping) survives(alive []summary.Scenarios, finding int) (left summary.Scenarios) {
	for _, v := range g.findings[finding] {
		if g.witnesses[v] == nil {
			return summary.AllScenarios
		}
		for _, w := range g.witnesses[v] {
			left |= alive[w.stop]
		}
	}
	return left
}

// isWorthFolding leaves out a struct that only the function which fills it reads.
func (g *grouping) isWorthFolding(group cause.Group) bool {
	first, elsewhere := &g.candidates[group.Candidates[0]], 0
	for _, finding := range group.Findings {
		if first.global || g.findings[finding][0].Body != first.at.Body {
			elsewhere++
		}
	}
	return elsewhere >= leastFolded
}

func (g *grouping) describe(group cause.Group) violation.Cause {
	found := violation.Cause{Findings: group.Findings}
	for _, i := range group.Candidates {
		c := &g.candidates[i]
		entry := violation.CauseEntry{Site: c.at, Names: g.namesOf(i), Trail: g.trail(c.states[0], c.label)}
		if member := g.g.Members[c.storage]; member != nil {
			entry.Storage = member.Name
		}
		found.Entries = append(found.Entries, entry)
	}
	var reaches []reach
	for _, finding := range group.Findings {
		for _, v := range g.findings[finding] {
			reaches = append(reaches, g.reaches[v]...)
		}
	}
	found.Sinks = g.finalSinks(reaches)
	found.MayRevealLength = slices.ContainsFunc(found.Sinks, violation.FinalSink.GetsOnlyLength) && g.lengthsRemoveNoMore(group)
	return found
}

// namesOf gives the labels that get to the stores of a candidate.
func (g *grouping) namesOf(candidate int) policy.Set {
	if g.names != nil {
		return g.names[candidate]
	}
	g.names = make([]policy.Set, len(g.candidates))
	for i := range g.g.Edges {
		if e := &g.g.Edges[i]; g.ofStep[e.Step] >= 0 && g.g.Stores(e) {
			names := &g.names[g.ofStep[e.Step]]
			*names = names.Union(g.Secrecy(e.From, e.Kind.Takes(false), 0)).Union(g.Secrecy(e.To, e.Kind.Takes(true), 0))
		}
	}
	for _, source := range g.Sources() {
		if i := g.ofStep[source.Step]; i >= 0 {
			g.names[i] = g.names[i].Union(source.Names)
		}
	}
	return g.names[candidate]
}
