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
	var operands []circuit.Gate
	for state := range w.s.States() {
		if w.states[state] == circuit.Always {
			continue
		}
		operands = operands[:0]
		ways, start, end := w.s.ways.of(state)
		for i := start; i < end; i++ {
			operands = append(operands, w.by(ways.At(i)))
		}
		w.circuit.Define(w.states[state], circuit.Always, operands)
	}
}

func (w *Conditions) by(way *way) circuit.Gate {
	c := w.circuit
	switch {
	case way.from == 0:
		return w.sources[way.via]
	case way.via == 0:
		return c.And(w.Open(way.arc), w.states[way.from])
	case way.arc == 0:
		return c.And(w.states[way.from], w.escaping[w.escapeOf(w.s, way)])
	}
	call := w.s.calls.At(way.via)
	throughCallee := c.And(c.And(w.Open(call.Arc), w.Open(way.arc)), w.states[way.from])
	return c.And(throughCallee, w.states[call.State])
}

// defineVisits defines entered or escaping, by the arcs that count for it.
func (w *Conditions) defineVisits(visits, arcs []circuit.Gate) {
	var operands []circuit.Gate
	for i, call := range w.byCall {
		if visits[call.to] == circuit.Always {
			continue
		}
		atCall := w.circuit.And(arcs[w.s.indexOf(call.Arc)], w.states[call.State])
		operands = append(operands, w.circuit.And(atCall, visits[call.from]))
		if isLast := i+1 == len(w.byCall) || w.byCall[i+1].to != call.to; isLast {
			w.circuit.Define(visits[call.to], circuit.Always, operands)
			operands = operands[:0]
		}
	}
}

// Open gives the gate of an arc.
func (w *Conditions) Open(arc int32) circuit.Gate { return w.open[w.s.indexOf(arc)] }

// Of gives the gate that says whether a label is in a state, which it must be in as things are.
func (w *Conditions) Of(state State, l Label) circuit.Gate {
	return w.circuit.And(w.states[state], w.entered[w.visitOf(w.s, l, w.s.fact(state).context)])
}
