package track

// This file walks the paths of a body with a state. Paths with the same state are joined where they meet, and
// those with different states keep their facts apart. That is the property simulation of Das, Lerner and Seigle.

import "flowcc/rewrite/internal/ir"

// Machine is a state, and how it changes. It has few states.
type Machine[State comparable] struct {
	Start State
	Facts Facts
	// Step gives the state after an instruction.
	Step func(State, ir.Value) State
	// Take gives the state on the way from a block to its successor number succ, or false to go no further.
	Take func(s State, block int32, succ int) (State, bool)
}

// Walk runs a machine over all paths that the facts do not rule out. It may come to an instruction more than once in a state.
func Walk[State comparable](b *Body, m Machine[State]) {
	if b.tested == nil {
		b.findTested()
	}
	type visit struct {
		block int32
		state State
	}
	start := visit{0, m.Start}
	known, queued := map[visit]Facts{start: m.Facts}, map[visit]bool{}
	for queue := []visit{start}; len(queue) > 0; queue = queue[1:] {
		here := queue[0]
		queued[here] = false
		block, state, facts := &b.Blocks[here.block], here.state, known[here]
		for at := block.Start; at < block.End; at++ {
			state, facts = m.Step(state, at), b.after(facts, b.At(at))
		}
		for i, to := range block.Succs {
			there, isPossible := b.assume(facts, here.block, i)
			if !isPossible || !block.Takes(i) {
				continue
			}
			nextState, goesOn := m.Take(state, here.block, i)
			if !goesOn {
				continue
			}
			next, isNews := visit{to, nextState}, true
			if before, seen := known[next]; seen {
				there, isNews = before.join(there)
			}
			if isNews {
				known[next] = there
			}
			if isNews && !queued[next] {
				queued[next], queue = true, append(queue, next)
			}
		}
	}
}

// Search visits the instructions that control can reach from one, that one first. It does not go on past those for which visit is false.
// next gives the blocks after a block.
func (b *Body) Search(block int32, from ir.Value, next func(int32) []int32, visit func(ir.Value) bool) {
	type start struct {
		block int32
		at    ir.Value
	}
	seen := map[int32]bool{}
	for stack := []start{{block, from}}; len(stack) > 0; {
		here := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		end := b.Blocks[here.block].End
		for here.at < end && visit(here.at) {
			here.at++
		}
		if here.at < end {
			continue
		}
		for _, to := range next(here.block) {
			if !seen[to] {
				seen[to], stack = true, append(stack, start{to, b.Blocks[to].Start})
			}
		}
	}
}
