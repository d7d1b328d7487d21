package bounds

// This file is about recursion. A search goes round a cycle of calls at most once, and gives up where a further round may matter.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
)

// hasRecursed says whether the case has gone out through a call of a function by itself. It then knows little of what that function keeps to.
func (s *search) hasRecursed() bool {
	return len(s.calls) > 0 && s.calls[0].Body == s.innermost.f.body
}

// closesCycle says whether a call of the outermost function lies in one that the case has been through. The first by which a use's function calls itself does not count.
func (s *search) closesCycle(call ir.Point) bool {
	mayRecurse := s.outermost == s.innermost && s.goal.pointer != nil
	return !mayRecurse && s.innermost.isIn(call.Body)
}

// unfollowedCalls lists the direct calls of the outermost function that close a cycle.
func (s *search) unfollowedCalls() (calls []ir.Point) {
	for _, call := range s.Program.calls[s.outermost.f.body] {
		if s.isMade(call) && s.closesCycle(call) {
			calls = append(calls, call)
		}
	}
	return calls
}

// changesInCycle says whether such a call may give the outermost function input other than that which the cycle was entered with:
//
//	void skip(unsigned n) { ... name[n] ... next(); }  void next(void) { skip(packet[0]); }
func (v *view) changesInCycle(verdict *verdict) bool {
	return slices.ContainsFunc(v.unfollowedCalls(), func(call ir.Point) bool {
		inner := v.innermost
		for inner.f.body != call.Body {
			inner = inner.caller
		}
		return slices.ContainsFunc(verdict.focus, func(s *linear.Symbol) bool {
			if !v.comesFromCaller(s) || !s.Tainted && !s.Measured || s.Pointer && (v.goal.pointer == nil || v.goal.symbol != nil) {
				return false
			}
			passed, isKnown := inner.f.valueInCaller(call.Instr, v.copied(s).of)
			return !isKnown || !passed.IsConstant() && !v.resolve(passed, inner).Equal(s.Expr())
		})
	})
}
