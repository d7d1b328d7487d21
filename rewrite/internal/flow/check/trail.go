package check

// This file retraces the shortest way of a label, for the notes of an error.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir/violation"
)

// maxRetraced bounds the states that are gone through for one error.
const maxRetraced = 5000

// trail leads from a state back to the annotation.
func (c *checker) trail(state summary.State, l summary.Label) []violation.Hop {
	var hops []violation.Hop
	for range maxRetraced {
		provenance := c.Provenance(state)
		if source := c.Source(provenance); source != nil {
			if source.Step != 0 {
				hops = addHop(hops, &c.g.Steps[source.Step], false)
			}
			return append(hops, source.Trail...)
		}
		last := summary.Caller{State: before(provenance), Arc: provenance.Arc}
		if provenance.From == 0 {
			last = c.firstCaller(state, l)
		}
		if e := c.g.Edge(last.Arc); e.Step != 0 {
			hops = addHop(hops, &c.g.Steps[e.Step], last.Arc < 0)
		}
		state = last.State
		if state == 0 {
			break
		}
	}
	return hops
}

// firstCaller gives the earliest call that brought a label into the summary of a state.
func (c *checker) firstCaller(state summary.State, l summary.Label) summary.Caller {
	for caller := range c.Callers(state, l) {
		return caller
	}
	return summary.Caller{}
}

// hopsInside leads from a state back to where the label entered its function.
func (c *checker) hopsInside(state summary.State) []violation.Hop {
	var hops []violation.Hop
	for provenance := c.Provenance(state); provenance.From != 0; provenance = c.Provenance(state) {
		if e := c.g.Edge(provenance.Arc); e.Step != 0 {
			hops = addHop(hops, &c.g.Steps[e.Step], provenance.Arc < 0)
		}
		state = before(provenance)
	}
	return hops
}

// before gives the state that a cause comes from, in the same function.
func before(provenance *summary.Provenance) summary.State {
	if provenance.Call != 0 {
		return provenance.Call
	}
	return provenance.From
}

// addHop adds what a step does, unless that is nothing to tell or has just been told.
func addHop(hops []violation.Hop, step *graph.Step, backwards bool) []violation.Hop {
	kind, site := step.Hop, step.Site
	switch {
	case !backwards || kind == violation.ResultOf:
	case kind == violation.PassedTo:
		kind, site.Target = violation.WrittenBy, site.Value
	case kind == violation.StoredIn:
		kind = violation.AliasOf
	default:
		return hops
	}
	hop := violation.HopAt(kind, &site)
	if kind == violation.Compared || len(hops) > 0 && hops[len(hops)-1] == hop {
		return hops
	}
	return append(hops, hop)
}

// reduction says whether every way to a state goes through a length, or through a test for equality.
func (c *checker) reduction(state summary.State, l summary.Label) violation.Derivation {
	for _, d := range []struct {
		hop violation.HopKind
		is  violation.Derivation
	}{{violation.Measured, violation.ByLength}, {violation.Compared, violation.ByEquality}} {
		if c.takes(state, l, d.hop) && !c.avoids(state, l, d.hop) {
			return d.is
		}
	}
	return violation.Directly
}

// takes says whether the shortest way to a state has a step of a kind.
func (c *checker) takes(state summary.State, l summary.Label, hop violation.HopKind) bool {
	for i := 0; i < maxRetraced && state != 0; i++ {
		switch provenance := c.Provenance(state); {
		case provenance.Source != 0:
			return false
		case provenance.From == 0:
			state = c.firstCaller(state, l).State
		case c.g.Steps[c.g.Edge(provenance.Arc).Step].Hop == hop:
			return true
		default:
			state = provenance.From
		}
	}
	return false
}

// avoids says whether some way to a state may have no step of a kind that a reveal directive would act on.
func (c *checker) avoids(state summary.State, l summary.Label, hop violation.HopKind) bool {
	seen := map[summary.State]bool{state: true}
	for stack := []summary.State{state}; len(stack) > 0; {
		state, stack = stack[len(stack)-1], stack[:len(stack)-1]
		push := func(s summary.State) {
			if !seen[s] {
				seen[s], stack = true, append(stack, s)
			}
		}
		for provenance := range c.Provenances(state) {
			switch e := c.g.Edge(provenance.Arc); {
			case provenance.Source != 0 || len(seen) > maxRetraced:
				return true
			case provenance.From == 0:
				for caller := range c.Callers(state, l) {
					push(caller.State)
				}
			case c.g.Steps[e.Step].Hop != hop || hop == violation.Compared && c.computed(provenance.From):
				push(provenance.From)
			}
		}
	}
	return false
}

// computed says whether a number has been made by arithmetic since it was last in memory.
func (c *checker) computed(state summary.State) bool {
	for provenance := c.Provenance(state); provenance.From != 0 && c.Fact(state).Channels == graph.Bits; provenance = c.Provenance(state) {
		if provenance.Arc > 0 && c.g.Edge(provenance.Arc).Kind == graph.Arithmetic {
			return true
		}
		state = provenance.From
	}
	return false
}
