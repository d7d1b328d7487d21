package bounds

// This file knows the limits that only say how much input has arrived. The sender
// chooses those, so they speak for the buffer that was read into, and for no smaller one.

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
)

// end is a pointer at which an object has been found to end, as in if (p + n > end) return.
type end struct {
	object *linear.Symbol
	at     linear.Expr
}

// transferred gives the result of a call that reads or writes at most size bytes of a buffer.
func (f *function) transferred(at ir.Value, size, buffer linear.Expr) linear.Expr {
	s := f.unknown(linear.Transferred, at)
	s.X, s.Y, s.Taint = size, buffer, nil
	return s.Expr()
}

// transferredByMessage gives the result of recvmsg. Its size is known if the message has one buffer.
func (f *function) transferredByMessage(at, message ir.Value) linear.Expr {
	read := func(whole linear.Expr, t *ir.Type, name string) (linear.Expr, *ir.Type) {
		if t.Record != nil {
			if i := slices.IndexFunc(t.Record.Fields, func(field *ir.Field) bool { return field.Name == name }); i >= 0 {
				field := t.Record.Fields[i]
				return f.contents(f.symbols.MemberOf(whole, field), field.Type, at), field.Type
			}
		}
		return f.leaf(linear.Opaque, ir.IntType, at).Expr(), ir.IntType
	}
	header, t := f.value(message), f.body.At(message).Type.Pointee()
	vector, pointer := read(header, t, "msg_iov")
	length, _ := read(header, t, "msg_iovlen")
	first := vector.AsSymbol()
	isOneStruct := first != nil && first.Kind == linear.VarAddress && first.Var.Type.Kind == ir.Composite
	if !isOneStruct && !length.Equal(linear.Constant(1)) {
		pointer = ir.IntType // it has no members to read
	}
	size, _ := read(vector, pointer.Pointee(), "iov_len")
	buffer, _ := read(vector, pointer.Pointee(), "iov_base")
	return f.transferred(at, size, buffer)
}

// isReceivedCount says whether a symbol of a function is the count that a source of input returns.
func (f *function) isReceivedCount(s *linear.Symbol) bool {
	return s.Kind == linear.Transferred && f.body.InputsOf(f.body.At(s.At)).Has(annot.Fills)
}

// mostReceived gives how large a symbol gets if it is a length that was received, and 0 if it is none.
func (v *view) mostReceived(s *linear.Symbol) int64 {
	c := v.copied(s)
	switch {
	case c.of == nil, s.Pointer, s.Splittable, s.Tainted && c.believedBelow == nil:
		return 0
	case c.point.in.f.isReceivedCount(c.of):
		if capacity, _ := v.capacityOf(v.resolve(c.of.Y, c.point.in).Object()); capacity > 0 {
			return capacity
		}
		return linear.Infinity
	case s.Kind == linear.Initial || s.Kind == linear.Phi || s.Kind == linear.Modified:
		return v.storedLength(c.of.X)
	}
	return 0
}

// storedLength is mostReceived for a member or a global. It guesses that it is such a length if a count of input is stored in it anywhere.
// A wrong guess refuses a test against a member that holds a buffer's size at that time.
func (p *Program) storedLength(address linear.Expr) int64 {
	write, ok := writeByName(address)
	if most, known := p.storedLengths[write]; known || !ok {
		return most
	}
	p.storedLengths[write] = 0
	most, isReceived := int64(0), false
	for _, store := range p.direct[write] {
		if store.Body.At(store.Instr).Op != ir.Store || store.Body.Func == nil {
			continue
		}
		f := p.function(store.Body)
		stored, added := f.update(store.Instr)
		if stored.IsConstant() && stored.Constant > 0 {
			return 0 // it also serves as the size of some buffer
		}
		most = max(most, mostStored(stored, added))
		isReceived = isReceived || stored.Has(func(t linear.Term) bool { return t.IsAdded() && f.isReceivedCount(t.Symbol) })
	}
	if isReceived {
		p.storedLengths[write] = most
	}
	return p.storedLengths[write]
}

// mostStored gives a constant that an update does not exceed, or infinity. One that only takes something off gives 0.
func mostStored(stored, added linear.Expr) int64 {
	if !added.Has(linear.Term.IsAdded) && added.Constant <= 0 {
		return 0
	}
	asked := stored.Substitute(func(s *linear.Symbol) linear.Expr {
		if s.Kind == linear.Transferred {
			return s.X
		}
		return s.Expr()
	})
	if most := asked.Range().High; most <= guess.LargestTest {
		return most
	}
	return linear.Infinity
}

// assumeAtMost bounds a length, and any limit that it is believed to have.
func (v *view) assumeAtMost(length linear.Expr, most int64) {
	for _, t := range length.Terms {
		if limit := v.copied(t.Symbol).believedBelow; limit != nil {
			v.prover.Add(prover.Fact{Expr: limit.Expr().PlusConstant(-most), Defines: limit})
		}
	}
	v.prover.Add(prover.Fact{Expr: length.PlusConstant(-most), Defines: length.Terms[0].Symbol})
}

// judgeReceived judges a use again that has passed by limits of unknown value. It gives those
// that are received lengths the bound that they have. The verdict only counts if it has a fault.
func (v *view) judgeReceived(a access, capacity int64) verdict {
	if v.rejudged || guess.StartsRestOfStruct(a.object) {
		return verdict{}
	}
	known, guessed := v.boundReceivedLengths(a, capacity)
	guessed = v.boundEnds(a, capacity) || guessed
	if !known && !guessed {
		return verdict{}
	}
	v.rejudged = true
	v.forget()
	again := v.judgeFit(a, capacity)
	if again.fault != nil && guessed {
		again.fault.Lack, again.fault.Most = violation.OnlyReceived, 0
	}
	return again
}

// boundReceivedLengths says whether it has bounded any by a known size, and any by guess.SmallestPacket.
func (v *view) boundReceivedLengths(a access, capacity int64) (known, guessed bool) {
	for _, s := range v.allAround(a.end) {
		most := v.mostReceived(s)
		isHarmless := most <= capacity && s.Kind != linear.Transferred || most == linear.Infinity && capacity >= guess.SmallestPacket
		switch {
		case most == 0, isHarmless, v.prover.Highest(s.Expr()) < s.Range.High:
		case most == linear.Infinity:
			v.assumeAtMost(s.Expr(), guess.SmallestPacket)
			guessed = true
		default:
			v.assumeAtMost(s.Expr(), most)
			known = true
		}
	}
	return known, guessed
}

// boundEnds guesses that the end of another buffer, at an unknown distance, is that of a packet. It says whether there is one.
// A wrong guess refuses a copy from a buffer that is no longer than its target.
func (v *view) boundEnds(a access, capacity int64) (found bool) {
	for _, e := range v.ends {
		own, _ := v.capacityOf(e.object)
		isSmaller := own > 0 && own <= capacity
		if isSmaller || capacity >= guess.SmallestPacket || e.object.Expr().Root() == a.object.Expr().Root() {
			continue
		}
		if length := e.at.Minus(e.object.Expr()); !length.IsConstant() && v.beliefs.HighestOfLimit(length) == linear.Infinity {
			v.assumeAtMost(length, guess.SmallestPacket)
			found = true
		}
	}
	return found
}
