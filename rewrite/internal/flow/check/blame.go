package check

// This file goes back from a sink that has no place in the code of its own, to
// the stores, returns or arguments that sent a label there.

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// blame reports a label at each place that sent it to a sink.
func (c *checker) blame(r refusal, states []summary.State) {
	ofEntry := r.sink.Entry != nil && r.sink.Blame == graph.TheStore && c.Whole
	s := c.errors.newSearch(searchKey{label: r.label, kind: r.sink.Blame, reason: r.reason, ofEntry: ofEntry})
	var starts []stopID
	for _, state := range states {
		start := s.stopOf(visit{state: state})
		s.stop(start).role |= atSink
		starts = append(starts, start)
	}
	for _, found := range s.run() {
		c.refuseCulprit(r, found)
	}
	if !slices.ContainsFunc(starts, s.reachesBlame) {
		c.refuse(r, c.errors.stopsAt(states, r.label, atSink))
	}
}

func (c *checker) refuseCulprit(r refusal, found culprit) {
	step := found.step
	r.site = step.Site
	if c.isReleased(c.errors.stop(found.stop).state, &r.site) {
		return
	}
	switch {
	case step.Hop == violation.AskedFor:
		r.reason = policy.Unnamed
	case step.Hop == violation.AliasOf:
		r.reason = policy.Alias
	case step.Control && r.reason == policy.Leak:
		r.reason = policy.Control
	case r.reason == policy.Time:
		r.site.Use, r.site.Delay = violation.Timed, r.sink.Delay
	}
	if at := []stopID{found.stop}; found.settled || r.reason == policy.Unnamed || r.reason == policy.Alias {
		c.report(c.addFinal(r, at), r.site, at)
	} else {
		c.refuse(r, at)
	}
}

// searchKey says which searches need not go through the same state twice.
type searchKey struct {
	label  summary.Label
	kind   graph.Blame
	reason policy.Reason
	// forCalls says that it looks for the calls that lead to a final sink, and ofEntry that the sink is an entry's.
	forCalls, ofEntry bool
}

// visit is a state in one search. If it is inside, it lies in a call whose caller is known.
type visit struct {
	state  summary.State
	inside bool
}

// number is a key that a map finds faster than a struct with padding.
func (v visit) number() int32 {
	if v.inside {
		return -int32(v.state)
	}
	return int32(v.state)
}

// culprit is a step that sent a label on. If it is settled, the call that led there is known not to be of a shared function.
type culprit struct {
	step    *graph.Step
	stop    stopID
	settled bool
}

// search looks for the last steps of a kind, on all the ways to some states.
type search struct {
	*placer
	searchKey
	visited  map[int32]stopID
	queue    []visit
	culprits []culprit
}

func (p *placer) newSearch(key searchKey) *search {
	if p.searched[key] == nil {
		p.searched[key] = map[int32]stopID{}
	}
	return &search{placer: p, searchKey: key, visited: p.searched[key]}
}

// stopOf gives the stop of a visit, which is made in its turn if it is new.
func (s *search) stopOf(v visit) stopID {
	id := s.visited[v.number()]
	if id == 0 {
		id = s.addStop(stop{state: v.state, label: s.label})
		s.visited[v.number()], s.queue = id, append(s.queue, v)
	}
	return id
}

// run gives the culprits that no such search has found before.
func (s *search) run() []culprit {
	for ; len(s.queue) > 0; s.queue = s.queue[1:] {
		here := s.queue[0]
		from := s.visited[here.number()]
		for provenance := range s.Provenances(here.state) {
			s.Budget.Spend(1)
			step, state := s.stepToBlame(provenance, here.state, s.kind)
			if step == nil && s.ofEntry {
				step, state = s.stepIntoShared(provenance)
			}
			switch {
			case step != nil:
				s.addCulprit(from, provenance.Arc, culprit{step: step, settled: here.inside}, state)
			case provenance.From == 0 && provenance.Source == 0:
				s.goOut(from, here)
			default:
				s.goBack(from, here, provenance)
			}
		}
	}
	return s.culprits
}

func (s *search) addCulprit(from stopID, arc int32, found culprit, state summary.State) {
	found.stop = s.addStop(stop{state: state, label: s.label, role: atStatement | blamed})
	s.link(from, found.stop, arc)
	s.culprits = append(s.culprits, found)
}

func (s *search) goBack(from stopID, here visit, provenance summary.Provenance) {
	switch {
	case provenance.Call != 0:
		s.link(from, s.stopOf(visit{provenance.From, true}), provenance.Arc)
		if s.kind == graph.TheArgument || s.passesThrough(provenance.From, s.kind) {
			s.link(from, s.stopOf(visit{provenance.Call, here.inside}), provenance.Arc)
		}
	case provenance.From != 0:
		s.link(from, s.stopOf(visit{provenance.From, here.inside}), provenance.Arc)
	}
}

// goOut goes from the start of a summary to its callers.
func (s *search) goOut(from stopID, here visit) {
	if here.inside {
		return
	}
	for caller := range s.Callers(here.state, s.label) {
		step := &s.g.Steps[s.g.Edge(caller.Arc).Step]
		if s.kind != graph.TheReturn && step.Indirect && caller.Arc > 0 {
			s.addCulprit(from, caller.Arc, culprit{step: step}, caller.State)
		} else {
			s.link(from, s.stopOf(visit{state: caller.State}), caller.Arc)
		}
	}
}

// passesThrough says whether a label gets from the start of its summary to a state by no step that could be blamed.
func (c *checker) passesThrough(state summary.State, kind graph.Blame) bool {
	key := blamedState{state, kind}
	passes, known := c.passing[key]
	if !known {
		passes = c.hasNoBlameBehind(state, kind)
		c.passing[key] = passes
	}
	return passes
}

type blamedState struct {
	state summary.State
	kind  graph.Blame
}

func (c *checker) hasNoBlameBehind(state summary.State, kind graph.Blame) bool {
	for provenance := c.Provenance(state); provenance.From != 0; provenance = c.Provenance(state) {
		c.Budget.Spend(1)
		if step, _ := c.stepToBlame(provenance, state, kind); step != nil || provenance.Call != 0 && !c.passesThrough(provenance.From, kind) {
			return false
		}
		state = before(provenance)
	}
	return true
}

// stepToBlame gives the step of a cause if it is of the kind, and the state that the label was in before it.
func (c *checker) stepToBlame(provenance summary.Provenance, state summary.State, kind graph.Blame) (*graph.Step, summary.State) {
	if source := c.Source(provenance); source != nil && source.Step != 0 && kind == graph.TheStore {
		return &c.g.Steps[source.Step], state
	}
	e := c.g.Edge(provenance.Arc)
	if provenance.Call != 0 {
		// A shared function that copies what it is given, or hands it to a callback, is no more at fault than memcpy is.
		entry := c.g.Edge(provenance.Entry)
		switch step, call := &c.g.Steps[entry.Step], &c.g.Calls[e.Call]; {
		case !c.Whole || entry.Step == 0 || step.Use != violation.Passed || call.Indirect || !step.Variadic && call.Of < 2:
		case kind == graph.TheArgument && e.Step == 0:
			return step, provenance.Call
		case kind == graph.TheStore && e.Step != 0 && c.cameByParameter(provenance.From):
			written := *step
			written.Use, written.Target = violation.Written, c.g.Steps[e.Step].Value
			return &written, provenance.Call
		}
		return nil, 0
	}
	switch step := &c.g.Steps[e.Step]; {
	case e.Step == 0 || c.Fact(provenance.From).Channels&graph.Forward == 0:
	case kind == graph.TheStore && e.Kind == graph.StoreAlias && provenance.Arc < 0:
		return &graph.Step{Site: step.Site, Hop: violation.AliasOf}, provenance.From
	case kind == graph.TheStore, kind == graph.TheReturn && step.Hop == violation.ReturnedBy, kind == graph.TheArgument && step.Indirect:
		return step, provenance.From
	}
	return nil, 0
}

// stepIntoShared gives the step at which an entry lets code that others share write to its caller's place: a call
// of a function that has other callers, or a store of the pointer in a global. The writes in there are not at fault.
func (c *checker) stepIntoShared(provenance summary.Provenance) (*graph.Step, summary.State) {
	e := c.g.Edge(provenance.Arc)
	if provenance.Arc >= 0 || e.Step == 0 || c.Fact(provenance.From).Channels&(graph.Written|graph.WrittenInside) == 0 {
		return nil, 0
	}
	step := c.g.Steps[e.Step]
	isSharedCall := step.Use == violation.Passed && c.g.Calls[e.Call].Of > 1 && !c.g.Calls[e.Call].Indirect && step.Value != 0
	switch {
	case isSharedCall:
		step.Use, step.Target = violation.Written, step.Value
	case step.Use == violation.Stored && c.g.Nodes[e.To]&graph.Global != 0:
		step.Use, step.Target = violation.Lent, step.Value
	default:
		return nil, 0
	}
	return &step, before(provenance)
}
