package bounds

// This file knows the limits that only say how much input has arrived. The sender
// chooses those, so they speak for the buffer that was read into, and for no smaller one.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
)

// smallestPacket is how much a read is taken to have room for at least, if neither its size nor its buffer is known.
const smallestPacket = 512

// end is a pointer at which an object has been found to end.
type end struct {
	object *symbol
	at     form
}

// count gives the result of a call that reads or writes at most size bytes of a buffer.
func (f *function) count(at ir.Value, size, buffer form) form {
	s := f.unknown(transferred, at)
	s.x, s.y, s.taint = size, buffer, nil
	return s.alone
}

// countOfMessage gives the result of recvmsg. Its size is known if the message has one buffer.
func (f *function) countOfMessage(at, message ir.Value) form {
	read := func(whole form, t *ir.Type, name string) (form, *ir.Type) {
		if t.Record != nil {
			if i := slices.IndexFunc(t.Record.Fields, func(field *ir.Field) bool { return field.Name == name }); i >= 0 {
				field := t.Record.Fields[i]
				return f.contents(f.memberOf(whole, field), field.Type, at), field.Type
			}
		}
		return f.leaf(opaque, ir.IntType, at).alone, ir.IntType
	}
	header, t := f.value(message), f.body.At(message).Type.Pointee()
	vector, pointer := read(header, t, "msg_iov")
	isAlone := vector.only() != nil && vector.only().kind == variable && vector.only().variable.Type.Kind == ir.Composite
	if length, _ := read(header, t, "msg_iovlen"); !isAlone && !length.equal(number(1)) {
		pointer = ir.IntType
	}
	size, _ := read(vector, pointer.Pointee(), "iov_len")
	buffer, _ := read(vector, pointer.Pointee(), "iov_base")
	return f.count(at, size, buffer)
}

// isRead says whether a symbol of a function is the count that a source of input returns.
func (f *function) isRead(s *symbol) bool {
	return s.kind == transferred && f.body.InputsOf(f.body.At(s.at)).Has(annot.Fills)
}

// mostReceived gives how large a symbol gets if it is a length that was received, and 0 if it is none.
func (v *view) mostReceived(s *symbol) int64 {
	of, in := s.copied.of, s.copied.event.in
	switch {
	case of == nil || s.pointer || s.copied.opens || s.copied.suspect && s.copied.believedBelow == nil:
		return 0
	case in.f.isRead(of):
		if room, _ := v.roomOf(v.resolve(of.y, in, nil).object()); room > 0 {
			return room
		}
		return endless
	case of.kind == initial || of.kind == merged || of.kind == left:
		return v.storedLength(of.x)
	}
	return 0
}

// storedLength is mostReceived for a member or a global. It is one if a count of input is stored in it anywhere.
func (p *Program) storedLength(address form) int64 {
	key, lasts := lastingPlace(address)
	if most, known := p.lengths[key]; known || !lasts {
		return most
	}
	p.lengths[key] = 0
	most, isReceived := int64(0), false
	for _, site := range p.own[key] {
		if site.Body.At(site.Instr).Op != ir.Store || site.Body.Func == nil {
			continue
		}
		f := p.function(site.Body)
		stored, added := f.update(site.Instr)
		if stored.isConstant() && stored.constant > 0 {
			return 0 // it also serves as the size of some buffer
		}
		most = max(most, mostStored(stored, added))
		isReceived = isReceived || slices.ContainsFunc(stored.terms, func(t term) bool { return t.factor > 0 && f.isRead(t.symbol) })
	}
	if isReceived {
		p.lengths[key] = most
	}
	return p.lengths[key]
}

// mostStored gives a constant that an update does not exceed, or endless. One that only takes something off gives 0.
func mostStored(stored, added form) int64 {
	if !slices.ContainsFunc(added.terms, func(t term) bool { return t.factor > 0 }) && added.constant <= 0 {
		return 0
	}
	most := stored.mapped(func(s *symbol) form {
		if s.kind == transferred {
			return s.x
		}
		return s.alone
	}).span().high
	if most > largestTest {
		return endless
	}
	return most
}

// assumeAtMost bounds a length, and any limit that it is believed to have.
func (v *view) assumeAtMost(length form, most int64) {
	for _, t := range length.terms {
		if limit := t.copied.believedBelow; limit != nil {
			v.add(fact{form: limit.alone.shifted(-most), defines: limit})
		}
	}
	v.add(fact{form: length.shifted(-most), defines: length.terms[0].symbol})
}

// judgeReceived judges a use again that has passed by limits of unknown value. It gives those
// that are received lengths the bound that they have. The verdict only counts if it has a fault.
func (v *view) judgeReceived(a access, room int64) verdict {
	if v.rejudged || a.object.kind == member && a.object.field.Type.Kind == ir.Arithmetic {
		return verdict{} // such a member stands for the rest of its struct
	}
	learnt, guessed := false, false
	for _, s := range v.around(a.reach, true) {
		most := v.mostReceived(s)
		if most == 0 || most <= room && s.kind != transferred || most == endless && room >= smallestPacket || v.highest(s.alone) < s.span.high {
			continue
		} else if most == endless {
			most, guessed = smallestPacket, true
		}
		v.assumeAtMost(s.alone, most)
		learnt = true
	}
	for _, e := range v.ends {
		length := e.at.minus(e.object.alone)
		if own, _ := v.roomOf(e.object); own > 0 && own <= room {
			continue
		} else if room < smallestPacket && rootOf(e.object.alone) != rootOf(a.object.alone) && !length.isConstant() && v.highestOfLimit(length) == endless {
			v.assumeAtMost(length, smallestPacket)
			learnt, guessed = true, true
		}
	}
	if !learnt {
		return verdict{}
	}
	v.rejudged = true
	v.forget()
	again := v.judgeFit(a, room, nil)
	if again.fault != nil && guessed {
		again.fault.Lack, again.fault.Most = violation.OnlyReceived, 0
	}
	return again
}
