package machine

// This file carries out one move of data.

import (
	"slices"

	"flowcc/rewrite/internal/flow/machine/assembly"
)

func (f *function) move(at int, m *assembly.Move, s *state) {
	in := &f.Instrs[at]
	v := s.read(m.From)
	if m.Load != nil {
		v = mix(v, f.load(at, m, s))
	}
	if v.region == stackSlot {
		v = f.movedInStack(v, m)
	}
	v = f.workedOn(v, in, m)
	low := v
	if m.KeepsLowByte && v.Certainty != Plain && f.hasPlainLowByte(in, m, s) {
		low = value{}
	}
	if m.Store != nil {
		f.store(at, m.Store, v, low, s)
	}
	if slices.Contains(m.To, f.StackPointer[0]) && v.region != stackSlot {
		const farApart = 1 << 24 // the stack is aligned or grown by an unknown amount, and starts afresh there
		v = value{region: stackSlot, offset: -farApart * int64(at+1)}
	}
	s.write(m.To, v)
	if low.Certainty != v.Certainty && m.To != nil {
		s.registers[m.To[0]] = low
	}
}

// hasPlainLowByte is for a flag that is set by "movb $1, %al", and then copied with whatever the rest of the register held.
func (f *function) hasPlainLowByte(in *assembly.Instr, m *assembly.Move, s *state) bool {
	if m.Load == nil {
		return s.registers[m.From[0]].Certainty == Plain
	}
	address := s.read(m.Load.Address)
	held, _ := s.load(address.offset+m.Load.Offset, 1)
	return in.IsSpill && held.Certainty == Plain
}

// workedOn is a value as an instruction leaves it.
func (f *function) workedOn(v value, in *assembly.Instr, m *assembly.Move) value {
	if v.Certainty == Plain {
		return v
	}
	v.setAt = in.Line
	isCopy := m.IsExact && m.Offset == 0 && v.via != 0 // the line of a copy is often that of unrelated code
	switch {
	case in.Line == 0 || isCopy:
	case f.heedsReleases && f.source.IsReleased(in.Line):
		return value{region: v.region, offset: v.offset}
	default:
		v.via = in.Line
	}
	return v
}

// movedInStack is what a move makes of an address in the stack.
func (f *function) movedInStack(v value, m *assembly.Move) value {
	v.offset += m.Offset
	setsFrame := slices.Contains(m.To, f.StackPointer[0]) || slices.Equal(m.To, f.FramePointer) && slices.Equal(m.From, f.StackPointer)
	if !setsFrame && (m.IsExact || m.Offset != 0) {
		f.lowestTaken = min(f.lowestTaken, v.offset)
	}
	if !m.IsExact {
		v.region, v.offset = anyRegion, 0
	}
	return v
}

// addressOf judges the address of an access, and gives it. It is a stackSlot only if the place in the stack is known.
func (f *function) addressOf(at int, place *assembly.Memory, s *state) value {
	address := s.read(place.Address)
	f.judge(InAddress, at, address)
	if address.region != stackSlot {
		return address
	}
	address.offset += place.Offset
	if !place.IsExact {
		f.lowestTaken = min(f.lowestTaken, address.offset)
		address.region = anyRegion
	}
	return address
}

func (f *function) store(at int, place *assembly.Memory, v, lowByte value, s *state) {
	if address := f.addressOf(at, place, s); address.region == stackSlot {
		s.store(address.offset, place.Size, v)
		if lowByte.Certainty != v.Certainty {
			s.store(address.offset, 1, lowByte)
		}
	}
}

func (f *function) load(at int, m *assembly.Move, s *state) value {
	in, place, address := &f.Instrs[at], m.Load, f.addressOf(at, m.Load, s)
	if address.region == stackSlot {
		return f.loadFromStack(in, m, address.offset, s)
	}
	if place.IsConstant {
		return value{}
	}
	if address.region == secretData { // a load that has been moved often keeps the line of the code before it
		return value{Secrecy: Secrecy{Surely, int32(address.offset)}}
	}
	loaded, isKnown := f.askSource(in, m, address.region == plainData)
	if !isKnown {
		loaded = f.source.AnyLoad()
	}
	if loaded.Certainty == Perhaps && address.region == plainData {
		return value{}
	}
	return value{Secrecy: loaded}
}

// askSource is Source.Load. A load that is folded into arithmetic may stand anywhere before it in
// the source, so there the expression says: in "x = key[0]; ... x & 4", that is all that is left of key[0].
func (f *function) askSource(in *assembly.Instr, m *assembly.Move, isPlainData bool) (Secrecy, bool) {
	if m.IsFolded && !isPlainData {
		if result := f.source.Value(in.Line); result.Certainty == Surely {
			return result, true
		}
	}
	return f.source.Load(in.Line, m.Load.Size)
}

// loadFromStack believes a slot that only this code can have written. One in a variable
// whose address is taken may have changed out of sight, so the source is asked first.
// Without optimisation every counter has a slot among those variables, and no line tells them apart.
func (f *function) loadFromStack(in *assembly.Instr, m *assembly.Move, offset int64, s *state) value {
	held, isWritten := s.load(offset, m.Load.Size)
	isPrivate := in.IsSpill || offset < f.lowestTaken || offset >= 0 || isWritten && !f.program.IsOptimised()
	if isPrivate || held.region != noRegion {
		return held
	}
	if loaded, isKnown := f.askSource(in, m, false); isKnown {
		if loaded.Certainty == Perhaps && isWritten {
			return held
		}
		return value{Secrecy: loaded}
	}
	if !isWritten {
		return value{Secrecy: f.source.AnyLoad()}
	}
	return held
}
