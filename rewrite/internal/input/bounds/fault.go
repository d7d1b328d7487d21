package bounds

// This file says which number is at fault in a case, and what could yet clear it.

import (
	"slices"

	"flowcc/rewrite/internal/ir/violation"
)

type fault struct {
	Fault
	// level is that of the function where the number came about. The error stands no further out.
	level     int
	ofPointer bool
	// step is set if the number moved a position in a loop. All that uses the position has that one cause.
	step cause
}

// cause is a symbol of a function, and the call that it came out of, if any.
type cause struct {
	of   *symbol
	call Site
}

// stepCause gives the cause for a number that came about in an earlier round of a loop.
func stepCause(culprit *symbol) (c cause) {
	in := culprit.copied.event.in
	if in == nil || culprit.kind == counted {
		return c
	}
	if run := in.run(); run.depth > 0 {
		c.call = Site{run.caller.f.body, run.call}
	}
	for ; in.later == nil; in = in.caller {
		if in.depth == 0 {
			return cause{}
		}
	}
	c.of = culprit.copied.of
	return c
}

// unboundedIn refuses the term of a form that has no bound.
func (v *view) unboundedIn(a access, f form) verdict {
	var culprit *symbol
	for _, t := range f.terms {
		if t.factor > 0 && t.copied.suspect && (culprit == nil || v.boundOf(t.alone) == unbounded && v.highest(t.alone) > largestByte || v.boundOf(culprit.alone) != unbounded) {
			culprit = t.symbol
		}
	}
	lack := violation.NoTest
	for _, i := range culprit.copied.uses {
		if fact := &v.all[i]; fact.defines == nil && fact.bounds(term{culprit, 1}, f) && !fact.unsigned {
			lack = violation.UntrustedLimit
		}
	}
	if culprit.kind == counted {
		lack = violation.Counter
	}
	return v.refuse(a, culprit, Fault{Lack: lack})
}

func (v *view) refuse(a access, s *symbol, found Fault) verdict {
	culprit := culpritIn(s)
	found.Taint = culprit.taint
	focus := v.around(a.offset.plus(a.count.without(func(t term) bool { return a.offset.factorOf(t.symbol) != 0 })), found.Lack == violation.Overflows)
	if a.object != nil {
		focus = objectsIn(a.object, focus)
	}
	var addresses []*symbol
	for _, read := range focus {
		if read.kind == initial {
			read.x.leaves(func(pointer *symbol) {
				if pointer.pointer {
					addresses = objectsIn(pointer, addresses)
				}
			})
		}
	}
	if size := v.allocation(a.object); size != nil {
		focus = addLeaves(focus, *size)
	}
	if room, _ := v.roomOf(a.object); room == 0 && v.goal.sibling != nil && v.highest(a.count) < 1<<24 {
		if other := v.resolve(*v.goal.sibling, v.home, nil).object(); other != nil {
			focus = objectsIn(other, focus)
		}
	}
	refused := &fault{Fault: found, level: culprit.copied.level, ofPointer: a.count.factorOf(s) == 0}
	if refused.ofPointer {
		refused.step = stepCause(culprit)
	}
	return verdict{fault: refused, focus: focus, addresses: addresses}
}

// objectsIn adds the pointer that tells how large an object is.
func objectsIn(object *symbol, focus []*symbol) []*symbol {
	for object != nil && object.kind == member && isOpenEnded(object.field) {
		object = object.x.object()
	}
	if object == nil || object.isComputed() || slices.Contains(focus, object) {
		return focus
	}
	return append(focus, object)
}

// culpritIn gives an untrusted symbol that a suspect one is computed from.
func culpritIn(s *symbol) *symbol {
	culprit := s
	s.leaves(func(leaf *symbol) {
		if leaf.copied.suspect && culprit.isComputed() {
			culprit = leaf
		}
	})
	return culprit
}

// around lists the untrusted symbols of a form, and those that the facts tie to them. With limits, it lists the trusted ones too.
func (v *view) around(f form, limits bool) []*symbol {
	const most = 16
	var tied []*symbol
	var tie func(form)
	tie = func(f form) {
		for _, t := range f.terms {
			if (limits || t.copied.suspect) && len(tied) < most && !slices.Contains(tied, t.symbol) {
				if tied = append(tied, t.symbol); masked <= t.kind && t.kind < compared {
					tie(t.x)
					tie(t.y)
				}
			}
		}
	}
	tie(f)
	for i := 0; i < len(tied); i++ {
		for _, use := range tied[i].copied.uses {
			if fact := &v.all[use]; fact.bounds(term{tied[i], 1}, f) {
				tie(fact.form)
			}
		}
	}
	return slices.DeleteFunc(tied, (*symbol).isComputed)
}
