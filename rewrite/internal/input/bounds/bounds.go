// Package bounds decides whether an untrusted number is bounded where it is
// used. It follows no label: the flow graph tells it which values may be untrusted.
//
// Each value of a function is a linear expression over symbols, and each test is an
// inequality between such expressions. A use is first judged by the tests that dominate
// it. If that does not settle it, the search splits into cases, one for each path
// into a join, each return of a helper and each caller, until every case passes
// or one fails that nothing more can be learnt about.
//
// The files fall into three parts:
//
//	what a function computes   effects types function value memory call condition loop step update untouched
//	one case                   scope view assume judge fit received fault
//	the search                 use budget search split stored clean
//
// Package prover does the arithmetic. Package guess lists all that is taken for granted, also in this package.
package bounds

// This file has what the rest of flowcc sees of the package.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/library"
)

// Fault is a use of a number that is not bounded.
type Fault struct {
	// Point is the use, and Value the number or the pointer.
	ir.Point
	Value ir.Value
	Sink  library.Sink
	// Calls lead outward from the use to the call where the error stands, if that is not the use.
	Calls []ir.Point
	Lack  violation.Lack
	// Most is the largest index or end that the tests allow, and Capacity the length of the buffer. Both may be 0.
	Most, Capacity int64
	// Taint is that of the number at fault.
	Taint untrusted.Taint
}

// Program is what is known of a program so far. Functions are only looked at when a question leads there.
type Program struct {
	labels    untrusted.Labels
	bodies    []*ir.Body
	functions map[*ir.Body]*function
	// symbols has those of all the functions.
	symbols linear.Table
	effects
	layouts map[*ir.Record]layout
	offsets map[*ir.Field]int64
	// These remember what the stores to memory say of it.
	storedBounds  map[*linear.Symbol]*storedBound
	originBounds  map[originKey]*storedBound
	capacities    map[action]int64
	storedLengths map[action]int64
	// reported has the steps that there is a fault for.
	reported map[cause]bool
	// spareViews have been released.
	spareViews []*view
}

// New starts on the bodies of a linked program.
func New(bodies []*ir.Body, labels untrusted.Labels) *Program {
	p := &Program{
		labels: labels, bodies: bodies, functions: map[*ir.Body]*function{},
		layouts: map[*ir.Record]layout{}, offsets: map[*ir.Field]int64{},
		storedBounds: map[*linear.Symbol]*storedBound{}, originBounds: map[originKey]*storedBound{},
		capacities: map[action]int64{}, storedLengths: map[action]int64{}, reported: map[cause]bool{},
	}
	p.findEffects()
	return p
}

// Faults judges all the uses of numbers in a body.
func (p *Program) Faults(b *ir.Body) []Fault {
	if !p.hasTaint(b) {
		return nil
	}
	var faults []Fault
	var spent exhaustion
	f := p.function(b)
	// settled has the uses that speak for any like them further on.
	settled := map[useKey][]use{}
	f.eachUse(func(u use) {
		key := u.key()
		if slices.ContainsFunc(settled[key], func(earlier use) bool { return earlier.covers(&u) && f.dominates(earlier.at, u.at) }) {
			return
		}
		s := p.newSearch(f, u.at, u.goal, useBudget)
		spent.cut(&s.budget)
		out := s.run()
		if out.faults == nil {
			spent.count(&s.budget)
		}
		u.tight = s.tight
		if out.faults == nil || u.isMovedElsewhere() {
			settled[key] = append(settled[key], u)
		}
		for _, found := range out.faults {
			if !p.reported[found.step] {
				p.reported[found.step] = found.step.symbol != nil
				faults = append(faults, found.atUse(b, &u))
			}
		}
	})
	return faults
}

func (p *Program) hasTaint(b *ir.Body) bool {
	for i := range b.Instrs {
		if b.Func != nil && p.labels.Number(b, ir.Value(i)) != nil {
			return true
		}
	}
	return false
}
