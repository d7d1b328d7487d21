package summary

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// This file carries out the releases with to(...) and if_stored. A state has the number of an excuse.

// maxExcuses bounds them. Past it a further release has no effect, so that more is refused.
const maxExcuses = 1 << 10

// exactExcuses is the number of states up to which each excuse is followed by itself.
const exactExcuses = 200_000

// excuse is what such releases allow of a label.
type excuse struct {
	// now holds already, and onceStored will when the label gets to a global. That ends with the call that it came in by.
	now, onceStored ir.Permit
}

type excuses struct {
	all     []excuse
	numbers map[excuse]uint16
}

func newExcuses() excuses { return excuses{[]excuse{{}}, map[excuse]uint16{{}: 0}} }

// set gives a fact an excuse. One that is released to all sinks is gone, and has no channels.
func (x *excuses) set(f *Fact, e excuse) {
	if _, known := x.numbers[e]; !known && len(x.all) < maxExcuses {
		x.numbers[e], x.all = uint16(len(x.all)), append(x.all, e)
	}
	f.excused = x.numbers[e]
	if e.now.All {
		f.Channels = 0
	}
}

// ReleasedTo gives the functions that the labels in a state may reach.
func (s *Solver) ReleasedTo(state State) policy.Set {
	return s.excuses.all[s.fact(state).excused].now.Sinks
}

// isOutdone says whether a flood has brought a label to the same place with no release. The released one can then
// reach no further sink, and each to(...) on its way would double the states. The findings stay the same without it,
// but WhatIf may take some to go that it alone would keep.
func (s *Solver) isOutdone(f Fact) bool {
	own := s.excuses.all[f.excused]
	if s.facts.Len() < s.exactExcuses || own.now == (ir.Permit{}) {
		return false
	}
	var known bool
	f.excused, known = s.excuses.numbers[excuse{onceStored: own.onceStored}]
	return known && s.find(f) != 0
}

// excuseAt applies the releases of an arc to the fact at its end.
func (s *Solver) excuseAt(next *Fact, arc int32, c *class) {
	e := s.g.Edge(arc)
	var stored, passed ir.Permit
	if s.g.ReleasesStores && s.g.Steps[e.Step].Filter != 0 && s.g.Stores(e) {
		stored = c.ifStored[s.g.Steps[e.Step].Filter]
	}
	if e.Filter != 0 {
		passed = c.toSinks[e.Filter]
	}
	if next.excused == 0 && stored == (ir.Permit{}) && passed == (ir.Permit{}) {
		return
	}
	own := s.excuses.all[next.excused]
	own.now = own.now.Add(passed)
	switch {
	case s.g.Nodes[next.Node]&graph.Global != 0:
		own = excuse{now: own.now.Add(own.onceStored).Add(stored)}
	case !s.g.EntersCall(arc):
		own.now = own.now.Add(stored)
	case !c.contextInsensitive:
		own.onceStored = own.onceStored.Add(stored)
	}
	s.excuses.set(next, own)
}

// excuseOnReturn takes back what waited for a store during the call.
func (s *Solver) excuseOnReturn(next *Fact, caller State) {
	if next.excused != 0 && next.Channels != 0 {
		own := s.excuses.all[next.excused]
		own.onceStored = s.excuses.all[s.fact(caller).excused].onceStored
		s.excuses.set(next, own)
	}
}

// excuseAtSource applies if_stored to the label that a store gives to an alias.
func (s *Solver) excuseAtSource(f *Fact, step int32) {
	if filter := s.g.Steps[step].Filter; filter != 0 && s.g.Steps[step].Stores() {
		s.excuses.set(f, excuse{now: s.classes[s.contexts[f.context].class].ifStored[filter]})
	}
}
