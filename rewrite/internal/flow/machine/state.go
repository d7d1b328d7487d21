package machine

// This file has what is known at one instruction: of each register, and of the slots of the stack.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/flow/machine/assembly"
)

// region is what a pointer leads to.
type region uint8

const (
	noRegion   region = iota // it is a number, or a pointer that was loaded
	plainData                // behind a parameter that leads to no secret
	secretData               // behind one that leads to nothing else
	stackSlot                // the stack, at a known offset
	anyRegion
)

// value is what is known of a register or a slot.
type value struct {
	Secrecy
	// via is the last line at which it was worked on, and setAt the line of the instruction that wrote it.
	via, setAt Line
	region     region
	// offset is, for a stackSlot, from the stack pointer at the function's start. For secretData it is the witness.
	offset int64
}

// mix gives what is computed from two values.
func mix(a, b value) value {
	if b.Certainty > a.Certainty {
		a.Secrecy, a.via, a.setAt = b.Secrecy, b.via, b.setAt
	}
	switch {
	case a.region == noRegion:
		a.region, a.offset = b.region, b.offset
	case b.region != noRegion && (a.region != b.region || a.offset != b.offset):
		a.region, a.offset = anyRegion, 0
	}
	return a
}

// slot is some bytes of the stack.
type slot struct {
	from, to int64
	value
}

// state is what is known before an instruction. Its slots are in order, and may overlap where paths have met.
type state struct {
	registers [assembly.Registers]value
	slots     []slot
}

func (s *state) clone() *state {
	return &state{s.registers, slices.Clone(s.slots)}
}

func (s *state) read(registers []assembly.Register) value {
	var v value
	for _, r := range registers {
		v = mix(v, s.registers[r])
	}
	return v
}

func (s *state) write(registers []assembly.Register, v value) {
	for _, r := range registers {
		s.registers[r] = v
	}
}

// load gives what some bytes of the stack hold, and says whether any of them has been written.
func (s *state) load(from, size int64) (v value, isWritten bool) {
	for _, held := range s.slots {
		if held.from < from+size && from < held.to {
			v, isWritten = mix(v, held.value), true
		}
	}
	return v, isWritten
}

func (s *state) store(from, size int64, v value) {
	written := slot{from, from + size, v}
	var rests []slot
	s.slots = slices.DeleteFunc(s.slots, func(held slot) bool {
		if held.to <= written.from || written.to <= held.from {
			return false
		}
		rests = append(rests, slot{held.from, written.from, held.value}, slot{written.to, held.to, held.value})
		return true
	})
	for _, one := range append(rests, written) {
		if one.from < one.to {
			s.addSlot(one)
		}
	}
}

// addSlot says whether anything has changed.
func (s *state) addSlot(one slot) bool {
	at, isKnown := slices.BinarySearchFunc(s.slots, one, func(a, b slot) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) })
	if !isKnown {
		s.slots = slices.Insert(s.slots, at, one)
		return true
	}
	return s.slots[at].add(one.value)
}

// add makes a value one that may be another too, and says whether it has changed.
func (v *value) add(other value) bool {
	before := *v
	*v = mix(before, other)
	if before.region != other.region {
		v.region, v.offset = anyRegion, 0
	}
	return *v != before
}

// join adds what holds on another path, and says whether anything has changed. The stack pointer
// differs only after a call that does not come back, or in a loop that makes room. It stays as it is.
func (s *state) join(other *state, stackPointer []assembly.Register) bool {
	changed := false
	for r := range s.registers {
		if !slices.Contains(stackPointer, assembly.Register(r)) && s.registers[r].add(other.registers[r]) {
			changed = true
		}
	}
	for _, one := range other.slots {
		if s.addSlot(one) {
			changed = true
		}
	}
	return changed
}
