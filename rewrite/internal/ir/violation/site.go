package violation

// This file has sites: the places in the code where a value is used.

import (
	"cmp"

	"flowcc/rewrite/internal/ir"
)

// Use is the way in which a value is used.
type Use uint8

// The uses.
const (
	Stored Use = iota
	Returned
	Passed
	Written // a function writes it behind an argument
	Filled  // a function writes its own data there
	Indexed // it chooses where a store goes
	Operand
	Called // it decides whether a call is made
	Timed
	Unparsed
	TooManyStates // a function is given more states of its arguments than are checked
	Lent          // a pointer to it is kept, and other code writes through that
	TooLarge      // a label reaches more than is checked
	OutOfWork     // the analysis has used up its budget
)

// Site is one use of a value.
type Site struct {
	Body *ir.Body
	// Callee is the function that is called or returns, and Slot its parameter.
	Callee *ir.Contract
	Slot   *ir.Slot
	// Instr makes the use. Value is what is used, and Target the place, or the
	// pointer to it. Either of those may be 0.
	Instr, Value, Target ir.Value
	Use                  Use
	Delay                ir.Delay
}

// Point is the instruction that makes the use.
func (s *Site) Point() ir.Point { return ir.Point{Body: s.Body, Instr: s.Instr} }

// At is where an error points.
func (s *Site) At() ir.Span {
	switch in := s.Body.At(s.Instr); {
	case s.Value == s.Target && s.Value != 0:
		return s.TargetAt()
	case s.Value == 0:
		return in.At
	case in.Op == ir.Store && s.Value == in.Y && in.Extra != nil && in.Extra.Blame != ir.Span{}:
		return in.Extra.Blame
	case in.Op == ir.Branch && s.Delay != ir.ByOwnLoop || in.Op == ir.Observe:
		return in.At
	}
	return s.Body.At(s.Value).Outer
}

// TargetAt is the expression that names the place, if there is one.
func (s *Site) TargetAt() ir.Span {
	if s.Target == 0 {
		return ir.Span{}
	}
	return s.Body.At(s.Target).Outer
}

// Release is what covers the site. It may be nil.
func (s *Site) Release() *ir.Release { return s.Body.At(s.Instr).Release }

// StoreSite is the site of a Store. One that an intrinsic makes counts as written by it.
func StoreSite(b *ir.Body, store ir.Value) Site {
	in := b.At(store)
	s := Site{Body: b, Use: Stored, Instr: store, Value: in.Y, Target: in.X}
	if in.Extra != nil && in.Extra.Func != nil {
		s.Use, s.Callee = Written, in.Extra.Func.Contract
	}
	return s
}

// ArgumentSite is the site of argument i of a Call.
func ArgumentSite(b *ir.Body, call ir.Value, callee *ir.Contract, i int) Site {
	return Site{Body: b, Use: Passed, Instr: call, Value: b.At(call).Extra.Args[i], Callee: callee, Slot: callee.Param(i)}
}

// AtTarget is the site with the error pointing at the place, where it has one.
func (s Site) AtTarget() Site {
	if s.Target != 0 {
		s.Value = s.Target
	}
	return s
}

// PathOf spells the variable and the members that lead to a place, as in "a.name".
func PathOf(b *ir.Body, v ir.Value) string {
	var path string
	for v != 0 {
		switch in := b.At(v); {
		case in.Op == ir.Name && in.Var.Name != "":
			return in.Var.Name + path
		case in.Op == ir.Member && in.Field != nil && in.Field.Name != "":
			path, v = "."+in.Field.Name+path, in.X
		case in.Op == ir.Call || in.Op == ir.Compute && in.Operator > ir.Hold:
			return ""
		default:
			v = in.X
		}
	}
	return ""
}

// Subject names the function that is called at the site, or else the variable or member that is stored to. It may be empty.
func (s *Site) Subject() string {
	in := s.Body.At(s.Instr)
	place := in.X
	switch {
	case in.Op == ir.Call && s.Body.Callee(in) != nil:
		return cmp.Or(s.Body.At(in.X).Extra.Text, s.Body.Callee(in).Contract.Name)
	case in.Op != ir.Call && in.Op != ir.Store:
		place = 0
	}
	if d := s.Body.DeclOf(place); d != nil {
		return d.Name
	}
	return ""
}

// IsCall says whether the statement at the site is a call.
func (s *Site) IsCall() bool { return s.Body.At(s.Instr).Op == ir.Call }
