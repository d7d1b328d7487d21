package verify

// This file runs one instruction with both answers.

import (
	"math"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// escapes runs an instruction. It says whether what tells the answers apart goes where it is not followed: that passes.
func (r *run) escapes(s state, at ir.Value) bool {
	in := r.At(at)
	x, hasX := s.values[in.X]
	y := s.values[in.Y]
	delete(s.values, at)
	switch local := r.At(in.X).Var; {
	case in.Op == ir.Return:
		return x.differs()
	case in.Op == ir.Call:
		return r.isHandedOn(s, in)
	case in.Op == ir.Store:
		return r.store(s, at)
	case in.Op == ir.Load && r.At(in.X).Op == ir.Name && r.IsRegister(local):
		if v, known := s.locals[local.Index]; known {
			s.values[at] = v
		}
	case in.Op == ir.Convert && hasX && in.Type.Kind != ir.Void:
		s.values[at] = converted(x, in.Type)
	case in.Op == ir.Select:
		return x.differs() || y.differs()
	case in.Op == ir.Compute:
		return r.compute(s, at)
	}
	return false
}

func (r *run) store(s state, at ir.Value) bool {
	in := r.At(at)
	place := r.At(in.X)
	v, known := s.values[in.Y]
	if known {
		v = converted(v, place.Type)
		s.values[at] = v
	}
	switch {
	case place.Op != ir.Name || !r.IsRegister(place.Var):
		return v.differs()
	case known:
		s.locals[place.Var.Index] = v
	default:
		delete(s.locals, place.Var.Index)
	}
	return false
}

// isHandedOn leaves out the "..." of a function, since to log an answer is not to test it.
func (r *run) isHandedOn(s state, call *ir.Instr) bool {
	callee := r.Callee(call)
	for i, arg := range call.Extra.Args {
		isLogged := callee != nil && callee.Contract.Type.Variadic && i >= len(callee.Contract.Params)
		if s.values[arg].differs() && !isLogged {
			return true
		}
	}
	return false
}

func (r *run) compute(s state, at ir.Value) bool {
	in := r.At(at)
	x, hasX := s.values[in.X]
	y, hasY := s.values[in.Y]
	switch {
	case !hasX && !hasY:
	case hasX && (in.Operator == ir.Same || in.Operator == ir.Given || in.Operator == ir.Was):
		s.values[at] = x
	case in.Operator == ir.Not:
		s.values[at] = x.apply(func(n int64) int64 { return truth(n == 0) })
	case in.Operator == ir.Both || in.Operator == ir.Either:
		r.tested = true
		return (x[0] == 0) != (x[1] == 0) || (y[0] == 0) != (y[1] == 0)
	case in.Operator == ir.Compare && hasX && r.Uncast(in.Y).Is(ir.Known):
		s.values[at] = compared(x, annot.Condition{Relation: in.Relation, Value: r.Uncast(in.Y).Int})
	case in.Operator == ir.Compare && hasY && r.Uncast(in.X).Is(ir.Known):
		s.values[at] = compared(y, annot.Condition{Relation: in.Relation.Swapped(), Value: r.Uncast(in.X).Int})
	default:
		return x.differs() || y.differs()
	}
	r.tested = r.tested || (hasX || hasY) && in.Operator.Tests()
	return false
}

func compared(v pair, c annot.Condition) pair {
	return v.apply(func(n int64) int64 { return truth(c.Holds(n)) })
}

func converted(v pair, t *ir.Type) pair {
	return v.apply(func(n int64) int64 {
		switch {
		case t.Number == ir.Bool:
			return truth(n != 0)
		case t.Number == ir.Unsigned && n < 0:
			return math.MaxInt32 // any large number will do
		}
		return n
	})
}

func truth(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}
