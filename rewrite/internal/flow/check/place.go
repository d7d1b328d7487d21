package check

// This file decides where an error stands: at the place that refuses the label,
// unless that lies in a shared function. Then it stands at each call that hands
// the function the label, and so on outward.

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// visit is a state in one search.
type visit struct {
	state   summary.State
	label   summary.Label
	purpose purpose
	reason  policy.Reason
}

type purpose uint8

const (
	toPlace purpose = iota
	toBlame
	toBlameInside // in a call whose caller is known
)

type sharedKey struct {
	first summary.State
	count int
	label summary.Label
}

// callerGroup is the states in which one call gives a function a label.
type callerGroup struct {
	call   int32
	step   *graph.Step
	states []summary.State
}

// refuse reports a label that is at the refusing site in these states.
func (c *checker) refuse(r refusal, states []summary.State) {
	if code := policy.Refuse(r.reason, policy.Set{}).Code; !r.site.Release().Ignores(code) || !c.excused(&r.site, code) {
		c.locate(r, r.site, states, nil)
	}
}

// locate reports at a site, or further out. way leads from the refusing site back to this one.
func (c *checker) locate(r refusal, site violation.Site, states []summary.State, way []violation.Hop) {
	own := slices.IndexFunc(states, func(s summary.State) bool { return !c.cameByParameter(s) })
	given := slices.DeleteFunc(slices.Clone(states), func(s summary.State) bool { return !c.cameByParameter(s) })
	moves := c.Whole && !c.ContextInsensitive(r.label) && len(given) > 0 && !site.Release().Ignores(policy.Refuse(r.reason, policy.Set{}).Code) && c.isShared(given, r.label)
	if own >= 0 {
		c.reportAt(r, site, states[own], way)
	} else if !moves && !c.Partial { // with more units, the function may turn out to be shared
		c.reportAt(r, site, given[0], way)
	}
	if !moves {
		return
	}
	further := append(slices.Clip(way), c.hopsInside(given[0])...)
	for _, h := range c.callerGroups(given, r.label) {
		fresh := slices.DeleteFunc(h.states, func(s summary.State) bool { return c.seen(visit{s, r.label, toPlace, r.reason}, h.call) })
		switch hop := violation.HopAt(h.step.Hop, &h.step.Site); {
		case len(fresh) == 0:
		case !c.g.Calls[h.call].Indirect:
			c.locate(r, h.step.Site, fresh, append(slices.Clip(further), hop))
		case !c.search(r, fresh, graph.TheArgument, func(step *graph.Step, state summary.State, _ bool) {
			c.locate(r, step.Site, []summary.State{state}, further)
		}):
			c.reportAt(r, site, given[0], way)
		}
	}
}

// seen says whether an error has been moved to a call in this state before, and notes that it now is.
func (c *checker) seen(v visit, call int32) bool {
	key := moved{v, call}
	known := c.moved[key]
	c.moved[key] = true
	return known
}

type moved struct {
	visit
	call int32
}

// reportAt reports at a site, for a label that is there in a state.
func (c *checker) reportAt(r refusal, site violation.Site, state summary.State, way []violation.Hop) {
	if v := c.report(r, site); v != nil {
		v.Trail, v.Derived = c.trail(state, r.label), c.reduction(state, r.label)
		if v.Refused != nil {
			v.Way = way
		}
	}
}

// cameByParameter says whether a label is in a state because a call passed it in.
func (c *checker) cameByParameter(state summary.State) bool {
	way := c.EntryArc(state)
	if step := c.g.Edge(way).Step; step != 0 {
		return c.g.Steps[step].Use != violation.Returned
	}
	return way > 0
}

// callerGroups lists the calls that bring a label into these states.
func (c *checker) callerGroups(states []summary.State, l summary.Label) []callerGroup {
	var all []callerGroup
	index, entries := map[int32]int{}, map[summary.State]bool{}
	for _, state := range states {
		if entries[c.Entry(state)] {
			continue
		}
		entries[c.Entry(state)] = true
		for caller := range c.Callers(state, l) {
			e := c.g.Edge(caller.Arc)
			if e.Step == 0 {
				continue
			}
			if _, known := index[e.Call]; !known {
				index[e.Call], all = len(all), append(all, callerGroup{call: e.Call, step: &c.g.Steps[e.Step]})
			}
			all[index[e.Call]].states = append(all[index[e.Call]].states, caller.State)
		}
	}
	return all
}

// isShared says whether the function that some states lie in gets the label
// through its "...", or is also reached without it.
func (c *checker) isShared(states []summary.State, l summary.Label) bool {
	if len(states) == 0 || slices.ContainsFunc(states, func(s summary.State) bool { return !c.cameByParameter(s) }) {
		return false
	}
	key := sharedKey{states[0], len(states), l}
	shared, known := c.shared[key]
	if !known {
		c.shared[key] = false // calls through pointers can lead back here
		all := c.callerGroups(states, l)
		shared = slices.ContainsFunc(all, func(h callerGroup) bool {
			return h.step.Variadic || len(all) < c.g.Calls[h.call].Of
		}) || slices.ContainsFunc(all, func(h callerGroup) bool { return c.isShared(h.states, l) })
		c.shared[key] = shared
	}
	return shared
}
