package lower

// This file lowers an asm statement to an operator from its inputs to its outputs.

import (
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/ir"
)

func (f *builder) asm(s *syntax.Asm) {
	defer f.with(ir.Detached)()
	var inputs, pointers []ir.Value
	for _, in := range s.Inputs {
		inputs = append(inputs, f.value(in.X))
	}
	places := make([]ir.Value, len(s.Outputs))
	for i, out := range s.Outputs {
		places[i] = f.place(out.X)
		if out.Updated {
			inputs = append(inputs, f.read(places[i]))
		}
	}
	f.sendOut(s, inputs)
	all := f.emit(ir.Instr{Op: ir.Const}, s.Span)
	if s.ClobbersMemory {
		f.at(all).Flags |= ir.Barrier
	}
	for _, in := range inputs {
		all = f.emit(ir.Instr{Op: ir.Compute, X: all, Y: in}, s.Span)
		if f.at(in).Type.Address() {
			pointers = append(pointers, in)
		}
	}
	f.observeAsm(s, all)
	for i, out := range s.Outputs {
		f.asmOutput(out, places[i], all, inputs, pointers)
	}
	for _, p := range pointers {
		if s.WritesMemory && f.at(p).Type.Aliases() && !f.isConstant(p) {
			f.emit(ir.Instr{Op: ir.Store, X: f.bytesAt(p), Y: all, Extra: &ir.Extra{Blame: f.at(p).Outer}}, s.Span)
		}
	}
	if len(s.Labels) > 0 {
		f.emit(ir.Instr{Op: ir.Branch, X: all, Extra: &ir.Extra{}}, s.Span)
		for _, label := range s.Labels {
			f.goTo(label)
		}
		f.fallInto(&block{})
	}
}

// asmOutput stores the inputs in one output. A pointer that comes out is taken
// to point where it did before, or where the only pointer that went in does, at
// a distance that the other inputs decide.
func (f *builder) asmOutput(out syntax.Operand, place, v ir.Value, inputs, pointers []ir.Value) {
	at := out.X.Base().Span
	if t := f.at(place).Type; t.Kind == ir.Pointer && (out.Updated || len(pointers) == 1) {
		v = pointers[0]
		if out.Updated {
			v = f.read(place)
		}
		for _, in := range inputs {
			if !f.at(in).Type.Address() {
				v = f.emit(ir.Instr{Op: ir.Offset, Flags: ir.Unsure, X: v, Y: in, Type: t}, at)
			}
		}
	}
	// An error points at the input that brought the secret.
	f.emit(ir.Instr{Op: ir.Store, X: f.someElement(place, at), Y: v, Extra: &ir.Extra{Args: inputs, Blame: span(at)}}, at)
}
