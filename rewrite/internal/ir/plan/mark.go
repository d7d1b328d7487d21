package plan

// This file finds the functions that only wrap a mark:
//
//	static void make_public(const void *p, size_t n) { VALGRIND_MAKE_MEM_DEFINED(p, n); }

import "flowcc/rewrite/internal/ir"

// inheritMarks gives each such function the mark's contract. It must be static, so that one unit tells.
func inheritMarks(bodies []*ir.Body) {
	for changed := true; changed; {
		changed = false
		for _, b := range bodies {
			if slot, mark := wrappedMark(b); slot != nil && slot.Mark == nil {
				slot.Mark, changed = mark, true
			}
		}
	}
}

// wrappedMark gives the parameter that a body hands to declassifies, together with the one after it.
func wrappedMark(b *ir.Body) (*ir.Slot, *ir.Annotation) {
	if b.Func == nil || !b.Func.Static {
		return nil, nil
	}
	call := onlyCall(b)
	if call == nil || b.Callee(call) == nil {
		return nil, nil
	}
	for i, arg := range call.Extra.Args {
		slot, param := b.Callee(call).Contract.Param(i), parameterIn(b, arg)
		keepsSize := i+1 == len(call.Extra.Args) || parameterIn(b, call.Extra.Args[i+1]) == param+1
		if slot.Declassifies() && param >= 0 && keepsSize {
			return b.Func.Contract.Param(param), slot.Mark
		}
	}
	return nil, nil
}

// onlyCall gives the one call of a body that has no store and no branch, or nil.
func onlyCall(b *ir.Body) (call *ir.Instr) {
	for i := range b.Instrs {
		switch in := &b.Instrs[i]; {
		case in.Op == ir.Store, in.Op == ir.Branch, in.Op == ir.Opaque, in.Op == ir.Call && call != nil:
			return nil
		case in.Op == ir.Call:
			call = in
		}
	}
	return call
}

// parameterIn gives the number of the parameter that a value is, or -1.
func parameterIn(b *ir.Body, v ir.Value) int {
	if load := b.Uncast(v); load.Op == ir.Load {
		if variable := b.At(load.X).Var; variable != nil && variable.Storage == ir.Param {
			return int(variable.Index)
		}
	}
	return -1
}
