package summary

import (
	"math"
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
	// open and storing are indexed by Solver.indexOf.
	open, storing []Scenarios
	sources       []Scenarios
	// states has, for a state of a summary, those in which it is reached from the summary's start.
	states []Scenarios
	// entered and escaping have, by visit, those in which the label gets into the
	// context, and those in which it may go on from there to a global.
	entered, escaping []Scenarios
	// sweeps counts them. changedIn has, by context, the last one that changed a state of it, and staleUntil the last one that must look at it.
	sweeps                int32
	changedIn, staleUntil []int32
	changed               bool
}

// WhatIf works out the survivors.
func (s *Solver) WhatIf(cuts Cuts) *Survivors {
	all := s.allVisits()
	w := &Survivors{
		s: s, visits: all,
		states: make([]Scenarios, s.facts.Len()), entered: make([]Scenarios, all.count), escaping: make([]Scenarios, all.count),
		changedIn: slices.Repeat([]int32{-1}, len(s.contexts)), staleUntil: make([]int32, len(s.contexts)),
	}
	w.cut(cuts)
	for i, c := range s.contexts {
		if c.entry == 0 && c.junction == nil {
			w.entered[all.firstVisit[i]], w.escaping[all.firstVisit[i]] = AllScenarios, AllScenarios
			w.staleUntil[i] = math.MaxInt32 // any summary may lead to a global
		}
	}
	// Most scenarios go in the order of the states, so there are few sweeps.
	for w.changed = true; w.changed; w.sweeps++ {
		w.changed = false
		w.sweepStates()
		w.sweepVisits()
	}
	return w
}

// indexOf numbers the arcs from 0.
func (s *Solver) indexOf(arc int32) int { return len(s.g.Edges) + int(arc) }

func (w *Survivors) cut(cuts Cuts) {
	s, edges := w.s, int32(len(w.s.g.Edges))
	w.open, w.storing = make([]Scenarios, 2*edges), make([]Scenarios, 2*edges)
	for arc := 1 - edges; arc < edges; arc++ {
		closed, unstored := cuts.Arc(arc)
		w.open[s.indexOf(arc)], w.storing[s.indexOf(arc)] = ^closed, ^(closed | unstored)
	}
	w.open[s.indexOf(0)] = AllScenarios
	w.sources = []Scenarios{AllScenarios}
	for i := range s.Sources() {
		w.sources = append(w.sources, ^cuts.Source(&s.Sources()[i]))
	}
}

// sweepStates adds to each state what its ways bring. No cut touches most states, and their first way shows that.
func (w *Survivors) sweepStates() {
	passed := len(w.states)
	for state := range w.s.States() {
		left := w.states[state]
		if left == AllScenarios || w.staleUntil[w.s.fact(state).context] < w.sweeps {
			continue
		}
		ways, start, end := w.s.ways.of(state)
		for i := start; i < end && left != AllScenarios; i++ {
			left |= w.by(ways.At(i), ^left)
			passed++
		}
		if left != w.states[state] {
			w.states[state] = left
			w.noteChange(w.s.fact(state).context)
		}
	}
	w.s.g.Budget.Spend(passed / waysPerStep)
}

// noteChange has a context and its callers looked at again.
func (w *Survivors) noteChange(context int32) {
	w.changed = true
	if w.changedIn[context] == w.sweeps {
		return
	}
	w.changedIn[context] = w.sweeps
	w.staleUntil[context] = max(w.staleUntil[context], w.sweeps+1)
	for _, number := range w.s.contexts[context].calls {
		caller := w.s.calls.At(number).context
		w.staleUntil[caller] = max(w.staleUntil[caller], w.sweeps+1)
	}
}

func (w *Survivors) sweepVisits() {
	w.s.g.Budget.Spend(len(w.byCall) / waysPerStep)
	for _, call := range w.byCall {
		entered, escaping := w.entered[call.from]&^w.entered[call.to], w.escaping[call.from]&^w.escaping[call.to]
		if entered|escaping != 0 {
			at, there := w.s.indexOf(call.Arc), w.states[call.State]
			w.widen(&w.entered[call.to], entered&there&w.open[at])
			w.widen(&w.escaping[call.to], escaping&there&w.storing[at])
		}
	}
}

func (w *Survivors) widen(known *Scenarios, more Scenarios) {
	if more != 0 {
		*known |= more
		w.changed = true
	}
}

// by gives those of some scenarios in which a way can be taken.
func (w *Survivors) by(way *way, some Scenarios) Scenarios {
	if way.from == 0 {
		return some & w.sources[way.via]
	}
	// The ways to one state have few arcs, so those are the cheapest to look at.
	some &= w.Open(way.arc)
	if some != 0 {
		some &= w.states[way.from]
	}
	switch {
	case some == 0 || way.via == 0:
		return some
	case way.arc == 0:
		return some & w.escaping[w.escapeOf(w.s, way)]
	}
	call := w.s.calls.At(way.via)
	return some & w.states[call.State] & w.Open(call.Arc)
}

// Open gives the scenarios in which an arc can be taken.
func (w *Survivors) Open(arc int32) Scenarios { return w.open[w.s.indexOf(arc)] }

// Provenance gives the first of a state's provenances that is left in any of some scenarios, or the zero one.
func (w *Survivors) Provenance(state State, some Scenarios) Provenance {
	for way := range w.s.listedWays(state) {
		if w.by(way, some) != 0 {
			return w.s.provenanceOf(way)
		}
	}
	return Provenance{}
}

// AtCuts yields the provenances whose arc is closed in some scenario in which they come from a state that is left.
func (w *Survivors) AtCuts(yield func(Provenance) bool) {
	for state := range w.s.States() {
		for way := range w.s.listedWays(state) {
			closed := ^w.Open(way.arc)
			if closed != 0 && closed&w.states[way.from] != 0 && !yield(w.s.provenanceOf(way)) {
				return
			}
		}
	}
}

// Inside gives the scenarios in which a state is reached from the start of its summary.
func (w *Survivors) Inside(state State) Scenarios { return w.states[state] }

// Of gives the scenarios in which a label is in a state, which it must be in as things are.
func (w *Survivors) Of(state State, l Label) Scenarios {
	return w.states[state] & w.entered[w.visitOf(w.s, l, w.s.fact(state).context)]
}
