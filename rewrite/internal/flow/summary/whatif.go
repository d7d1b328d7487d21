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

// Survivors has the scenarios in which each state is left.
type Survivors struct {
	s *Solver
	*ways
	// open and storing are indexed by arc plus the number of edges.
	open, storing []Scenarios
	sources       []Scenarios
	// states has, for a state of a summary, those in which it is reached from the summary's start.
	states []Scenarios
	// entered and escaping have, by visit, those in which the label gets into the
	// context, and those in which it may go on from there to a global.
	entered, escaping []Scenarios
	changed           bool
}

// WhatIf works out the survivors.
func (s *Solver) WhatIf(cuts Cuts) *Survivors {
	edges, all := len(s.g.Edges), s.allWays()
	w := &Survivors{
		s: s, ways: all, open: make([]Scenarios, 2*edges), storing: make([]Scenarios, 2*edges), sources: make([]Scenarios, len(s.sources)),
		states: make([]Scenarios, s.facts.size), entered: make([]Scenarios, all.visits), escaping: make([]Scenarios, all.visits),
	}
	for _, arc := range all.arcs {
		closed, unstored := cuts.Arc(arc)
		w.open[edges+int(arc)], w.storing[edges+int(arc)] = ^closed, ^(closed | unstored)
	}
	w.open[edges] = AllScenarios
	for i := range s.sources {
		w.sources[i] = ^cuts.Source(&s.sources[i])
	}
	for i, c := range s.contexts {
		if c.entry == 0 {
			w.entered[all.firstVisit[i]], w.escaping[all.firstVisit[i]] = AllScenarios, AllScenarios
		}
	}
	for _, start := range all.starts {
		w.states[start.state] |= w.By(start.state, &Provenance{Source: start.source})
	}
	// Each sweep adds a scenario to some state, and most go in the order of the states, so there are few.
	for w.changed = true; w.changed; {
		s.g.Budget.Spend(int(s.provenances.size + s.returns.size))
		w.changed = false
		w.sweep()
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

func (w *Survivors) sweep() {
	for i := range w.steps {
		step := &w.steps[i]
		if more := w.states[step.from] &^ w.states[step.state]; more != 0 {
			w.widen(&w.states[step.state], more&w.allows(step))
		}
	}
	for _, call := range w.calls {
		at, there := len(w.open)/2+int(call.Arc), w.states[call.State]
		w.widen(&w.entered[call.to], w.entered[call.from]&there&w.open[at])
		w.widen(&w.escaping[call.to], w.escaping[call.from]&there&w.storing[at])
	}
}

// allows gives the scenarios in which a step can be taken.
func (w *Survivors) allows(step *way) Scenarios {
	switch {
	case step.call != 0:
		return w.states[step.call] & w.Open(step.arc) & w.Open(step.entry)
	case step.arc == 0 && step.entry != 0:
		return w.escaping[step.entry-1]
	}
	return w.Open(step.arc)
}

// By gives the scenarios in which a state comes about in one way.
func (w *Survivors) By(state State, p *Provenance) Scenarios {
	switch {
	case p.Source != 0:
		return w.sources[p.Source]
	case p.From == 0:
		return AllScenarios
	}
	step := w.wayOf(w.s, state, p)
	return w.states[p.From] & w.allows(&step)
}

// Inside gives the scenarios in which a state is reached from the start of its summary.
func (w *Survivors) Inside(state State) Scenarios { return w.states[state] }

// Of gives the scenarios in which a label is in a state, which it must be in as things are.
func (w *Survivors) Of(state State, l Label) Scenarios {
	return w.states[state] & w.entered[w.visitOf(w.s, l, w.s.fact(state).context)]
}
