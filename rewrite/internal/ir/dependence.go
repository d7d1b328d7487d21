package ir

// This file finds control dependences: a block depends on a branch if one way
// out of the branch must reach the block, and another need not.

import (
	"slices"

	"flowcc/rewrite/internal/ir/dominance"
)

// Dependences lists for each block the blocks whose branch decides whether it
// runs. That a loop ends, or that a call comes back, is taken for granted.
//
// It follows Ferrante, Ottenstein and Warren: all that lies between a branch's
// successor and its post-dominator depends on the branch.
func (b *Body) Dependences() [][]int32 {
	exit := int32(len(b.Blocks))
	predecessors := b.predecessorsWithExit()
	postDominators := dominance.Find(len(predecessors), exit, func(block int32) []int32 { return predecessors[block] })
	dependsOn := make([][]int32, len(b.Blocks))
	for branch := range exit {
		end := postDominators.Immediate(branch)
		for _, block := range b.Blocks[branch].Succs {
			for ; block != end; block = postDominators.Immediate(block) {
				known := dependsOn[block]
				if len(known) > 0 && known[len(known)-1] == branch {
					break
				}
				dependsOn[block] = append(known, branch)
			}
		}
	}
	return dependsOn
}

// predecessorsWithExit lists the predecessors of each block, and then those of an exit that all blocks lead to.
// A cycle that never ends, as in again: goto again;, is given a way out from its last block.
func (b *Body) predecessorsWithExit() [][]int32 {
	exit := int32(len(b.Blocks))
	predecessors := make([][]int32, exit+1)
	for block := range exit {
		if len(b.Blocks[block].Succs) == 0 {
			predecessors[exit] = append(predecessors[exit], block)
		}
		for _, next := range b.Blocks[block].Succs {
			predecessors[next] = append(predecessors[next], block)
		}
	}
	leadsOut := make([]bool, exit+1)
	markBackFrom := func(start int32) {
		for queue := []int32{start}; len(queue) > 0; queue = queue[1:] {
			if block := queue[0]; !leadsOut[block] {
				leadsOut[block] = true
				queue = append(queue, predecessors[block]...)
			}
		}
	}
	markBackFrom(exit)
	for block := range slices.Backward(b.Blocks) {
		if !leadsOut[block] {
			predecessors[exit] = append(predecessors[exit], int32(block))
			markBackFrom(int32(block))
		}
	}
	return predecessors
}
