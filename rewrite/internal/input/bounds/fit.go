package bounds

// This file holds a number that has a bound against the size of its buffer.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
)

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
		if again := v.judgeReceived(a, room); again.fault != nil {
			return again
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
	found := Fault{Lack: violation.Overflows, Most: most / v.goal.unit, Room: room / v.goal.unit}
	if culprit == nil {
		return verdict{fault: &fault{Fault: found}}
	}
	return v.refuse(a, culprit, found)
}
