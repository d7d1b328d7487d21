package check

import (
	"cmp"
	"slices"
	"strings"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir/violation"
)

// This file retraces the shortest way of a label, for the notes of an error.

// maxRetraced bounds the states that are gone through for one way.
const maxRetraced = 5000

// retrace visits the arcs of the shortest way to a state, backwards, and says of each whether it lies inside a call that
// the way comes out of again. It stops at the start of the state's own summary unless it goes outward.
func (c *checker) retrace(state summary.State, l summary.Label, outward bool, visit func(from summary.State, arc int32, inside bool)) {
	steps := 0
	c.retraceWhile(state, l, outward, func(from summary.State, arc int32, inside bool) bool {
		visit(from, arc, inside)
		steps++
		return steps < maxRetraced
	})
}

// retraceWhile is retrace that goes on while visit is true. It leaves no summary twice, and so ends. It gives the source, if it gets there.
func (c *checker) retraceWhile(state summary.State, l summary.Label, outward bool, visit func(from summary.State, arc int32, inside bool) bool) *graph.Source {
	var calls []summary.Caller
	left := map[summary.State]bool{}
	for steps := 0; state != 0; steps++ {
		provenance := c.Provenance(state)
		last := summary.Caller{State: provenance.From, Arc: provenance.Arc}
		inside := len(calls) > 0
		switch {
		case provenance.Source != 0:
			return c.Source(provenance)
		case provenance.Call != 0 && steps < maxRetraced/2:
			calls = append(calls, summary.Caller{State: provenance.Call, Arc: provenance.Entry})
		case provenance.Call != 0: // the rest is told call by call
			last.State = provenance.Call
		case provenance.From != 0:
		case c.InJunction(state):
			last = c.Joiner(state, l)
		case inside:
			last, calls = calls[len(calls)-1], calls[:len(calls)-1]
		case outward:
			left[state] = true
			last = c.firstCaller(state, l, left)
		}
		if !visit(last.State, last.Arc, inside) {
			return nil
		}
		state = last.State
	}
	return nil
}

// trail leads from a state back to the annotation. Of a long one it has both ends, as many hops as are told.
// Findings along one chain have the far end in common, so that is retraced once.
func (c *checker) trail(state summary.State, l summary.Label) []violation.Hop {
	const end = violation.MaxHops / 2
	var farEnd []violation.Hop
	hops, passed := c.scratchHops[:0], c.scratchPassed[:0]
	source := c.retraceWhile(state, l, true, func(from summary.State, arc int32, inside bool) bool {
		hops = c.addHop(hops, arc, inside)
		if inside {
			return true
		}
		passed = append(passed, passedState{labelledState{from, l}, len(hops)})
		if len(hops) >= end {
			farEnd = c.farEnds[labelledState{from, l}]
		}
		return farEnd == nil
	})
	hops = append(c.addSource(hops, source), farEnd...)
	c.scratchHops, c.scratchPassed = hops, passed
	if len(hops) < end || source == nil && farEnd == nil {
		return slices.Concat(hops)
	}
	trail := slices.Concat(hops[:end], hops[max(end, len(hops)-end):])
	for _, p := range passed {
		if len(hops)-p.hops >= end {
			c.farEnds[p.labelledState] = trail[len(trail)-end:]
		}
	}
	return trail
}

// passedState is a state on a trail, and how many hops lie before it.
type passedState struct {
	labelledState
	hops int
}

// addSource ends a trail at its source, which may be nil.
func (c *checker) addSource(hops []violation.Hop, source *graph.Source) []violation.Hop {
	if source == nil {
		return hops
	}
	if step := &c.g.Steps[source.Step]; source.Step != 0 {
		hops = appendNew(hops, violation.HopAt(step.Hop, &step.Site))
	}
	return append(hops, source.Trail...)
}

// wayOf leads from the sink of a route back to its first statement.
func (c *checker) wayOf(route []stopID) []violation.Hop {
	var hops []violation.Hop
	for i, id := range slices.Backward(route) {
		at := c.errors.stop(id)
		if call := c.errors.calls[id]; call != nil {
			hops = append(hops, violation.HopAt(call.Hop, &call.Site))
		}
		if i > 0 {
			c.retrace(at.state, at.label, false, func(_ summary.State, arc int32, inside bool) { hops = c.addHop(hops, arc, inside) })
		}
	}
	return hops
}

// firstCaller gives the earliest call that brought a label into the summary of a state, from a summary whose start is not among some.
func (c *checker) firstCaller(state summary.State, l summary.Label, notFrom map[summary.State]bool) summary.Caller {
	for caller := range c.Callers(state, l) {
		if !notFrom[c.Entry(caller.State)] {
			return caller
		}
	}
	return summary.Caller{}
}

// before gives the state that a cause comes from, in the same function.
func before(provenance summary.Provenance) summary.State {
	if provenance.Call != 0 {
		return provenance.Call
	}
	return provenance.From
}

// addHop adds what an arc does, unless that is nothing to tell or has just been told. Of a call that the way comes out of again, only the copies are told.
func (c *checker) addHop(hops []violation.Hop, arc int32, inside bool) []violation.Hop {
	e := c.g.Edge(arc)
	kind, site := c.g.Steps[e.Step].Hop, c.g.Steps[e.Step].Site
	switch {
	case e.Step == 0 || kind == violation.Compared:
		return hops
	case arc > 0 || kind == violation.ResultOf:
	case kind == violation.PassedTo:
		kind, site.Target = violation.WrittenBy, site.Value
	case kind == violation.StoredIn:
		kind = violation.AliasOf
	default:
		return hops
	}
	hop := violation.HopAt(kind, &site)
	hop.Copies = arc > 0 && (e.Kind.Writes() || e.Kind == graph.CopyBytes)
	if inside && !hop.Copies {
		return hops
	}
	if member := c.g.Members[e.From]; member != nil && kind == violation.WrittenBy && (e.Kind == graph.Same || e.Kind == graph.Field) {
		hop.Name = withMember(hop.Name, member.Name)
	}
	return appendNew(hops, hop)
}

// withMember names a member of the struct that an argument leads to, at whatever depth.
func withMember(argument, member string) string {
	if argument == "" || member == "" || strings.HasSuffix("."+argument, "."+member) {
		return cmp.Or(argument, member)
	}
	return argument + "." + member
}

func appendNew(hops []violation.Hop, hop violation.Hop) []violation.Hop {
	if len(hops) > 0 && hops[len(hops)-1] == hop {
		return hops
	}
	return append(hops, hop)
}
