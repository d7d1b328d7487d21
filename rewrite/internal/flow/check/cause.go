package check

import (
	"slices"

	"flowcc/rewrite/internal/flow/cause"
	"flowcc/rewrite/internal/flow/circuit"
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
	switch c := o.checker; {
	case c == nil || !c.Whole || c.Partial:
		return nil
	case o.memoEntry != nil:
		return o.memoEntry.causes(c, findings)
	default:
		return c.causes(findings)
	}
}

func (c *checker) causes(findings [][]*violation.Violation) []violation.Cause {
	var causes []violation.Cause
	if c.inputChecker != nil {
		causes = c.inputChecker.inputCauses(findings)
	}
	if len(c.witnesses) < leastFolded {
		return causes
	}
	g := &grouping{checker: c, findings: findings, candidates: c.candidates()}
	g.findSteps()
	g.remaining = g.wireFindings()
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
	// remaining has an output for each finding, which is on if that is left. It has an input for each
	// candidate, which is on unless that is released, and a last one that is on unless lengths are revealed.
	remaining *circuit.Reduced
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

// wireFindings writes down on what conditions each finding is left.
func (g *grouping) wireFindings() *circuit.Reduced {
	c := circuit.New(len(g.candidates) + 1)
	left := g.Conditions(c, summary.Switches{
		Arc:    func(arc int32) (open, storing circuit.Gate) { return g.switchesOf(c, arc) },
		Source: func(s *graph.Source) circuit.Gate { return g.switchOf(s.Step) },
	})
	alive := g.errors.wire(c, wiring{
		present: func(id stopID) circuit.Gate { return left.Of(g.errors.stop(id).state, g.errors.stop(id).label) },
		start:   g.startsAt,
		open:    left.Open,
	})
	outputs := make([]circuit.Gate, len(g.findings))
	for i, finding := range g.findings {
		outputs[i] = c.Or(g.gatesOf(finding, alive)...)
	}
	g.Budget.Spend(c.Size() / gatesPerStep)
	return c.Reduce(outputs)
}

// switchOf gives the input of the candidate that a step is a store of.
func (g *grouping) switchOf(step int32) circuit.Gate {
	if g.ofStep[step] < 0 {
		return circuit.Always
	}
	return circuit.Input(int(g.ofStep[step]))
}

func (g *grouping) switchesOf(c *circuit.Circuit, arc int32) (open, storing circuit.Gate) {
	e := g.g.Edge(arc)
	open = circuit.Always
	if g.g.Steps[e.Step].Hop == violation.Measured {
		open = circuit.Input(len(g.candidates))
	}
	switch {
	case !g.g.Stores(e):
		return open, circuit.Always
	case g.waitsForStore(arc):
		return open, g.switchOf(e.Step)
	}
	return c.And(open, g.switchOf(e.Step)), circuit.Always
}

// waitsForStore says whether if_stored on an arc acts only once the label gets to a global during the call.
func (c *checker) waitsForStore(arc int32) bool { return c.g.EntersCall(arc) && !c.entersGlobal(arc) }

func (g *grouping) startsAt(id stopID) circuit.Gate {
	if g.errors.is(id, atSink) {
		return circuit.Always
	}
	return circuit.Never
}

// gatesOf lists the gates of which any keeps a finding, from those of the stops.
func (g *grouping) gatesOf(finding []*violation.Violation, alive []circuit.Gate) []circuit.Gate {
	var gates []circuit.Gate
	for _, v := range finding {
		if g.witnesses[v] == nil {
			return []circuit.Gate{circuit.Always}
		}
		for _, w := range g.witnesses[v] {
			gates = append(gates, alive[w.stop])
		}
	}
	return gates
}

// left is the oracle. It switches off one set of inputs in each bit.
func (g *grouping) left(released [][]int) []uint64 {
	inputs := make([]circuit.Signal, len(g.candidates)+1)
	for i := range inputs {
		inputs[i] = circuit.Signal{Index: i, On: ^uint64(0)}
	}
	for bit, set := range released {
		for _, i := range set {
			inputs[i].On &^= 1 << bit
		}
	}
	left := make([]uint64, len(g.findings))
	for _, output := range g.remaining.Run(inputs) {
		left[output.Index] = output.On
	}
	g.Budget.Spend(g.remaining.Steps)
	return left
}

// lengthsRemoveNoMore says whether only the findings of a group go, if lengths are revealed besides.
func (g *grouping) lengthsRemoveNoMore(group cause.Group) bool {
	left := g.left([][]int{append(slices.Clone(group.Candidates), len(g.candidates))})
	return len(slices.DeleteFunc(left, func(bits uint64) bool { return bits&1 != 0 })) == len(group.Findings)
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
