package bounds

// This file finds the buffers of a call that takes an array of struct iovec, or a message with one.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// maxVectorParts is the most buffers of one call that are looked at.
const maxVectorParts = 8

// typedValue is an expression and its C type.
type typedValue struct {
	linear.Expr
	typ *ir.Type
}

// vectorPart is one struct iovec.
type vectorPart struct{ base, length linear.Expr }

// partsOf lists the buffers of a call of writev, sendmsg or their kin. It is nil if their count is not known.
func (f *function) partsOf(at ir.Value) (parts []vectorPart) {
	call := f.body.At(at)
	args := call.Extra.Args
	if len(args) < 3 {
		return nil
	}
	vector, count := typedValue{f.value(args[1]), f.body.At(args[1]).Type}, f.value(args[2])
	switch f.body.Callee(call).LibraryName() {
	case "recvmsg", "sendmsg":
		vector, count = f.memberAt(vector, "msg_iov", at), f.memberAt(vector, "msg_iovlen", at).Expr
	case "readv", "writev":
	default:
		return nil
	}
	if first := vector.AsSymbol(); first != nil && first.Kind == linear.VarAddress && first.Var.Type.Kind == ir.Composite {
		count = linear.Constant(1)
	}
	for i := int64(0); count.IsConstant() && i < min(count.Constant, maxVectorParts); i++ {
		part := typedValue{vector.PlusConstant(i * f.stride(vector.typ)), vector.typ}
		parts = append(parts, vectorPart{f.memberAt(part, "iov_base", at).Expr, f.memberAt(part, "iov_len", at).Expr})
	}
	return parts
}

// memberAt gives what a member behind a pointer holds before an instruction, or a value of its own if there is no such member.
func (f *function) memberAt(pointer typedValue, name string, at ir.Value) typedValue {
	if r := pointer.typ.Pointee().Record; r != nil {
		if i := slices.IndexFunc(r.Fields, func(field *ir.Field) bool { return field.Name == name }); i >= 0 {
			field := r.Fields[i]
			return typedValue{f.contents(f.symbols.MemberOf(pointer.Expr, field), field.Type, at).Substitute(f.beforeRetries), field.Type}
		}
	}
	return typedValue{f.leaf(linear.Opaque, ir.IntType, at).Expr(), ir.IntType}
}

// beforeRetries is firstValue, unless the loop gives a length new input or makes it grow. One that tries the call again only leaves less to transfer.
func (f *function) beforeRetries(s *linear.Symbol) linear.Expr {
	if s.Kind != linear.Phi || s.Pointer || !f.isHeader(s.Block) {
		return f.firstValue(s)
	}
	if steps := f.stepsOf(s); steps == linear.Empty || steps.Low >= 0 && steps.High > 0 {
		return s.Expr()
	}
	return f.firstValue(s)
}

// parsedIn gives the taint of a parsed number in a length, or nil. The program need never read that length, so its joins get their taint here.
func (f *function) parsedIn(length linear.Expr, seen map[*linear.Symbol]bool) (found untrusted.Taint) {
	length.EachLeaf(func(s *linear.Symbol) {
		if s.Kind == linear.Phi && !s.Pointer && !s.TaintKnown && !seen[s] && len(seen) < maxJoins {
			seen[s] = true
			for _, e := range f.blocks[s.Block].predecessors {
				if taint := f.parsedIn(f.incoming(s, e), seen); taint != nil {
					setTaint(s, taint)
				}
			}
		}
		if isDirect(s.Taint) && !s.Pointer {
			found = s.Taint
		}
	})
	return found
}

// transferredByMessage gives the result of recvmsg. Its size is known if the message has one buffer.
func (f *function) transferredByMessage(at ir.Value) linear.Expr {
	if parts := f.partsOf(at); len(parts) == 1 {
		return f.transferred(at, parts[0].length, parts[0].base)
	}
	return f.transferred(at, f.leaf(linear.Opaque, ir.IntType, at).Expr(), linear.Expr{})
}

// usesByVector visits the buffers of such a call whose length the sender has a say in.
func (f *function) usesByVector(at ir.Value, call *ir.Instr, visit func(use)) {
	for _, part := range f.partsOf(at) {
		if f.parsedIn(part.length, map[*linear.Symbol]bool{}) != nil || f.measureOf(part.length) != nil {
			isRead := !f.body.Callee(call).Facts().Is(library.Scatters) && f.dataTaint(call.Extra.Args[1]) != nil
			g := goal{count: part.length, pointer: &part.base, unit: 1, outward: true, readsInput: isRead}
			visit(use{goal: g, sink: library.SizeSink, at: at, value: call.Extra.Args[1]})
		}
	}
}
