package track

// This file walks the paths of a body with a state. Paths with the same state are joined where they meet, and
// those with different states keep their facts apart. That is the property simulation of Das, Lerner and Seigle.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// Machine is a state, and how it changes. It has few states.
type Machine[State comparable] struct {
	Start State
	Facts Facts
	// Step gives the state after an instruction.
	Step func(State, ir.Value) State
	// Take gives the state on the way from a block to its successor number succ, or false to go no further.
	Take func(s State, block int32, succ int) (State, bool)
}

// arrival is a state in which control comes to a block, with what holds on all the paths that do.
type arrival[State comparable] struct {
	state     State
	facts     Facts
	isPending bool
}

// walker is the state of one Walk.
type walker[State comparable] struct {
	body     *Body
	machine  Machine[State]
	arrivals [][]arrival[State] // by block
	// first is the first block that may have a pending arrival. In that order, the
	// paths into a join have mostly all come before the walk goes on from it.
	first int32
}

// Walk runs a machine over all paths that the facts do not rule out. It may come to an instruction more than once in a state.
func Walk[State comparable](b *Body, m Machine[State]) {
	if b.tested == nil {
		b.findTested()
	}
	w := &walker[State]{body: b, machine: m, arrivals: make([][]arrival[State], len(b.Blocks))}
	w.arrive(0, m.Start, m.Facts)
	for int(w.first) < len(b.Blocks) {
		here := w.arrivals[w.first]
		i := slices.IndexFunc(here, func(a arrival[State]) bool { return a.isPending })
		if i < 0 {
			w.first++
			continue
		}
		here[i].isPending = false
		w.pass(w.first, here[i].state, here[i].facts)
	}
}

// pass goes through a block, and on to its successors.
func (w *walker[State]) pass(number int32, state State, facts Facts) {
	block := &w.body.Blocks[number]
	for at := block.Start; at < block.End; at++ {
		state, facts = w.machine.Step(state, at), w.body.after(facts, w.body.At(at))
	}
	for i, to := range block.Succs {
		there, isPossible := w.body.assume(facts, number, i)
		if !isPossible || !block.Takes(i) {
			continue
		}
		if next, goesOn := w.machine.Take(state, number, i); goesOn {
			w.arrive(to, next, there)
		}
	}
}

func (w *walker[State]) arrive(block int32, state State, facts Facts) {
	known := w.arrivals[block]
	i := slices.IndexFunc(known, func(a arrival[State]) bool { return a.state == state })
	if i < 0 {
		w.arrivals[block] = append(known, arrival[State]{state, facts, true})
	} else if joined, isWeaker := known[i].facts.join(facts); isWeaker {
		known[i].facts, known[i].isPending = joined, true
	} else {
		return
	}
	w.first = min(w.first, block)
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
