package summary

// This file numbers the visits, for WhatIf. A visit is one label in one context.

// visitByCall is a call that takes a label from one visit to another.
type visitByCall struct {
	Caller
	from, to int32
}

type visits struct {
	// ways is how many the solver had when they were numbered.
	ways int
	// byCall is sorted by the visit that is led to.
	byCall []visitByCall
	// firstVisit is indexed by context, and count counts them all.
	firstVisit []int32
	count      int32
}

func (s *Solver) allVisits() *visits {
	if s.visits != nil && s.visits.ways == s.ways.count {
		return s.visits
	}
	all := &visits{ways: s.ways.count, firstVisit: make([]int32, len(s.contexts)), byCall: make([]visitByCall, 0, s.calls.Len())}
	for i, c := range s.contexts {
		all.firstVisit[i] = all.count
		all.count += int32(len(c.labels))
	}
	for i, c := range s.contexts {
		for j, l := range c.labels {
			all.addCalls(s, c, l, all.firstVisit[i]+int32(j))
		}
	}
	s.visits = all
	return all
}

func (v *visits) addCalls(s *Solver, callee *context, l Label, to int32) {
	for _, number := range callee.calls {
		if call := s.calls.At(number); s.holds(call.context, l) {
			v.byCall = append(v.byCall, visitByCall{call.Caller, v.visitOf(s, l, call.context), to})
		}
	}
}

func (v *visits) visitOf(s *Solver, l Label, context int32) int32 {
	return v.firstVisit[context] + s.placeOf(l, context)
}

// escapeOf gives the visit that a way to a global leads out of.
func (v *visits) escapeOf(s *Solver, w *way) int32 {
	return v.visitOf(s, Label(w.via-1), s.fact(w.from).context)
}
