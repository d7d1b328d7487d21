package summary

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
)

// This file tells which states would be left if some arcs were cut, for 64 scenarios at once.
// It goes over the ways in which the states came about, and so need not follow the graph again.

// Scenarios has a bit for each.
type Scenarios uint64

// AllScenarios has every bit, of which there are MostScenarios.
const (
	AllScenarios  = ^Scenarios(0)
	MostScenarios = 64
)

// waysPerStep is how many ways a sweep passes for one step of the budget.
const waysPerStep = 8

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
	*visits
	// starts and steps are the ways to the states that may be lost in some scenario.
	starts []start
	steps  paged[way]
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
	all := s.allVisits()
	w := &Survivors{
		s: s, visits: all,
		states: make([]Scenarios, s.facts.size), entered: make([]Scenarios, all.count), escaping: make([]Scenarios, all.count),
	}
	w.cut(cuts)
	for i, c := range s.contexts {
		if c.entry == 0 {
			w.entered[all.firstVisit[i]], w.escaping[all.firstVisit[i]] = AllScenarios, AllScenarios
		}
	}
	w.findDoubtful()
	w.settle()
	return w
}

// WhatIfOnly is WhatIf for cuts that close nothing which was open here in any scenario. It need only look at what was lost here.
func (w *Survivors) WhatIfOnly(fewer Cuts) *Survivors {
	next := *w
	next.states, next.entered, next.escaping = slices.Clone(w.states), slices.Clone(w.entered), slices.Clone(w.escaping)
	next.cut(fewer)
	for _, start := range w.starts {
		next.states[start.state] |= next.sources[start.source]
	}
	next.settle()
	return &next
}

func (w *Survivors) cut(cuts Cuts) {
	edges := len(w.s.g.Edges)
	w.open, w.storing = make([]Scenarios, 2*edges), make([]Scenarios, 2*edges)
	for arc := 1 - edges; arc < edges; arc++ {
		closed, unstored := cuts.Arc(int32(arc))
		w.open[edges+arc], w.storing[edges+arc] = ^closed, ^(closed | unstored)
	}
	w.open[edges] = AllScenarios
	w.sources = make([]Scenarios, len(w.s.sources))
	for i := range w.s.sources {
		w.sources[i] = ^cuts.Source(&w.s.sources[i])
	}
}

// findDoubtful takes the states in the order in which they came about. No cut touches most of
// them, and their first provenance shows that. It lists the ways to the others.
func (w *Survivors) findDoubtful() {
	s := w.s
	s.g.Budget.Spend(int(s.facts.size))
	for state := range s.States() {
		for p := range s.Provenances(state) {
			w.states[state] |= w.By(state, p)
			if w.states[state] == AllScenarios {
				break
			}
		}
	}
	for state := range s.States() {
		if w.states[state] != AllScenarios {
			w.addWaysTo(state)
		}
	}
	for i := range s.returns.size {
		if step := s.returns.at(i); w.states[step.state] != AllScenarios {
			w.steps.push(*step)
		}
	}
}

func (w *Survivors) addWaysTo(state State) {
	for p := range w.s.Provenances(state) {
		if p.From == 0 {
			w.starts = append(w.starts, start{state, p.Source})
		} else {
			w.steps.push(w.wayOf(w.s, state, p))
		}
	}
}

// settle sweeps until nothing changes. Each sweep adds a scenario to some state, and most go in the order of the states, so there are few.
func (w *Survivors) settle() {
	for w.changed = true; w.changed; {
		w.s.g.Budget.Spend((int(w.steps.size) + len(w.calls)) / waysPerStep)
		w.changed = false
		w.sweep()
	}
}

// Narrow forgets the ways that have nothing left to add, so that WhatIfOnly has less to do.
func (w *Survivors) Narrow() *Survivors {
	w.steps.deleteFunc(func(step *way) bool { return w.states[step.state] == AllScenarios })
	open := *w.visits
	open.calls = slices.DeleteFunc(slices.Clone(w.calls), func(call visitByCall) bool { return w.escaping[call.to] == AllScenarios })
	w.visits = &open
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
	for i := range w.steps.size {
		step := w.steps.at(i)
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
