package summary

// This file is WhatIf for many questions. It writes down as a circuit on what conditions each state is left.

import (
	"flowcc/rewrite/internal/flow/circuit"
	"flowcc/rewrite/internal/flow/graph"
)

// Switches is Cuts with gates in place of scenarios. A way can be taken while its gate is on.
type Switches struct {
	// Arc gives the gate of an arc. For one that enters a call, storing is the gate of getting to a global during the call.
	Arc    func(arc int32) (open, storing circuit.Gate)
	Source func(*graph.Source) circuit.Gate
}

// Conditions is Survivors with gates in place of scenarios.
type Conditions struct {
	s *Solver
	*visits
	circuit *circuit.Circuit

	open, storing, sources    []circuit.Gate
	states, entered, escaping []circuit.Gate
}

// Conditions adds to a circuit a gate for each state that can be lost.
func (s *Solver) Conditions(c *circuit.Circuit, switches Switches) *Conditions {
	w := &Conditions{s: s, visits: s.allVisits(), circuit: c}
	w.connect(switches)
	sure := s.WhatIf(Cuts{
		Arc: func(arc int32) (closed, unstored Scenarios) {
			return lostIfOff(w.Open(arc)), lostIfOff(w.storing[s.indexOf(arc)])
		},
		Source: func(source *graph.Source) Scenarios { return lostIfOff(switches.Source(source)) },
	})
	w.states, w.entered, w.escaping = w.declare(sure.states), w.declare(sure.entered), w.declare(sure.escaping)
	w.defineStates()
	w.defineVisits(w.entered, w.open)
	w.defineVisits(w.escaping, w.storing)
	return w
}

func lostIfOff(g circuit.Gate) Scenarios {
	if g == circuit.Always {
		return 0
	}
	return AllScenarios
}

func (w *Conditions) connect(switches Switches) {
	s, edges := w.s, int32(len(w.s.g.Edges))
	w.open, w.storing = make([]circuit.Gate, 2*edges), make([]circuit.Gate, 2*edges)
	for arc := 1 - edges; arc < edges; arc++ {
		open, storing := switches.Arc(arc)
		w.open[s.indexOf(arc)], w.storing[s.indexOf(arc)] = open, w.circuit.And(open, storing)
	}
	w.open[s.indexOf(0)] = circuit.Always
	w.sources = []circuit.Gate{circuit.Always}
	for i := range s.Sources() {
		w.sources = append(w.sources, switches.Source(&s.Sources()[i]))
	}
}

// declare makes gates for what is lost if all switches are off. The rest is always there.
func (w *Conditions) declare(sure []Scenarios) []circuit.Gate {
	gates := make([]circuit.Gate, len(sure))
	for i := range gates {
		gates[i] = circuit.Always
		if sure[i] != AllScenarios {
			gates[i] = w.circuit.Declare()
		}
	}
	return gates
}

func (w *Conditions) defineStates() {
	for state := range w.s.States() {
		g := w.states[state]
		if g == circuit.Always {
			continue
		}
		ways, start, end := w.s.ways.of(state)
		w.circuit.Define(g, circuit.Always, end-start)
		for i := start; i < end; i++ {
			a, b := w.needsOf(ways.At(i))
			w.circuit.Add(g, a, b)
		}
	}
}

// needsOf gives two gates that are both on if a way can be taken.
func (w *Conditions) needsOf(way *way) (a, b circuit.Gate) {
	switch {
	case way.from == 0:
		return circuit.Always, w.sources[way.via]
	case way.via == 0:
		return w.Open(way.arc), w.states[way.from]
	case way.arc == 0:
		return w.states[way.from], w.escaping[w.escapeOf(w.s, way)]
	}
	call := w.s.calls.At(way.via)
	arcs := w.circuit.And(w.Open(call.Arc), w.Open(way.arc))
	return w.circuit.And(arcs, w.states[way.from]), w.states[call.State]
}

// defineVisits defines entered or escaping, by the arcs that count for it.
func (w *Conditions) defineVisits(visits, arcs []circuit.Gate) {
	for start, end := 0, 0; start < len(w.byCall); start = end {
		to := w.byCall[start].to
		for end < len(w.byCall) && w.byCall[end].to == to {
			end++
		}
		if visits[to] == circuit.Always {
			continue
		}
		w.circuit.Define(visits[to], circuit.Always, int32(end-start))
		for _, call := range w.byCall[start:end] {
			atCall := w.circuit.And(arcs[w.s.indexOf(call.Arc)], w.states[call.State])
			w.circuit.Add(visits[to], atCall, visits[call.from])
		}
	}
}

// Open gives the gate of an arc.
func (w *Conditions) Open(arc int32) circuit.Gate { return w.open[w.s.indexOf(arc)] }

// Of gives the gate that says whether a label is in a state, which it must be in as things are.
func (w *Conditions) Of(state State, l Label) circuit.Gate {
	return w.circuit.And(w.states[state], w.entered[w.visitOf(w.s, l, w.s.fact(state).context)])
}
