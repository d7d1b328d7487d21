package wire

// This file has pointers that come with a size: in a call, and in a struct such as iovec.

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
)

// maxSizeDistance is how many instructions may lie between the store of a pointer and that of its size.
const maxSizeDistance = 64

// storedWithSize sees to the value of a Store, if that puts it in a member which is followed by a size:
//
//	part.iov_base = &message.head; part.iov_len = n;
//
// A size that is not found nearby is taken not to fit.
func (b *builder) storedWithSize(v operand, store *ir.Instr) operand {
	member := b.body.At(store.X).Field
	if !b.Whole || member == nil || member.Owner.Union || member.Type.Kind != ir.Pointer || !isBytes(member.Type.Elem) || !v.typ.Indirect() {
		return v
	}
	fields := member.Owner.Fields
	next := slices.Index(fields, member) + 1
	if next == len(fields) || !isSize(&fields[next].Decl) {
		return v
	}
	size := b.nearestStore(fields[next], store.X)
	if size == 0 && len(fields) > 2 {
		return v // it may as well be a context, and a number of its own
	}
	return b.withSize(v, []ir.Value{size}, member.Type)
}

// nearestStore gives what is stored in a member of the same struct as a place, after the current instruction or else before it. It is 0 if nothing is.
func (b *builder) nearestStore(member *ir.Field, place ir.Value) ir.Value {
	block := &b.body.Blocks[b.block]
	for _, step := range []ir.Value{1, -1} {
		for at := b.at + step; block.Start <= at && at < block.End && (at-b.at)*step <= maxSizeDistance; at += step {
			if in := b.body.At(at); in.Op == ir.Store && b.body.At(in.X).Field == member && b.areAlike(b.body.At(in.X).X, b.body.At(place).X) {
				return in.Y
			}
		}
	}
	return 0
}

// areAlike says whether two values are made in the same way from the same names, but for what they step, as parts[n] and parts[n++] are.
func (b *builder) areAlike(one, other ir.Value) bool {
	for one != 0 && other != 0 {
		x, y := b.body.At(one), b.body.At(other)
		if x.Op != y.Op || x.Var != y.Var || x.Field != y.Field || x.Int != y.Int || b.body.At(x.Y).Int != b.body.At(y.Y).Int {
			return false
		}
		one, other = x.X, y.X
	}
	return one == other
}

// withLaterMembers lets the address of a member lead to the members after it that a size is known to span:
//
//	write(fd, &record.name, sizeof record.name + sizeof record.pin);
func (b *builder) withLaterMembers(v operand, member *ir.Instr, sizes []ir.Value) operand {
	later := b.spanned(member.Field, sizes)
	if len(later) == 0 {
		return v
	}
	v = b.withNode(b.toInferred(v))
	v.inferred = true
	for _, f := range later {
		part := b.member(b.value(member.X), f)
		part.typ = &ir.Type{Kind: ir.Pointer, Elem: f.Type}
		b.edge(graph.Reinterpret, b.toInferred(b.convert(part, nil)).node, v.node)
	}
	return v
}

// spanned gives the members after first that lie within the product of some sizes.
func (b *builder) spanned(first *ir.Field, sizes []ir.Value) []*ir.Field {
	fields := first.Owner.Fields
	start, total := slices.Index(fields, first), int64(1)
	for _, size := range sizes {
		bytes, known := b.foldSize(size)
		if !known && b.measuresOwner(size, first) {
			return fields[start+1:]
		} else if !known {
			return nil
		}
		total *= bytes
	}
	if first.Type.Size == 0 || total <= first.Type.Size {
		return nil
	}
	offsets := estimateOffsets(fields)
	end, _ := slices.BinarySearch(offsets, offsets[start]+total)
	return fields[start+1 : max(start+1, end)]
}

// estimateOffsets lays members out with natural alignment. One of unknown size takes no room, so that a size spans more rather than fewer.
func estimateOffsets(fields []*ir.Field) []int64 {
	const widest = 8
	offsets, next := make([]int64, len(fields)), int64(0)
	for i, f := range fields {
		if scalar := f.Type.Element(); scalar.Record == nil && scalar.Size > 0 && f.Width == 0 {
			alignment := min(scalar.Size, widest)
			next = (next + alignment - 1) / alignment * alignment
		}
		offsets[i] = next
		if f.Width == 0 {
			next += f.Type.Size
		}
	}
	return offsets
}

// foldSize gives the value of a sum, difference or product of constants.
func (b *builder) foldSize(size ir.Value) (bytes int64, known bool) {
	in := b.body.Uncast(size)
	if in.Op != ir.Compute || in.Operator < ir.Add || in.Operator > ir.Multiply {
		return in.Int, in.Is(ir.Known)
	}
	x, knowsX := b.foldSize(in.X)
	y, knowsY := b.foldSize(in.Y)
	return [...]int64{x + y, x - y, x * y}[in.Operator-ir.Add], knowsX && knowsY
}

// measuresOwner says whether a size is made from that of the struct around a member, or from the address of another of its members:
//
//	sizeof record - offsetof(struct record, name)      (char *)&record.end - (char *)&record.name
func (b *builder) measuresOwner(size ir.Value, member *ir.Field) bool {
	in := b.body.Uncast(size)
	switch left := b.body.Uncast(in.X); {
	case in.Op == ir.Const:
		return in.Extra != nil && in.Extra.Sized != nil && in.Extra.Sized.Record == member.Owner
	case in.Op != ir.Compute:
		return false
	case in.Operator == ir.Distance:
		end := b.body.At(left.X).Field
		return left.Op == ir.Ref && end != nil && end != member && end.Owner == member.Owner
	}
	return in.Operator == ir.Subtract && b.measuresOwner(in.X, member)
}
