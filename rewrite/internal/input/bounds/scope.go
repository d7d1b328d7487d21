package bounds

// This file has the runs of functions, and the rounds of loops, that one case goes through.

import "flowcc/rewrite/internal/ir"

// scope is one run of a function, or one earlier round of a loop in it, with the choices that a case has made there.
type scope struct {
	f *function
	// caller made the call at call. It is nil for the outermost scope.
	caller *scope
	call   ir.Value
	// later is set for an earlier round of loop.
	later *scope
	loop  *loop
	// level counts the calls outward from the use, and depth those inward from there.
	level, depth int
	joins        map[int32]way
	exits        map[ir.Value]exit
}

// way is the edge by which control came into a block, and the scope in which it did.
type way struct {
	edge ir.Edge
	from *scope
}

// exit is the Return by which a call came back.
type exit struct {
	at   ir.Value
	from *scope
}

func newScope(of scope) *scope {
	of.f.prepare()
	of.joins, of.exits = map[int32]way{}, map[ir.Value]exit{}
	return &of
}

// owner gives the scope that a block belongs to.
func (s *scope) owner(number int32) *scope {
	for s.later != nil && !s.f.inLoop(number, s.loop) {
		s = s.later
	}
	return s
}

// run gives the scope of the function's run that a round is part of.
func (s *scope) run() *scope {
	for s.later != nil {
		s = s.later
	}
	return s
}

// isIn says whether a body is on the chain of calls from here outward.
func (s *scope) isIn(b *ir.Body) bool {
	for ; s != nil; s = s.run().caller {
		if s.f.body == b {
			return true
		}
	}
	return false
}

type scoped[T any] struct {
	of T
	in *scope
}
