package check

// This file finds which refusals lie behind each violation, and the one that its message tells of.

import (
	"slices"

	"flowcc/rewrite/internal/flow/circuit"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir/violation"
)

// reach is a refusal that lies behind a violation.
type reach struct {
	*refusal
	// left has the scenarios of reduction.go in which it still does.
	left summary.Scenarios
}

// lead is the refusal that the message of a violation tells of, and the route to it.
type lead struct {
	reach
	at    *violation.Site
	route []stopID
}

// A run of the circuit has one lane of bits for each of several refusals. A lane has the scenarios of reduction.go, and one in which nothing is cut.
const (
	laneBits = 3
	lanes    = summary.MostScenarios / laneBits
	lane     = 1<<laneBits - 1
)

// reachFinder is the state of findReaches.
type reachFinder struct {
	*checker
	spread *spread
	// fromSinks has, by stop, the scenarios in which any route gets there.
	fromSinks []summary.Scenarios
	// leads is indexed as the violations are.
	leads []lead
}

// findReaches fills in the reaches, and gives the lead of each violation. One that has no witness has no refusal in it.
func (c *checker) findReaches() []lead {
	f := &reachFinder{checker: c, spread: c.errors.newSpread(c.reducedSurvivors()), leads: make([]lead, len(c.found))}
	f.fromSinks = slices.Clone(f.spread.fromSinks())
	f.spread.reset()
	routes := f.wireRoutes()
	for first := 0; first < len(c.refusals); first += lanes {
		f.noteReaches(routes, first)
	}
	f.findRoutes()
	return f.leads
}

// The inputs of the circuit are one for each value that a lane can have, and then one for each refusal.
func inputOfRefusal(i int) int { return lane + i }

func gateOf(in summary.Scenarios) circuit.Gate {
	if in&lane == lane {
		return circuit.Always
	}
	return circuit.Input(int(in & lane))
}

// wireRoutes makes a circuit with two outputs for each violation: the routes to any of its witnesses, and to those that can lead.
func (f *reachFinder) wireRoutes() *circuit.Reduced {
	c := circuit.New(inputOfRefusal(len(f.refusals)))
	starts := make([]circuit.Gate, f.errors.stops.Len())
	for i, r := range f.refusals {
		for _, id := range r.stops {
			own := c.And(gateOf(f.fromSinks[id]), circuit.Input(inputOfRefusal(i)))
			starts[id] = c.Or(starts[id], own)
		}
	}
	alive := f.errors.wire(c, wiring{
		present: func(id stopID) circuit.Gate { return gateOf(f.spread.present[id]) },
		start:   func(id stopID) circuit.Gate { return starts[id] },
		open:    func(arc int32) circuit.Gate { return gateOf(f.spread.open(arc)) },
	})
	var outputs []circuit.Gate
	for _, v := range f.found {
		var all, leading []circuit.Gate
		for _, w := range f.witnesses[v] {
			all = append(all, alive[w.stop])
			if w.canLead() {
				leading = append(leading, alive[w.stop])
			}
		}
		outputs = append(outputs, c.Or(all...), c.Or(leading...))
	}
	f.Budget.Spend(c.Size() / gatesPerStep)
	return c.Reduce(outputs)
}

// gatesPerStep is how many gates and terms of a circuit count as one step of the budget.
const gatesPerStep = 4

// canLead says whether a witness has the label in the value that its violation names.
func (w witness) canLead() bool { return w.at.At() == w.At() }

// noteReaches adds as many refusals as there are lanes to the violations that their routes get to.
func (f *reachFinder) noteReaches(routes *circuit.Reduced, first int) {
	refusals := f.refusals[first:min(first+lanes, len(f.refusals))]
	var inputs []circuit.Signal
	for value := range lane {
		inputs = append(inputs, circuit.Signal{Index: value, On: inEveryLane(uint64(value))})
	}
	for i := range refusals {
		inputs = append(inputs, circuit.Signal{Index: inputOfRefusal(first + i), On: lane << (i * laneBits)})
	}
	var toAny uint64
	for _, output := range routes.Run(inputs) {
		number, isOfAny := output.Index/2, output.Index%2 == 0
		if isOfAny {
			toAny = output.On
		}
		v := f.found[number]
		reaches := f.reaches[v]
		for i, r := range refusals {
			own := reach{r, summary.Scenarios(toAny >> (i * laneBits) & lane)}
			switch {
			case output.On>>(i*laneBits)&lane == 0:
			case isOfAny:
				reaches = append(reaches, own)
			case v.Reason == r.reason:
				f.leads[number].offer(own)
			}
		}
		f.reaches[v] = reaches
	}
	f.Budget.Spend(routes.Steps)
}

func inEveryLane(value uint64) (word uint64) {
	for i := range lanes {
		word |= value << (i * laneBits)
	}
	return word
}

// offer makes a reach the lead, if it matters more than the earlier ones.
func (l *lead) offer(r reach) {
	if l.refusal == nil || rankOf(&r.site, r.derived()) < rankOf(&l.site, l.derived()) {
		l.reach = r
	}
}

// findRoutes gives each lead the shortest route from its refusal.
func (f *reachFinder) findRoutes() {
	led := map[*refusal][]int{}
	for number, l := range f.leads {
		led[l.refusal] = append(led[l.refusal], number)
	}
	for _, r := range f.refusals {
		if led[r] != nil {
			f.findRoutesFrom(r, led[r])
		}
	}
}

// findRoutesFrom spreads from a refusal until it has met a witness of each of some violations.
func (f *reachFinder) findRoutesFrom(r *refusal, violations []int) {
	type goal struct {
		*lead
		at *violation.Site
	}
	goals := map[stopID][]goal{}
	for _, number := range violations {
		for _, w := range f.witnesses[f.found[number]] {
			if w.canLead() {
				goals[w.stop] = append(goals[w.stop], goal{&f.leads[number], w.at})
			}
		}
	}
	for _, id := range r.stops {
		f.spread.reach(id, 0, f.fromSinks[id])
	}
	missing := len(violations)
	for id := range f.spread.nearestFirst {
		for _, g := range goals[id] {
			if g.lead.at == nil {
				g.lead.at, g.route = g.at, f.spread.routeTo(id)
				missing--
			}
		}
		if missing == 0 {
			break
		}
	}
	f.Budget.Spend(len(f.spread.reached))
	f.spread.reset()
}
