package summary

import "flowcc/rewrite/internal/flow/graph"

// This file tells which states would be left if some arcs were cut, for 64 scenarios at once.
// It goes over the ways in which the states came about, and so need not follow the graph again.

// Scenarios has a bit for each.
type Scenarios uint64

// AllScenarios has every bit, of which there are MostScenarios.
const (
	AllScenarios  = ^Scenarios(0)
	MostScenarios = 64
)

// Cuts says in which scenarios each way is closed.
type Cuts struct {
	// Arc gives those in which nothing takes an arc. For one that enters a call it also gives
	// those in which what takes it gets to no global during the call, as under if_stored.
	Arc    func(arc int32) (closed, unstored Scenarios)
	Source func(*graph.Source) Scenarios
}

// laterReturn is a provenance of a state that has an earlier one.
type laterReturn struct {
	state, from, call State
	arc, entry        int32
}

func (s *Solver) noteReturn(state State, p Provenance) {
	if s.classes[s.contexts[s.fact(state).context].class].kind != graph.Untrusted {
		s.returns.push(laterReturn{state, p.From, p.Call, p.Arc, p.Entry})
	}
}

// Survivors has the scenarios in which each state is left.
type Survivors struct {
	s *Solver
	// open and storing are indexed by arc plus the number of edges.
	open, storing []Scenarios
	sources       []Scenarios
	// states has, for a state of a summary, those in which it is reached from the summary's start.
	states []Scenarios
	// entered and escaping have, by context and by the place of a label in its list, those in which
	// the label gets there, and those in which it may go on from there to a global.
	entered, escaping [][]Scenarios
	changed           bool
}

// WhatIf works out the survivors.
func (s *Solver) WhatIf(cuts Cuts) *Survivors {
	edges := len(s.g.Edges)
	w := &Survivors{
		s: s, open: make([]Scenarios, 2*edges), storing: make([]Scenarios, 2*edges), sources: make([]Scenarios, len(s.sources)),
		states: make([]Scenarios, s.facts.size), entered: make([][]Scenarios, len(s.contexts)), escaping: make([][]Scenarios, len(s.contexts)),
	}
	for arc := 1 - edges; arc < edges; arc++ {
		closed, unstored := cuts.Arc(int32(arc))
		w.open[edges+arc], w.storing[edges+arc] = ^closed, ^(closed | unstored)
	}
	w.open[edges] = AllScenarios
	for i := range s.sources {
		w.sources[i] = ^cuts.Source(&s.sources[i])
	}
	for i, c := range s.contexts {
		w.entered[i], w.escaping[i] = make([]Scenarios, len(c.labels)), make([]Scenarios, len(c.labels))
		if c.entry == 0 {
			w.entered[i][0], w.escaping[i][0] = AllScenarios, AllScenarios
		}
	}
	// Each sweep adds a scenario to some state, and most go in the order of the states, so there are few.
	for w.changed = true; w.changed; {
		w.changed = false
		w.sweepStates()
		w.sweepContexts()
	}
	return w
}

func (w *Survivors) widen(known *Scenarios, more Scenarios) {
	if more&^*known != 0 {
		*known |= more
		w.changed = true
	}
}

// Open gives the scenarios in which an arc can be taken.
func (w *Survivors) Open(arc int32) Scenarios { return w.open[len(w.open)/2+int(arc)] }

func (w *Survivors) sweepStates() {
	s := w.s
	for state := State(1); int32(state) < s.facts.size; state++ {
		for at := s.fact(state).provenance; at != 0 && w.states[state] != AllScenarios; at = s.provenances.at(at).next {
			w.widen(&w.states[state], w.By(state, s.provenances.at(at)))
		}
	}
	for i := range s.returns.size {
		r := s.returns.at(i)
		if more := w.states[r.from] & w.states[r.call] &^ w.states[r.state]; more != 0 {
			w.widen(&w.states[r.state], more&w.Open(r.arc)&w.Open(r.entry))
		}
	}
}

// By gives the scenarios in which a state comes about in one way.
func (w *Survivors) By(state State, p *Provenance) Scenarios {
	switch {
	case p.Source != 0:
		return w.sources[p.Source]
	case p.From == 0:
		return AllScenarios
	case p.Call != 0:
		return w.states[p.From] & w.states[p.Call] & w.Open(p.Arc) & w.Open(p.Entry)
	case p.Arc != 0:
		return w.states[p.From] & w.Open(p.Arc)
	}
	from, own := w.s.fact(p.From).context, w.s.fact(state).context
	if from == own {
		return w.states[p.From]
	}
	return w.states[p.From] & w.escaping[from][w.s.placeOf(w.s.contexts[own].labels[0], from)]
}

func (w *Survivors) sweepContexts() {
	for i, c := range w.s.contexts {
		for _, caller := range c.callers {
			from, at := w.s.fact(caller.State).context, len(w.open)/2+int(caller.Arc)
			for j, l := range w.s.contexts[from].labels {
				k := w.s.placeOf(l, int32(i))
				w.widen(&w.entered[i][k], w.entered[from][j]&w.states[caller.State]&w.open[at])
				w.widen(&w.escaping[i][k], w.escaping[from][j]&w.states[caller.State]&w.storing[at])
			}
		}
	}
}

// Inside gives the scenarios in which a state is reached from the start of its summary.
func (w *Survivors) Inside(state State) Scenarios { return w.states[state] }

// Of gives the scenarios in which a label is in a state, which it must be in as things are.
func (w *Survivors) Of(state State, l Label) Scenarios {
	context := w.s.fact(state).context
	return w.states[state] & w.entered[context][w.s.placeOf(l, context)]
}
