package check

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir/violation"
)

// This file tells whether a sink gets no more of a secret than reveal_length or reveal_equality would release.

// The scenarios in which no length, and no test for equality, passes a label on.
const withoutLengths, withoutEquality summary.Scenarios = 1, 2

// derived says whether every way to a refusal goes through a length, or through a test for equality.
func (r reach) derived() violation.Derivation {
	switch {
	case r.sink.Kind != graph.Secret:
	case r.left&withoutLengths == 0:
		return violation.ByLength
	case r.left&withoutEquality == 0:
		return violation.ByEquality
	}
	return violation.Directly
}

// reducedSurvivors gives nil for untrusted input, of which nothing can be revealed.
func (c *checker) reducedSurvivors() *summary.Survivors {
	if c.refusals[0].sink.Kind == graph.Untrusted {
		return nil
	}
	return c.WhatIf(summary.Cuts{
		Arc: func(arc int32) (closed, _ summary.Scenarios) {
			switch c.g.Steps[c.g.Edge(arc).Step].Hop {
			case violation.Measured:
				closed = withoutLengths
			case violation.Compared:
				closed = withoutEquality
			default:
			}
			return closed, 0
		},
		Source: func(*graph.Source) summary.Scenarios { return 0 },
	})
}

// comparesPlainly says whether some test on a route is one of the secret itself.
// reveal_equality does not act on (key & 1) == 0.
func (c *checker) comparesPlainly(route []stopID) bool {
	found := false
	for i, id := range route {
		at := c.errors.stop(id)
		c.retrace(at.state, at.label, i == 0, func(from summary.State, arc int32, _ bool) {
			found = found || c.g.Steps[c.g.Edge(arc).Step].Hop == violation.Compared && !c.computed(from)
		})
	}
	return found
}

// computed says whether a number has been made by arithmetic since it was last in memory.
func (c *checker) computed(state summary.State) bool {
	for provenance := c.Provenance(state); provenance.From != 0 && c.Fact(state).Channels == graph.Bits; provenance = c.Provenance(state) {
		if provenance.Arc > 0 && c.g.Edge(provenance.Arc).Kind.Computes() {
			return true
		}
		state = provenance.From
	}
	return c.InJunction(state) && c.Fact(state).Channels == graph.Bits
}
