// Package bounds decides whether an untrusted number is bounded where it is
// used. It follows no label: the flow graph tells it which values may be untrusted.
//
// Each value of a function is a linear form over symbols, and each test is an
// inequality between such forms. A use is first judged by the tests that dominate
// it. If that does not settle it, the search splits into cases, one for each path
// into a join, each return of a helper and each caller, until every case passes
// or one fails that nothing more can be learnt about.
package bounds

// This file has what the rest of flowcc sees of the package.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/library"
)

// Site is one instruction.
type Site struct {
	Body  *ir.Body
	Instr ir.Value
}

// Labels is what the flow graph knows. A nil Taint stands for a trusted value.
type Labels interface {
	// Number is about a value itself, and Data about what it points to.
	Number(b *ir.Body, v ir.Value) Taint
	Data(b *ir.Body, v ir.Value) Taint
	Param(b *ir.Body, i int) Taint
	// Fills says whether input is written, as bytes, through a parameter.
	Fills(b *ir.Body, i int) bool
	// Follows says whether labels are followed into a function's body.
	Follows(f *ir.Function) bool
}

// Taint is the ways in which untrusted input reaches a value.
type Taint interface {
	// Direct is false for a pointer that an untrusted number has only moved, and a counter that it only limits.
	Direct() bool
	// Given says whether all of it came into a function by the calls of that.
	Given(callee *ir.Body) bool
	// From gives what is left of it in one call of a function, or nil.
	From(callee *ir.Body, call Site) Taint
	// Origins lists the stores, library calls and returns that last had it in hand. It is false if there are others.
	Origins() ([]Origin, bool)
}

// Origin is a Store, a Return, or a Call that fills the buffer Target.
type Origin struct {
	Site
	Target ir.Value
}

// Fault is a use of a number that is not bounded.
type Fault struct {
	// Site is the use, and Value the number or the pointer.
	Site
	Value ir.Value
	Sink  library.Sink
	// Calls lead outward from the use to the call where the error stands, if that is not the use.
	Calls []Site
	Lack  violation.Lack
	// Most is the largest index or end that the tests allow, and Room the length of the buffer. Both may be 0.
	Most, Room int64
	// Taint is that of the number at fault.
	Taint Taint
}

// Program is what is known of a program so far. Functions are only looked at when a question leads there.
type Program struct {
	labels    Labels
	bodies    []*ir.Body
	functions map[*ir.Body]*function
	effects
	table
	layouts map[*ir.Record]layout
	offsets map[*ir.Field]int64
	// stored remembers the bounds of what lies in memory.
	stored  map[*symbol]*storedBound
	origins map[originKey]*storedBound
	rooms   map[effect]int64
	lengths map[effect]int64
	// reported has the steps that there is a fault for.
	reported map[cause]bool
	// spare has the views that have been released.
	spare []*view
}

// New starts on the bodies of a linked program.
func New(bodies []*ir.Body, labels Labels) *Program {
	p := &Program{
		labels: labels, bodies: bodies, functions: map[*ir.Body]*function{}, table: newTable(new(int32)),
		layouts: map[*ir.Record]layout{}, offsets: map[*ir.Field]int64{},
		stored: map[*symbol]*storedBound{}, origins: map[originKey]*storedBound{}, rooms: map[effect]int64{},
		lengths: map[effect]int64{}, reported: map[cause]bool{},
	}
	p.findEffects()
	return p
}

// Faults judges all the uses of numbers in a body.
func (p *Program) Faults(b *ir.Body) []Fault {
	if !p.touches(b) {
		return nil
	}
	var faults []Fault
	f := p.function(b)
	// settled has the uses that speak for any like them further on.
	settled := map[useKey][]use{}
	exhausted, doubted := 0, 0
	f.eachUse(func(u use) {
		key := u.key()
		if slices.ContainsFunc(settled[key], func(earlier use) bool { return earlier.covers(&u) && f.dominates(earlier.at, u.at) }) {
			return
		}
		s := p.newSearch(f, u.at, u.goal, useBudget)
		if exhausted >= patience {
			s.budget, s.credit = s.budget/4, s.credit/4
		}
		if doubted >= patience {
			s.doubts /= 4
		}
		out := s.run()
		if out.faults == nil && s.budget <= 0 {
			exhausted++
		}
		if out.faults == nil && s.doubts <= 0 {
			doubted++
		}
		if u.tight = s.tight; out.faults == nil || u.isMovedElsewhere() {
			settled[key] = append(settled[key], u)
		}
		for _, found := range out.faults {
			if p.reported[found.step] {
				continue
			}
			p.reported[found.step] = found.step.of != nil
			found.Site, found.Value, found.Sink = Site{b, u.at}, u.value, u.sink
			if found.ofPointer && u.pointer != 0 {
				found.Value, found.Sink = u.pointer, library.OffsetSink
			}
			faults = append(faults, found.Fault)
		}
	})
	return faults
}

func (p *Program) touches(b *ir.Body) bool {
	for i := range b.Instrs {
		if b.Func != nil && p.labels.Number(b, ir.Value(i)) != nil {
			return true
		}
	}
	return false
}

// callee gives the body that a call goes to, if that is known and labels are followed into it.
func (p *Program) callee(b *ir.Body, call *ir.Instr) *ir.Body {
	if f := b.Callee(call); f != nil && len(f.Bodies) == 1 && p.labels.Follows(f) && !f.Facts().Is(library.Pure) {
		return f.Bodies[0]
	}
	return nil
}
