package bounds

// This file finds the calls that must give one result, since they go to one pure function with the same arguments:
//
//	if (get16(option) > sizeof name) return; memcpy(name, option + 2, get16(option));

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// pureCall is such a call in the symbols of a view. A pointer counts with the bytes that it leads to.
type pureCall struct {
	callee *ir.Body
	inputs []linear.Expr
	result linear.Expr
}

// isPure says whether a body only computes a number, from its parameters and the numbers that they point to.
func (p *Program) isPure(b *ir.Body) bool {
	if answer, known := p.pure[b]; known {
		return answer
	}
	p.pure[b] = false // for a cycle of calls
	p.pure[b] = b.Func.Contract.Result.Type.Kind == ir.Arithmetic && !slices.ContainsFunc(b.Instrs, func(in ir.Instr) bool {
		switch in.Op {
		case ir.Name:
			return in.Var.OutlivesCall() && !in.Var.Type.Element().Const
		case ir.Store:
			return !b.At(in.X).NamesLocal()
		case ir.Load:
			return in.Type.Kind != ir.Arithmetic && !b.At(in.X).NamesLocal()
		case ir.Call:
			callee := p.callee(b, &in)
			return !b.Callee(&in).Facts().Is(library.Pure) && (callee == nil || !p.isPure(callee))
		}
		return in.Op == ir.Opaque
	})
	return p.pure[b]
}

// pureCallOf gives the call of a Returned, and says whether that is pure.
func (v *view) pureCallOf(s *linear.Symbol, in *scope) (pureCall, bool) {
	f, call := in.f, in.f.body.At(s.At)
	found := pureCall{callee: v.callee(f.body, call)}
	if found.callee == nil || !v.isPure(found.callee) {
		return pureCall{}, false
	}
	for _, arg := range call.Extra.Args {
		found.inputs = append(found.inputs, v.resolve(f.value(arg), in))
		t := f.body.At(arg).Type
		if t.Kind == ir.Arithmetic {
			continue
		}
		// The members of a struct change by name, and a pointer to no input tells nothing of a peer's number.
		if !t.Address() || t.Pointee().Record != nil || f.dataTaint(arg) == nil {
			return pureCall{}, false
		}
		bytes := f.contents(f.symbols.BytesAt(f.value(arg)), textType, s.At)
		found.inputs = append(found.inputs, v.resolve(withTaint(bytes, f.dataTaint(arg)), in))
	}
	return found, true
}

// asEarlierCall is given the value of a Returned. It gives that of an earlier call which must be the same, if there is one.
func (v *view) asEarlierCall(s *linear.Symbol, in *scope, result linear.Expr) linear.Expr {
	call, isPure := v.pureCallOf(s, in)
	if !isPure {
		return result
	}
	for _, earlier := range v.pureCalls {
		if earlier.callee != call.callee || !slices.EqualFunc(earlier.inputs, call.inputs, linear.Expr.Equal) {
			continue
		}
		if _, isSplit := in.exits[s.At]; !isSplit {
			return earlier.result
		}
		v.prover.AddTest(prover.Fact{Expr: result.Minus(earlier.result)})
		v.prover.AddTest(prover.Fact{Expr: earlier.result.Minus(result)})
		return result
	}
	call.result = result
	v.pureCalls = append(v.pureCalls, call)
	return result
}
