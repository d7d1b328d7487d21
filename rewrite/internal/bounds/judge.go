package bounds

// This file holds one case against the rules for bounded numbers.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/untrusted"
)

// largestTest is the largest constant that is taken for a test. A larger bound comes from a type.
const largestTest = 1 << 30

// slack is how many elements must be left over for a use to speak for those at a nearby constant offset.
const slack = 64

// goal is what a search asks.
type goal struct {
	// count is a size, or a number that is used by itself. It counts bytes if there is a pointer.
	count form
	// pointer is where the bytes lie, and sibling another buffer that the call uses with the same count.
	pointer, sibling *form
	// unit is the size of an element, for messages.
	unit int64
	// indexes says that count is the size of the one element that is used.
	indexes bool
	// outward lets the search go on to callers.
	outward bool
	// onlyAllocation asks whether the buffer was allocated from count, and text whether some text is trusted.
	onlyAllocation, text bool
}

// verdict is the answer for one case as it stands.
type verdict struct {
	fault *fault
	// focus has the symbols that more should be learnt of. With no fault it is nil if the case passes for good.
	focus []*symbol
	// addresses are the pointers through which those were read. Two reads may turn out to be one.
	addresses []*symbol
	// tested says that it passes with an untrusted number in it.
	tested bool
}

// access is a goal in the symbols of a view.
type access struct {
	object        *symbol
	offset, count form
	// reach is the end of what is used. It includes the object if that may have been moved.
	reach form
}

func (v *view) access() access {
	a := access{count: v.resolve(v.goal.count, v.home, nil)}
	if v.goal.pointer != nil {
		a.offset = v.resolve(*v.goal.pointer, v.home, nil)
		if a.object = a.offset.object(); a.object != nil && !a.object.copied.suspect {
			a.offset = a.offset.minus(a.object.alone)
		}
	}
	a.reach = a.offset.plus(a.count)
	return a
}

func (v *view) judge() verdict {
	a := v.access()
	isNull := v.goal.pointer != nil && a.object == nil && a.offset.isConstant()
	if clamped := v.clampedTooHigh(a); clamped != nil {
		refused := v.tooLarge(a, a.reach.constant, nil)
		refused.focus = v.around(clamped.alone, true)
		return refused
	} else if !isSuspect(a.offset) && !isSuspect(a.count) || isNull && !v.goal.onlyAllocation {
		return verdict{}
	}
	v.wasSuspect = true
	if v.gather(); v.impossible || !isSuspect(a.offset) && !isSuspect(a.count) {
		return verdict{}
	}
	size := v.allocation(a.object)
	if v.goal.onlyAllocation {
		return v.judgeAllocation(a, size)
	} else if size != nil && isSuspect(*size) {
		v.trust(*size)
	}
	v.settleNarrowings(a.reach)
	room, isArray := v.roomOf(a.object)
	if v.boundOf(a.reach) == unbounded && !v.fitsByRange(a, room, isArray) {
		return v.unboundedIn(a, a.reach)
	}
	for _, part := range []form{a.offset, a.count} {
		if s := v.negativeIn(part); s != nil {
			return v.refuse(a, s, Fault{Lack: untrusted.Negative})
		}
	}
	if s := v.negativeLimitIn(a.reach); s != nil {
		return v.refuse(a, s, Fault{Lack: untrusted.Negative})
	}
	if taken := v.subtractedIn(a); taken != nil {
		return v.unboundedIn(a, taken.alone)
	}
	if v.goal.pointer == nil {
		v.measure(a.count)
		return verdict{tested: true}
	}
	return v.judgeFit(a, room, size)
}

// allocation gives the size that an object was allocated with, or nil.
func (v *view) allocation(object *symbol) *form {
	for object != nil && object.kind == member && isOpenEnded(object.field) {
		object = object.x.object()
	}
	if object == nil || object.kind != allocated {
		return nil
	}
	return &object.x
}

func (v *view) roomOf(object *symbol) (size int64, isArray bool) {
	switch {
	case object == nil:
		return 0, false
	case object.kind == allocated && object.x.isConstant():
		return object.x.constant, true
	case object.kind == initial:
		return v.storedRoom(object.copied.of.x), false
	}
	return v.room(object)
}

// judgeAllocation passes if the count is part of the size that the object was allocated with.
func (v *view) judgeAllocation(a access, size *form) verdict {
	if a.object == nil && a.offset.isConstant() {
		return verdict{} // the allocation failed
	}
	var parts []*symbol
	if size != nil {
		size.leaves(func(s *symbol) { parts = append(parts, s) })
	}
	covered := true
	a.count.leaves(func(s *symbol) { covered = covered && (!s.copied.suspect || slices.Contains(parts, s)) })
	if covered {
		v.tested = true
		return verdict{tested: true}
	}
	refused := verdict{fault: &fault{}}
	if a.object != nil {
		refused.focus = objectsIn(a.object, nil)
	}
	return refused
}

// certain drops the terms that are believed to fit, whatever their value is.
func (v *view) certain(f form) form {
	return f.without(func(t term) bool {
		if !t.copied.suspect {
			isPosition := t.jumps() && t.copied.own != nil && v.highest(t.alone) < endless // the sender decides how far it has got
			return t.factor > 0 && v.valuesOf(t.symbol).high == endless && !isPosition
		}
		return t.factor > 0 && v.boundOf(t.alone) == believed
	})
}

// fitsByRange says whether a number with no test is too small to do harm.
func (v *view) fitsByRange(a access, room int64, isArray bool) bool {
	if a.object != nil && a.object.copied.suspect {
		return false
	}
	reach := v.certain(a.reach)
	if room == 0 && v.goal.sibling != nil && v.boundOf(a.offset) != unbounded {
		room, isArray = v.roomOf(v.resolve(*v.goal.sibling, v.home, nil).object())
		reach = v.certain(a.count)
	}
	if room == 0 && isArray {
		room = product(largestByte+1, max(1, v.goal.unit)) // a table of unknown length is taken to have room for a byte
	}
	v.tight = v.tight || room > 0
	return room > 0 && min(v.highest(a.reach), v.highest(reach)) <= room
}

// subtractedIn gives an untrusted number with no bound that is taken off an offset or a size, or nil.
func (v *view) subtractedIn(a access) *symbol {
	for _, part := range []form{a.offset, a.count} {
		for _, t := range part.terms {
			if t.factor < 0 && t.copied.suspect && !t.pointer && v.lowest(part) < 0 && v.highest(t.alone) > largestByte &&
				v.boundOf(t.alone) == unbounded && v.boundOf(part.times(-1)) == unbounded {
				return t.symbol
			}
		}
	}
	return nil
}

// judgeFit sees whether a bounded number fits its buffer.
func (v *view) judgeFit(a access, room int64, size *form) verdict {
	passed := verdict{tested: true}
	if room > 0 && marksRest(a.object, room) {
		return passed
	} else if room == 0 {
		if size != nil && !isSuspect(*size) {
			passed.focus = addLeaves(nil, *size)
		} else if size == nil && a.object != nil && !a.object.isComputed() && (!a.object.copied.suspect || !a.count.isConstant()) {
			passed.focus = []*symbol{a.object}
		}
		return passed
	}
	reach := v.certain(a.reach)
	most := min(v.highest(a.reach), v.highest(reach))
	added := slices.IndexFunc(reach.terms, func(t term) bool { return t.copied.suspect && t.factor > 0 })
	v.tight = v.tight || most <= room && room-most < slack*v.goal.unit
	switch {
	case v.highest(a.reach) <= room:
	case most <= room || most > largestTest || v.cutShort || added < 0 || v.isBelieved(reach):
		if refused, is := v.judgeReceived(a, room); is {
			return refused
		}
		passed.focus = v.around(a.reach, true)
	default:
		return v.tooLarge(a, most, reach.terms[added].symbol)
	}
	return passed
}

// marksRest says whether an object is a short array that ends a struct which is laid over bytes. It stands for all that follows.
func marksRest(object *symbol, room int64) bool {
	const longest = 32
	if object.kind != member || room > longest || object.field.Type.Kind != ir.Array || !isLast(object.field) {
		return false
	}
	switch root := rootOf(object.alone); {
	case root == nil:
		return false
	case root.kind == variable:
		return root.variable.Type.Kind == ir.Array && root.variable.Type.Elem.Size == 1
	default:
		return root.copied.suspect || root.typ != nil && root.typ.Pointee().Size == 1
	}
}

// clampedTooHigh gives an untrusted number that has been replaced by a constant that does not fit, or nil.
func (v *view) clampedTooHigh(a access) *symbol {
	room, _ := v.roomOf(a.object)
	if !v.wasSuspect || !a.reach.isConstant() || room == 0 || a.reach.constant <= room || v.top != v.home {
		return nil
	}
	v.gather()
	for _, f := range v.all {
		s := form{terms: f.terms}.times(-1).only()
		if s != nil && !v.impossible && s.copied.suspect && f.constant*v.goal.unit >= room &&
			v.boundOf(s.alone) != believed && v.highest(s.alone) >= f.constant {
			return s
		}
	}
	return nil
}

// tooLarge refuses a use that reaches most bytes into its buffer. A nil culprit stands for a constant.
func (v *view) tooLarge(a access, most int64, culprit *symbol) verdict {
	room, _ := v.roomOf(a.object)
	if v.goal.indexes {
		most -= a.count.constant
	}
	found := Fault{Lack: untrusted.TooLarge, Most: most / v.goal.unit, Room: room / v.goal.unit}
	if culprit == nil {
		return verdict{fault: &fault{Fault: found}}
	}
	return v.refuse(a, culprit, found)
}

// unboundedIn refuses the term of a form that has no bound.
func (v *view) unboundedIn(a access, f form) verdict {
	var culprit *symbol
	for _, t := range f.terms {
		if t.factor > 0 && t.copied.suspect && (culprit == nil || v.boundOf(t.alone) == unbounded && v.highest(t.alone) > largestByte || v.boundOf(culprit.alone) != unbounded) {
			culprit = t.symbol
		}
	}
	lack := untrusted.NoTest
	for _, i := range culprit.copied.uses {
		if fact := &v.all[i]; fact.defines == nil && fact.bounds(term{culprit, 1}, f) && !fact.unsigned {
			lack = untrusted.UntrustedLimit
		}
	}
	if culprit.kind == counted {
		lack = untrusted.Counter
	}
	return v.refuse(a, culprit, Fault{Lack: lack})
}

func (v *view) refuse(a access, s *symbol, found Fault) verdict {
	culprit := culpritIn(s)
	found.Taint = culprit.taint
	focus := v.around(a.offset.plus(a.count.without(func(t term) bool { return a.offset.factorOf(t.symbol) != 0 })), found.Lack == untrusted.TooLarge)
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
