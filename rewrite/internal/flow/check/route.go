package check

// This file keeps the routes from the sinks back to the statements at which errors stand. A shared
// function has many sinks and many callers, so routes are a graph, in which they have their stops in common.

import (
	"iter"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/paged"
	"flowcc/rewrite/internal/flow/summary"
)

// stopID indexes the stops. 0 stands for none.
type stopID int32

// stop is a label in a state, on its way to some sinks.
type stop struct {
	state summary.State
	label summary.Label
	// outer is the first of the legs to the stops that the label comes from.
	outer int32
	role  role
}

// role is a set of things that a stop is.
type role uint8

const (
	atSink      role = 1 << iota // the routes start here
	atStatement                  // an error may stand here
	blamed                       // a search ends here
	leadsToBlame
	leadsNowhere
	calledFromOutside // it starts a summary that is entered by a pointer through which the program never calls
)

// leg leads to a stop, by an arc or by none.
type leg struct {
	to        stopID
	arc, next int32
}

// routes is that graph.
type routes struct {
	stops paged.List[stop]
	legs  paged.List[leg]
	// calls has, for a stop that lies at a call, the step by which it hands the label on.
	calls map[stopID]*graph.Step
}

func newRoutes() routes {
	r := routes{calls: map[stopID]*graph.Step{}}
	r.stops.Push(stop{})
	r.legs.Push(leg{})
	return r
}

func (r *routes) stop(id stopID) *stop { return r.stops.At(int32(id)) }

func (r *routes) addStop(s stop) stopID { return stopID(r.stops.Push(s)) }

func (r *routes) link(inner, outer stopID, arc int32) {
	from := r.stop(inner)
	from.outer = r.legs.Push(leg{outer, arc, from.outer})
}

// allStops yields them in the order in which they were made.
func (r *routes) allStops() iter.Seq2[stopID, *stop] {
	return func(yield func(stopID, *stop) bool) {
		for id := stopID(1); int32(id) < r.stops.Len() && yield(id, r.stop(id)); {
			id++
		}
	}
}

// legsFrom yields the legs that lead outward from a stop, the latest first.
func (r *routes) legsFrom(id stopID) iter.Seq[*leg] {
	return func(yield func(*leg) bool) {
		for at := r.stop(id).outer; at != 0 && yield(r.legs.At(at)); {
			at = r.legs.At(at).next
		}
	}
}

func (r *routes) is(id stopID, some role) bool { return r.stop(id).role&some != 0 }

func (r *routes) statesOf(ids []stopID) []summary.State {
	states := make([]summary.State, len(ids))
	for i, id := range ids {
		states[i] = r.stop(id).state
	}
	return states
}

// reachesBlame says whether a search that has been through a stop has found a step to blame behind it.
func (r *routes) reachesBlame(start stopID) bool {
	cameFrom := map[stopID]stopID{start: 0}
	for queue := []stopID{start}; len(queue) > 0; queue = queue[1:] {
		here := queue[0]
		if r.is(here, blamed|leadsToBlame) {
			for ; here != 0; here = cameFrom[here] {
				r.stop(here).role |= leadsToBlame
			}
			return true
		}
		if r.is(here, leadsNowhere) {
			continue
		}
		for leg := range r.legsFrom(here) {
			if _, known := cameFrom[leg.to]; !known {
				cameFrom[leg.to], queue = here, append(queue, leg.to)
			}
		}
	}
	for id := range cameFrom {
		r.stop(id).role |= leadsNowhere
	}
	return false
}
