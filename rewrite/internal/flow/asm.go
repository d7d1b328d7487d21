package flow

// This file treats an asm statement as an operator from its inputs to its outputs.

import (
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

func (c *checker) asm(s *syntax.Asm) {
	defer func(was bool) { c.detached = was }(c.detached)
	c.detached = true
	all := constant(&anyValue)
	var pointers []argument
	var culprit syntax.Expr
	input := func(e syntax.Expr, v value) {
		seen := c.convert(v, nil)
		if !all.Secrecy.Covers(seen.secrecy()) {
			culprit = e
		}
		if all.mix(c.operand(e, seen), &seen); v.typ.Address() {
			pointers = append(pointers, argument{value: v, span: e.Base().Span})
		}
	}
	for _, in := range s.Inputs {
		input(in.X, c.expr(in.X))
	}
	outputs := make([]value, len(s.Outputs))
	for i, out := range s.Outputs {
		if outputs[i] = c.expr(out.X); out.Updated {
			input(out.X, outputs[i])
		}
	}
	all.Constant = false
	for i, out := range s.Outputs {
		to := sinkAt(asStored, out.X)
		if culprit != nil {
			to.at = culprit.Base().Span
		}
		c.asmOutput(out, outputs[i], all, pointers, to)
	}
	for i := range pointers {
		if p := &pointers[i]; s.WritesMemory && aliases(p.typ.Decayed()) && !p.Constant {
			c.store(c.bytesAt(p), all, sink{kind: asStored, at: p.span, target: p.span})
		}
	}
	if len(s.Labels) > 0 {
		c.timedAt(all, sink{kind: asTimed, at: s.Span})
		c.decide(point{s.First, atStatement}, all)
	}
	for _, label := range s.Labels {
		c.goTo(label)
	}
}

// asmOutput stores the inputs in one output. A pointer that comes out is taken
// to point where it did before, or where the only pointer that went in does.
func (c *checker) asmOutput(out syntax.Operand, dst, all value, pointers []argument, to sink) {
	v := all
	switch {
	case dst.typ.Kind == sema.Array:
		to.target = out.X.Base().Span
		c.store(deref(dst, dst.typ.Element()), all, to)
		return
	case dst.typ.Kind != sema.Pointer:
	case out.Updated:
		v = dst
	case len(pointers) == 1:
		v = pointers[0].value
	}
	if dst.typ.Kind == sema.Pointer {
		held := c.revealed(&v).inside().Secrecy
		v.borrow(all.Secrecy.Minus(held))
		for n := range v.editable() {
			p := v.path(n)
			p.Constant = false
		}
	}
	c.assignTo(out.X, dst, v, to)
}
