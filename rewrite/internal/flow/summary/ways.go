package summary

// This file lays out all the ways in which the states came about, for WhatIf to sweep over.

import "flowcc/rewrite/internal/flow/graph"

// noteReturn keeps a provenance of a state that has an earlier one.
func (s *Solver) noteReturn(state State, p Provenance) {
	if s.classes[s.contexts[s.fact(state).context].class].kind != graph.Untrusted {
		s.returns.push(way{state, p.From, p.Call, p.Arc, p.Entry})
	}
}

// way is a provenance that comes from another state. For one that escapes to a global, entry is a visit, counted from 1.
type way struct {
	state, from, call State
	arc, entry        int32
}

// start is a state that comes from a source, or with the source 0 from the start of a summary.
type start struct {
	state  State
	source int32
}

// visitByCall is a call that takes a label from one visit to another.
type visitByCall struct {
	Caller
	from, to int32
}

// ways holds them. A visit is one label in one context.
type ways struct {
	// size is how many provenances there were.
	size   int32
	starts []start
	steps  []way
	calls  []visitByCall
	// arcs are those that any label has taken.
	arcs []int32
	// firstVisit is indexed by context, and visits counts them all.
	firstVisit []int32
	visits     int32
}

func (s *Solver) allWays() *ways {
	if s.ways != nil && s.ways.size == s.provenances.size+s.returns.size {
		return s.ways
	}
	all := &ways{size: s.provenances.size + s.returns.size, firstVisit: make([]int32, len(s.contexts))}
	for i, c := range s.contexts {
		all.firstVisit[i] = all.visits
		all.visits += int32(len(c.labels))
	}
	all.addSteps(s)
	all.addCalls(s)
	all.findArcs(len(s.g.Edges))
	s.ways = all
	return all
}

func (w *ways) visitOf(s *Solver, l Label, context int32) int32 {
	return w.firstVisit[context] + s.placeOf(l, context)
}

func (w *ways) wayOf(s *Solver, state State, p *Provenance) way {
	step := way{state, p.From, p.Call, p.Arc, p.Entry}
	if p.Arc == 0 {
		if from, own := s.fact(p.From).context, s.fact(state).context; from != own {
			step.entry = 1 + w.visitOf(s, s.contexts[own].labels[0], from)
		}
	}
	return step
}

func (w *ways) addSteps(s *Solver) {
	w.steps = make([]way, 0, w.size)
	for state := range s.States() {
		for p := range s.Provenances(state) {
			if p.From == 0 {
				w.starts = append(w.starts, start{state, p.Source})
			} else {
				w.steps = append(w.steps, w.wayOf(s, state, p))
			}
		}
	}
	for i := range s.returns.size {
		w.steps = append(w.steps, *s.returns.at(i))
	}
}

func (w *ways) addCalls(s *Solver) {
	for i, c := range s.contexts {
		for _, caller := range c.callers {
			from := s.fact(caller.State).context
			for j, l := range s.contexts[from].labels {
				w.calls = append(w.calls, visitByCall{caller, w.firstVisit[from] + int32(j), w.visitOf(s, l, int32(i))})
			}
		}
	}
}

func (w *ways) findArcs(edges int) {
	taken := make([]bool, 2*edges)
	for _, step := range w.steps {
		taken[edges+int(step.arc)] = true
	}
	for _, call := range w.calls {
		taken[edges+int(call.Arc)] = true
	}
	for i, isTaken := range taken {
		if isTaken {
			w.arcs = append(w.arcs, int32(i-edges))
		}
	}
}
