package summary

// This file lays out the ways in which states come about and labels enter summaries, for WhatIf to sweep over.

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

// start is a state that comes from a source.
type start struct {
	state  State
	source int32
}

// visitByCall is a call that takes a label from one visit to another.
type visitByCall struct {
	Caller
	from, to int32
}

// visits numbers the visits. A visit is one label in one context.
type visits struct {
	// provenances is how many there were.
	provenances int32
	calls       []visitByCall
	// firstVisit is indexed by context, and count counts them all.
	firstVisit []int32
	count      int32
}

func (s *Solver) allVisits() *visits {
	if s.visits != nil && s.visits.provenances == s.provenances.size+s.returns.size {
		return s.visits
	}
	all := &visits{provenances: s.provenances.size + s.returns.size, firstVisit: make([]int32, len(s.contexts))}
	for i, c := range s.contexts {
		all.firstVisit[i] = all.count
		all.count += int32(len(c.labels))
	}
	all.addCalls(s)
	s.visits = all
	return all
}

func (w *visits) visitOf(s *Solver, l Label, context int32) int32 {
	return w.firstVisit[context] + s.placeOf(l, context)
}

func (w *visits) wayOf(s *Solver, state State, p *Provenance) way {
	step := way{state, p.From, p.Call, p.Arc, p.Entry}
	if p.Arc == 0 {
		if from, own := s.fact(p.From).context, s.fact(state).context; from != own {
			step.entry = 1 + w.visitOf(s, s.contexts[own].labels[0], from)
		}
	}
	return step
}

func (w *visits) addCalls(s *Solver) {
	callers := 0
	for _, c := range s.contexts {
		callers += len(c.callers)
	}
	w.calls = make([]visitByCall, 0, callers)
	for i, c := range s.contexts {
		for _, caller := range c.callers {
			from := s.fact(caller.State).context
			for j, l := range s.contexts[from].labels {
				w.calls = append(w.calls, visitByCall{caller, w.firstVisit[from] + int32(j), w.visitOf(s, l, int32(i))})
			}
		}
	}
}
