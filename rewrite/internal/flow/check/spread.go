package check

// This file follows the routes outward, in the scenarios of a WhatIf or as a circuit.

import (
	"flowcc/rewrite/internal/flow/circuit"
	"flowcc/rewrite/internal/flow/summary"
)

// spread finds in which scenarios the routes from some stops get to each other stop.
type spread struct {
	*routes
	// left is nil if nothing is cut.
	left *summary.Survivors
	// present has, by stop, the scenarios in which its label is there, and alive those in which a route gets there.
	present, alive []summary.Scenarios
	// inner has, by stop, the one from which it was first reached.
	inner []stopID
	// reached lists the stops that are alive in any scenario, the nearest first.
	reached []stopID
	// queue has the stops to go on from, of which done have been, and next those that have been reached from these.
	queue, next []stopID
	done        int
}

// newSpread starts with nothing reached.
func (r *routes) newSpread(left *summary.Survivors) *spread {
	size := r.stops.Len()
	s := &spread{routes: r, left: left, present: make([]summary.Scenarios, size), alive: make([]summary.Scenarios, size), inner: make([]stopID, size)}
	s.reached = make([]stopID, 0, size)
	for id, stop := range r.allStops() {
		s.present[id] = summary.AllScenarios
		if left != nil {
			s.present[id] = left.Of(stop.state, stop.label)
		}
	}
	return s
}

func (s *spread) open(arc int32) summary.Scenarios {
	if s.left == nil {
		return summary.AllScenarios
	}
	return s.left.Open(arc)
}

// fromSinks spreads from all the sinks. It gives what is alive then.
func (s *spread) fromSinks() []summary.Scenarios {
	for id, stop := range s.allStops() {
		if stop.role&atSink != 0 {
			s.reach(id, 0, summary.AllScenarios)
		}
	}
	for s.step() {
	}
	return s.alive
}

func (s *spread) reach(id, from stopID, in summary.Scenarios) {
	in &^= s.alive[id]
	if in == 0 || in&s.present[id] == 0 {
		return
	}
	if s.alive[id] == 0 {
		s.inner[id], s.reached = from, append(s.reached, id)
	}
	s.alive[id] |= in & s.present[id]
	s.next = append(s.next, id)
}

// step goes on from one stop. It is false if none is left.
func (s *spread) step() bool {
	if s.done == len(s.queue) {
		s.queue, s.next, s.done = s.next, s.queue[:0], 0
	}
	if len(s.queue) == 0 {
		return false
	}
	here := s.queue[s.done]
	s.done++
	for leg := range s.legsFrom(here) {
		s.reach(leg.to, here, s.alive[here]&s.open(leg.arc))
	}
	return true
}

// nearestFirst yields the stops that are reached, and spreads only as far as it is asked for them.
func (s *spread) nearestFirst(yield func(stopID) bool) {
	for i := 0; ; i++ {
		for i == len(s.reached) {
			if !s.step() {
				return
			}
		}
		if !yield(s.reached[i]) {
			return
		}
	}
}

func (s *spread) reset() {
	for _, id := range s.reached {
		s.alive[id] = 0
	}
	s.reached, s.queue, s.next, s.done = s.reached[:0], s.queue[:0], s.next[:0], 0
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

// wiring says on what conditions the routes can be taken.
type wiring struct {
	// present is the gate of a label's being at a stop, start that of a route's starting there, and open that of an arc.
	present, start func(stopID) circuit.Gate
	open           func(arc int32) circuit.Gate
}

// wire is spread as a circuit. It gives, by stop, the gate that is on if a route gets there.
func (r *routes) wire(c *circuit.Circuit, w wiring) []circuit.Gate {
	// The guards come first, so that they are merged before the stops that have them in common.
	guards, alive := make([]circuit.Gate, r.stops.Len()), make([]circuit.Gate, r.stops.Len())
	for id := range r.allStops() {
		guards[id] = w.present(id)
	}
	for id := range r.allStops() {
		alive[id] = c.Declare()
	}
	inward := make([]int32, r.stops.Len())
	for at := range r.legs.Len() {
		inward[r.legs.At(at).to]++
	}
	for id := range r.allStops() {
		if start := w.start(id); start != circuit.Never {
			c.Define(alive[id], guards[id], 1+inward[id])
			c.Add(alive[id], circuit.Always, start)
		} else {
			c.Define(alive[id], guards[id], inward[id])
		}
	}
	for id := range r.allStops() {
		for leg := range r.legsFrom(id) {
			c.Add(alive[leg.to], w.open(leg.arc), alive[id])
		}
	}
	return alive
}
