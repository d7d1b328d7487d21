package wire

// This file follows data through one of zlib's streams, whose buffers are members and not arguments:
//
//	z.next_in = key; z.next_out = packed; deflate(&z, Z_FINISH);

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/library"
)

func (b *builder) pump(call *callSite) {
	if !call.callee.Builtin || len(call.args) == 0 || !call.callee.Func.Facts().Is(library.Pumps) {
		return
	}
	stream := &call.args[0]
	buffers := map[string]operand{}
	for _, field := range fieldsOf(stream.typ.Pointee()) {
		if field.Name == "next_in" || field.Name == "next_out" {
			whole := b.deref(stream.operand)
			whole.typ = stream.typ.Pointee()
			place := b.memberPlace(whole, field)
			place.typ = field.Type
			pointer := b.load(place)
			pointer.typ = field.Type
			buffers[field.Name] = pointer
		}
	}
	if len(buffers) == 2 {
		out := b.deref(buffers["next_out"])
		out.typ = buffers["next_out"].typ.Pointee()
		b.write(out, b.applyRelease(buffers["next_in"]), graph.Write, call.site(violation.Written, stream))
	}
}

func fieldsOf(t *ir.Type) []*ir.Field {
	if t.Record == nil {
		return nil
	}
	return t.Record.Fields
}
