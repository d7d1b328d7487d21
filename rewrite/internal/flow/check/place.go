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

// placer takes labels from their sinks to where errors stand.
type placer struct {
	*checker
	routes
	// known finds the stops at calls and at the starts of summaries, and searched those that a search has been through.
	known    map[stopKey]stopID
	searched map[searchKey]map[int32]stopID
	// tell is told of each site where an error is to stand, with the stops there.
	tell func(r *refusal, site violation.Site, at []stopID)
}

// stopKey has a call of 0 for the start of a summary.
type stopKey struct {
	state  summary.State
	label  summary.Label
	reason policy.Reason
	call   int32
}

func (c *checker) newPlacer(tell func(*refusal, violation.Site, []stopID)) *placer {
	return &placer{checker: c, routes: newRoutes(), known: map[stopKey]stopID{}, searched: map[searchKey]map[int32]stopID{}, tell: tell}
}

// stopAt gives the stop of a key, and says whether it is new.
func (p *placer) stopAt(key stopKey) (id stopID, isNew bool) {
	if id = p.known[key]; id != 0 {
		return id, false
	}
	id = p.addStop(stop{state: key.state, label: key.label})
	p.known[key] = id
	return id, true
}

// stopsAt makes the stops of a statement that has a label in some states.
func (p *placer) stopsAt(states []summary.State, l summary.Label, is role) []stopID {
	ids := make([]stopID, len(states))
	for i, state := range states {
		ids[i] = p.addStop(stop{state: state, label: l, role: is | atStatement})
	}
	return ids
}

// locate tells of a site, or of the sites further out, that the label at some stops comes from.
func (p *placer) locate(r *refusal, site violation.Site, here []stopID) {
	var own, given []stopID
	for _, id := range here {
		if p.cameByParameter(p.stop(id).state) {
			given = append(given, id)
		} else {
			own = append(own, id)
		}
	}
	isIgnored := site.Release().Ignores(r.code())
	moves := p.Whole && !p.ContextInsensitive(r.label) && !isIgnored && !p.staysAtComparison(r, &site) && p.isShared(p.statesOf(given), r.label)
	switch {
	case !moves && !p.Partial:
		p.tell(r, site, slices.Concat(own, given))
	case len(own) > 0: // with more units, the function may turn out to be shared
		p.tell(r, site, own)
	}
	if moves {
		p.moveOut(r, site, given)
	}
}

// handing is some stops at one call.
type handing struct {
	site  violation.Site
	stops []stopID
}

// moveOut takes the label at some stops to the calls that gave it to their function.
func (p *placer) moveOut(r *refusal, site violation.Site, given []stopID) {
	var fresh []summary.State
	entries := make([]stopID, len(given))
	for i, id := range given {
		state := p.stop(id).state
		entry, isNew := p.stopAt(stopKey{p.Entry(state), r.label, r.reason, 0})
		p.link(id, entry, 0)
		entries[i] = entry
		if isNew {
			fresh = append(fresh, state)
		}
	}
	var next []handing
	for _, group := range p.callerGroups(fresh, r.label) {
		next = append(next, p.handingsOf(r, &group)...)
	}
	var staying []stopID
	for i, id := range given {
		if p.is(entries[i], calledFromOutside) {
			staying = append(staying, id)
		}
	}
	if staying != nil {
		p.tell(r, site, staying)
	}
	for _, h := range next {
		p.locate(r, h.site, h.stops)
	}
}

// handingsOf gives the stops of a call that no route has come to yet. For a function whose
// address is taken, it gives those of the calls through pointers.
func (p *placer) handingsOf(r *refusal, group *callerGroup) []handing {
	var handings []handing
	var fresh []stopID
	for i, state := range group.states {
		entry := p.known[stopKey{group.entries[i], r.label, r.reason, 0}]
		if p.g.Calls[group.call].Indirect {
			handings = append(handings, p.callsThroughPointers(r, entry, state)...)
			continue
		}
		id, isNew := p.stopAt(stopKey{state, r.label, r.reason, group.call})
		p.link(entry, id, 0)
		if isNew {
			p.calls[id], p.stop(id).role = group.step, atStatement
			fresh = append(fresh, id)
		}
	}
	if fresh != nil {
		handings = append(handings, handing{p.asWritten(group.step.Site), fresh})
	}
	return handings
}

// asWritten names a call through a pointer by that pointer, also if its targets are known. A baseline goes by that name.
func (p *placer) asWritten(site violation.Site) violation.Site {
	if !site.IsCall() {
		return site
	}
	call := site.Body.At(site.Instr)
	if _, known := p.KnownTargets(site.Body, call); known && !site.Callee.Annotated() {
		site.Callee = call.Extra.Bare
	}
	return site
}

func (p *placer) callsThroughPointers(r *refusal, entry stopID, state summary.State) []handing {
	s := p.newSearch(searchKey{label: r.label, kind: graph.TheArgument, reason: r.reason, forCalls: true})
	start := s.stopOf(visit{state: state})
	p.link(entry, start, 0)
	var handings []handing
	for _, found := range s.run() {
		p.calls[found.stop] = found.step
		handings = append(handings, handing{found.step.Site, []stopID{found.stop}})
	}
	if !p.reachesBlame(start) {
		p.stop(entry).role |= calledFromOutside
	}
	return handings
}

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
	// entries are the starts of the summaries that they lead to.
	entries []summary.State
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
			c.Budget.Spend(1)
			e := c.g.Edge(caller.Arc)
			if e.Step == 0 {
				continue
			}
			if _, known := index[e.Call]; !known {
				index[e.Call], all = len(all), append(all, callerGroup{call: e.Call, step: &c.g.Steps[e.Step]})
			}
			group := &all[index[e.Call]]
			c.hasTie = c.hasTie || group.step.At() != c.g.Steps[e.Step].At()
			group.states, group.entries = append(group.states, caller.State), append(group.entries, c.Entry(state))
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
