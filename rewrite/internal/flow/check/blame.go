package check

// This file goes back from a sink that has no place in the code of its own, to
// the stores, returns or arguments that sent a label there.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// blame reports a label at each place that sent it to a sink.
func (c *checker) blame(r refusal, states []summary.State) {
	found := c.search(r, states, r.sink.Blame, func(step *graph.Step, state summary.State, settled bool) {
		r := r
		r.site = step.Site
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
		if settled || r.reason == policy.Unnamed || r.reason == policy.Alias {
			c.reportAt(r, r.site, state, nil)
		} else {
			c.refuse(r, []summary.State{state})
		}
	})
	if !found {
		c.refuse(r, states)
	}
}

// searchKey says which searches need not go through the same state twice.
type searchKey struct {
	label  summary.Label
	kind   graph.Blame
	reason policy.Reason
}

// stateSet is a set of bits, in pages.
type stateSet map[summary.State]*[64]uint64

// add says whether the state is new.
func (s stateSet) add(state summary.State) bool {
	const bits = 64
	page := s[state/(bits*bits)]
	if page == nil {
		page = new([bits]uint64)
		s[state/(bits*bits)] = page
	}
	word, bit := &page[state/bits%bits], uint64(1)<<(state%bits)
	isNew := *word&bit == 0
	*word |= bit
	return isNew
}

// culprit is told of a step that sent a label on from a state. If that is
// settled, the call that led there is known not to be of a shared function.
type culprit func(step *graph.Step, state summary.State, settled bool)

// search visits the last steps of a kind on all the ways to some states. It tells whether any way had one.
func (c *checker) search(r refusal, states []summary.State, kind graph.Blame, tell culprit) bool {
	var queue []visit
	found := false
	key := searchKey{r.label, kind, r.reason}
	if c.visited[key] == nil {
		c.visited[key] = stateSet{}
	}
	visited := c.visited[key]
	push := func(state summary.State, p purpose) {
		if visited.add(2*state + summary.State(p-toBlame)) {
			queue = append(queue, visit{state: state, purpose: p})
		} else {
			found = true
		}
	}
	for _, state := range states {
		push(state, toBlame)
	}
	had := found
	for ; len(queue) > 0; queue = queue[1:] {
		here := queue[0]
		for provenance := range c.Provenances(here.state) {
			if step, state := c.stepToBlame(provenance, here.state, kind); step != nil {
				had = true
				tell(step, state, here.purpose == toBlameInside)
			} else if provenance.From == 0 && provenance.Source == 0 {
				had = c.goOut(here, r.label, kind, push, tell) || had
			} else {
				c.goBack(provenance, here, kind, push)
			}
		}
	}
	return had || found
}

func (c *checker) goBack(provenance *summary.Provenance, here visit, kind graph.Blame, push func(summary.State, purpose)) {
	switch {
	case provenance.Call != 0:
		push(provenance.From, toBlameInside)
		if kind == graph.TheArgument || c.passesThrough(provenance.From, kind) {
			push(provenance.Call, here.purpose)
		}
	case provenance.From != 0:
		push(provenance.From, here.purpose)
	}
}

// passesThrough says whether a label gets from the start of its summary to a state by no step that could be blamed.
func (c *checker) passesThrough(state summary.State, kind graph.Blame) bool {
	for provenance := c.Provenance(state); provenance.From != 0; provenance = c.Provenance(state) {
		if step, _ := c.stepToBlame(provenance, state, kind); step != nil || provenance.Call != 0 && !c.passesThrough(provenance.From, kind) {
			return false
		}
		state = before(provenance)
	}
	return true
}

// goOut goes from the start of a summary to its callers. It tells whether it has blamed one.
func (c *checker) goOut(here visit, l summary.Label, kind graph.Blame, push func(summary.State, purpose), tell culprit) (blamed bool) {
	if here.purpose != toBlame {
		return false
	}
	for caller := range c.Callers(here.state, l) {
		if step := &c.g.Steps[c.g.Edge(caller.Arc).Step]; kind != graph.TheReturn && step.Indirect && caller.Arc > 0 {
			blamed = true
			tell(step, caller.State, false)
		} else {
			push(caller.State, toBlame)
		}
	}
	return blamed
}

// stepToBlame gives the step of a cause if it is of the kind, and the state that the label was in before it.
func (c *checker) stepToBlame(provenance *summary.Provenance, state summary.State, kind graph.Blame) (*graph.Step, summary.State) {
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
