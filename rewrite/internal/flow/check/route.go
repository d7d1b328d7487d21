package check

// This file keeps the routes from the sinks back to the statements at which errors stand. A shared
// function has many sinks and many callers, so routes are a graph, in which they have their stops in common.

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
)

// stopID indexes the stops. 0 stands for none.
type stopID int32

// stop is a label in a state, on its way to some sinks.
type stop struct {
	state summary.State
	label summary.Label
	// call is the step by which the stop hands the label on, if it lies at a call.
	call *graph.Step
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
	stops []stop
	legs  []leg
}

func newRoutes() routes { return routes{make([]stop, 1), make([]leg, 1)} }

func (r *routes) addStop(s stop) stopID {
	r.stops = append(r.stops, s)
	return stopID(len(r.stops) - 1)
}

func (r *routes) link(inner, outer stopID, arc int32) {
	r.legs = append(r.legs, leg{outer, arc, r.stops[inner].outer})
	r.stops[inner].outer = int32(len(r.legs) - 1)
}

func (r *routes) is(id stopID, some role) bool { return r.stops[id].role&some != 0 }

func (r *routes) statesOf(ids []stopID) []summary.State {
	states := make([]summary.State, len(ids))
	for i, id := range ids {
		states[i] = r.stops[id].state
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
				r.stops[here].role |= leadsToBlame
			}
			return true
		}
		for at := r.stops[here].outer; at != 0 && !r.is(here, leadsNowhere); at = r.legs[at].next {
			to := r.legs[at].to
			if _, known := cameFrom[to]; !known {
				cameFrom[to], queue = here, append(queue, to)
			}
		}
	}
	for id := range cameFrom {
		r.stops[id].role |= leadsNowhere
	}
	return false
}

// spread finds in which scenarios the routes from some stops get to each other stop.
type spread struct {
	*routes
	// present has, by stop, the scenarios in which its label is there, and open those in which each leg can be taken.
	present, open []summary.Scenarios
	// alive and inner are indexed by stop. inner has the stop from which it was first reached.
	alive []summary.Scenarios
	inner []stopID
	// reached lists the stops that are alive in any scenario, the nearest first.
	reached []stopID
	queue   []stopID
}

// newSpread starts with nothing reached. If left is nil, nothing is cut.
func (r *routes) newSpread(left *summary.Survivors) *spread {
	s := &spread{
		routes: r, alive: make([]summary.Scenarios, len(r.stops)), inner: make([]stopID, len(r.stops)),
		present: slices.Repeat([]summary.Scenarios{summary.AllScenarios}, len(r.stops)),
		open:    slices.Repeat([]summary.Scenarios{summary.AllScenarios}, len(r.legs)),
	}
	if left == nil {
		return s
	}
	for id := 1; id < len(r.stops); id++ {
		s.present[id] = left.Of(r.stops[id].state, r.stops[id].label)
	}
	for i, leg := range r.legs {
		s.open[i] = left.Open(leg.arc)
	}
	return s
}

// fromSinks spreads from all the sinks.
func (r *routes) fromSinks(left *summary.Survivors) []summary.Scenarios {
	s := r.newSpread(left)
	for id := range r.stops {
		if r.is(stopID(id), atSink) {
			s.reach(stopID(id), 0, summary.AllScenarios)
		}
	}
	s.run()
	return s.alive
}

func (s *spread) reach(id, from stopID, in summary.Scenarios) {
	in &= s.present[id]
	if in&^s.alive[id] == 0 {
		return
	}
	if s.alive[id] == 0 {
		s.inner[id], s.reached = from, append(s.reached, id)
	}
	s.alive[id] |= in
	s.queue = append(s.queue, id)
}

func (s *spread) run() {
	for i := 0; i < len(s.queue); i++ {
		here := s.queue[i]
		for at := s.stops[here].outer; at != 0; at = s.legs[at].next {
			s.reach(s.legs[at].to, here, s.alive[here]&s.open[at])
		}
	}
	s.queue = s.queue[:0]
}

func (s *spread) reset() {
	for _, id := range s.reached {
		s.alive[id] = 0
	}
	s.reached = s.reached[:0]
}

// routeTo lists the statements on the shortest route that has reached a stop, from that stop inward.
func (s *spread) routeTo(id stopID) []stopID {
	var route []stopID
	for ; id != 0; id = s.inner[id] {
		if s.is(id, atStatement) {
			route = append(route, id)
		}
	}
	return route
}
