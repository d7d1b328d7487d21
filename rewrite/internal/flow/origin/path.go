package origin

// This file says what one path is. It has at most one round of each loop, since the next round has another line or option.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/track"
)

// onward lists the blocks after a block, where the end of a round leads out of its loop.
func (b *body) onward(block int32) []int32 {
	var next []int32
	for _, to := range b.Next(block) {
		if loop := b.Repeats(block, to); loop != nil {
			next = append(next, slices.DeleteFunc(b.Next(to), loop.Has)...)
		} else {
			next = append(next, to)
		}
	}
	return next
}

func (b *body) blocksBefore(block int32) []int32 {
	if b.before == nil {
		b.before = make([][]int32, len(b.Blocks))
		for from, live := range b.Paths().Live {
			for _, to := range b.onward(int32(from)) {
				if live {
					b.before[to] = append(b.before[to], int32(from))
				}
			}
		}
	}
	return b.before[block]
}

// areOnOnePath says whether a path has two instructions, in either order, and no tests that contradict each other.
func (b *body) areOnOnePath(one, other ir.Value) bool {
	type state struct {
		passed ir.Value
		// leaving is the loop whose round has ended since.
		leaving *track.Loop
	}
	found := false
	track.Walk(b.Body, track.Machine[state]{
		Step: func(s state, at ir.Value) state {
			b.finder.budget.Spend(plan.StepsPerInstr)
			if at == one || at == other {
				found = found || s.passed != 0 && s.passed != at && s.leaving == nil
				if s.passed == 0 {
					s.passed = at
				}
			}
			return s
		},
		Take: func(s state, block int32, succ int) (state, bool) {
			to := b.Blocks[block].Succs[succ]
			if s.passed == 0 {
				return s, !found
			}
			staysIn := s.leaving != nil && s.leaving.Has(to)
			s.leaving = b.Repeats(block, to)
			return s, !found && !staysIn
		},
	})
	return found
}
