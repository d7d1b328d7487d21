package check

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// This file finds the statements by which a secret first enters storage that other code shares.

// maxCandidates bounds them. The findings that only later ones carry stand alone.
const maxCandidates = 1023

// statement is all the calls of one function, or all the stores to one name, in a function. One line of a policy releases it.
type statement struct {
	function, subject string
	isCall            bool
}

func statementAt(site *violation.Site) statement {
	return statement{site.Body.Name(), site.Subject(), site.IsCall()}
}

// candidate is a statement that may be a cause.
type candidate struct {
	// at is where it stands, with a label in some states.
	at     violation.Site
	label  summary.Label
	states []summary.State
	// storage is the first shared node that it reaches, and global says that all code sees that.
	storage graph.Node
	global  bool
	// distance is how far it is from the annotation.
	distance int
}

// entersGlobal and entersMember are the two ways into shared storage. The second is a write to a struct of some caller's.
func (c *checker) entersGlobal(arc int32) bool { return c.g.Nodes[c.g.End(arc)]&graph.Global != 0 }

func (c *checker) entersMember(arc int32) bool {
	e := c.g.Edge(arc)
	return arc < 0 && e.Crossing == graph.Enters && (e.Kind == graph.Field || e.Kind == graph.Same) && c.g.Members[e.From] != nil
}

// The scenarios in which no label has entered a global, and no kind of shared storage.
const beforeGlobals, beforeMembers summary.Scenarios = 1, 2

func (c *checker) candidates() []candidate {
	left := c.WhatIf(summary.Cuts{
		Arc: func(arc int32) (closed, _ summary.Scenarios) {
			switch {
			case c.entersGlobal(arc):
				closed = beforeGlobals | beforeMembers
			case c.entersMember(arc):
				closed = beforeMembers
			}
			return closed, 0
		},
		Source: func(*graph.Source) summary.Scenarios { return 0 },
	})
	finder := &candidateFinder{checker: c, left: left, index: map[labelledSite]int{}}
	for p := range left.AtCuts {
		finder.noteEntrance(p)
	}
	finder.addCopies()
	return finder.located()
}

type labelledSite struct {
	at    position
	label summary.Label
}

// candidateFinder gathers the stores into shared storage, with the states that they are made in.
type candidateFinder struct {
	*checker
	left   *summary.Survivors
	stores []candidate
	index  map[labelledSite]int
}

// noteEntrance sees to a provenance whose arc enters shared storage.
func (f *candidateFinder) noteEntrance(p summary.Provenance) {
	global, scenario := f.entersGlobal(p.Arc), beforeMembers
	if global {
		scenario = beforeGlobals
	}
	if f.left.Inside(p.From)&f.left.Inside(before(p))&scenario == 0 {
		return
	}
	step, state := f.lastStore(p, scenario)
	if step == nil {
		step, state = f.lastSharing(p, scenario)
	}
	if step == nil {
		return
	}
	for _, l := range f.Labels(state) {
		if f.Kind(l) != graph.Secret || f.left.Of(state, l)&scenario == 0 {
			continue
		}
		key := labelledSite{position{body: step.Body, instr: step.Instr}, l}
		if _, known := f.index[key]; !known {
			f.index[key], f.stores = len(f.stores), append(f.stores, candidate{at: step.Site, label: l, storage: f.g.End(p.Arc)})
		}
		store := &f.stores[f.index[key]]
		store.global = store.global || global
		if !slices.Contains(store.states, state) {
			store.states = append(store.states, state)
		}
	}
}

// addCopies adds each copy that fills an object which several of the stores then share. One line will do for them all:
//
//	memcpy(text + at, password, n); login->user = text; login->realm = text + 8;
func (f *candidateFinder) addCopies() {
	feeds := map[labelledSite]int{}
	for _, store := range f.stores {
		f.retrace(store.states[0], store.label, false, func(from summary.State, arc int32, inside bool) {
			step := &f.g.Steps[f.g.Edge(arc).Step]
			key := labelledSite{position{body: step.Body, instr: step.Instr}, store.label}
			if _, known := f.index[key]; known || inside || arc <= 0 || step.Body != store.at.Body || !fillsHeap(&step.Site) {
				return
			}
			feeds[key]++
			if feeds[key] == 2 {
				copied := store
				copied.at, copied.states = step.Site, []summary.State{from}
				f.stores = append(f.stores, copied)
			}
		})
	}
}

// fillsHeap says whether a site is a call of the C library that writes through a pointer, and not to a variable.
func fillsHeap(site *violation.Site) bool {
	if site.Use != violation.Written || site.Callee == nil || !site.Callee.Builtin {
		return false
	}
	target := site.Body.Uncast(site.Target)
	for target.Op == ir.Offset {
		target = site.Body.Uncast(target.X)
	}
	return target.Op == ir.Load
}

// lastStore goes back from a provenance to the statement that stored the label, and gives the state before it.
func (f *candidateFinder) lastStore(p summary.Provenance, scenario summary.Scenarios) (*graph.Step, summary.State) {
	var state summary.State
	for steps := 0; steps < maxRetraced; steps++ {
		step := &f.g.Steps[f.g.Edge(p.Arc).Step]
		switch source := f.Source(p); {
		case source != nil && f.g.Steps[source.Step].Stores():
			return &f.g.Steps[source.Step], state
		case source != nil || p.From == 0:
			return nil, 0
		case p.Call != 0 && f.g.Stores(f.g.Edge(p.Arc)):
			return f.givingStep(p), p.Call
		case p.Arc > 0 && f.g.Stores(f.g.Edge(p.Arc)):
			return step, p.From
		}
		state = before(p)
		p = f.left.Provenance(state, scenario)
	}
	return nil, 0
}

// lastSharing is lastStore for a label that no statement has stored, as that of a struct which a callback lays over its void *.
// It gives the statement that has handed on the pointer, by which the label has come back.
func (f *candidateFinder) lastSharing(p summary.Provenance, scenario summary.Scenarios) (*graph.Step, summary.State) {
	for steps := 0; p.From != 0 && steps < maxRetraced; steps++ {
		if e := f.g.Edge(p.Arc); f.g.Stores(e) {
			return &f.g.Steps[e.Step], before(p)
		}
		p = f.left.Provenance(before(p), scenario)
	}
	return nil, 0
}

// givingStep is the argument by which a call is given the label that it writes to another.
func (f *candidateFinder) givingStep(p summary.Provenance) *graph.Step {
	if f.g.Stores(f.g.Edge(p.Entry)) {
		return &f.g.Steps[f.g.Edge(p.Entry).Step]
	}
	return &f.g.Steps[f.g.Edge(p.Arc).Step]
}

// located moves each store to where an error would stand, and keeps one candidate for each statement. The nearest come first.
func (f *candidateFinder) located() []candidate {
	slices.SortStableFunc(f.stores, func(a, b candidate) int { return cmp.Compare(rankOfStorage(&a), rankOfStorage(&b)) })
	var all []candidate
	known := map[statement]bool{}
	p := f.newPlacer(nil)
	for _, store := range f.stores {
		p.tell = func(r *refusal, site violation.Site, at []stopID) {
			named, states := statementAt(&site), p.statesOf(at)
			isFirst := slices.ContainsFunc(states, func(s summary.State) bool { return f.left.Of(s, r.label)&beforeGlobals != 0 })
			if isFirst && !known[named] && named.function != "" && named.subject != "" && len(all) < maxCandidates {
				known[named], all = true, append(all, candidate{site, r.label, states, store.storage, store.global, f.distanceOf(states[0], r.label)})
			}
		}
		p.locate(&refusal{label: store.label, reason: policy.Leak}, store.at, p.stopsAt(store.states, store.label, 0))
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(a.distance, b.distance) })
	return all
}

// distanceOf counts the statements on the shortest way from the annotation to a state.
func (c *checker) distanceOf(state summary.State, l summary.Label) (statements int) {
	c.retrace(state, l, true, func(_ summary.State, arc int32, inside bool) {
		if c.g.Edge(arc).Step != 0 && !inside {
			statements++
		}
	})
	return statements
}

func rankOfStorage(c *candidate) int {
	if c.global {
		return 0
	}
	return 1
}
