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
	// isCalledAgain says that the case has come out to this run from a later run of the same function.
	isCalledAgain bool
	// joins has the choices by block, and exits by call.
	joins map[int32]takenEdge
	exits map[ir.Value]takenReturn
}

// takenEdge is the edge by which control came into a block, and the scope in which it did.
type takenEdge struct {
	edge ir.Edge
	from *scope
}

// takenReturn is the Return by which a call came back.
type takenReturn struct {
	at   ir.Value
	from *scope
}

func newScope(of scope) *scope {
	of.f.prepare()
	of.joins, of.exits = map[int32]takenEdge{}, map[ir.Value]takenReturn{}
	return &of
}

// owner gives the scope that a block belongs to.
func (s *scope) owner(number int32) *scope {
	for s.later != nil && !s.f.inLoop(number, s.loop) {
		s = s.later
	}
	return s
}

// startsAt says whether the scope is a round of the loop that has this header.
func (s *scope) startsAt(number int32) bool { return s.loop != nil && s.loop.header == number }

// mayGoFurtherBack says whether the round before this earlier one is looked at too. That unrolls a short loop of a pure helper:
//
//	for (i = 0; i < size; i++) n = n << 8 | *p++;
func (s *scope) mayGoFurtherBack() bool {
	rounds := 0
	for round := s; round.loop == s.loop; round = round.later {
		rounds++
	}
	return rounds <= maxUnrolled && s.depth > 0 && s.f.isPure(s.f.body) && s.f.limitOf(s.loop) == nil && s.f.driverOf(s.loop) == nil
}

// run gives the scope of the function's run that a round is part of.
func (s *scope) run() *scope {
	for s.later != nil {
		s = s.later
	}
	return s
}

// callPoint gives the call that started a run.
func (s *scope) callPoint() ir.Point { return ir.Point{Body: s.caller.f.body, Instr: s.call} }

// isIn says whether a body is on the chain of calls from here outward.
func (s *scope) isIn(b *ir.Body) bool {
	for ; s != nil; s = s.run().caller {
		if s.f.body == b {
			return true
		}
	}
	return false
}

func isDirectCall(call ir.Point) bool { return call.Body.Callee(call.Body.At(call.Instr)) != nil }

// scoped is something of a function, in one of its scopes.
type scoped[T any] struct {
	of T
	in *scope
}
