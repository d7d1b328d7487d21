package ssa

// This file leads past the places where paths meet that do not write a local. Without it, each of n
// locals would get a phi after each of n ifs.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/dominance"
)

const none = dominance.None

// way leads from the start of a block back to the end of one that dominates it. All blocks between the two are numbered from first to last.
type way struct{ to, first, last int32 }

func (w *way) cover(first, last int32) { w.first, w.last = min(w.first, first), max(w.last, last) }

// shortcuts has two ways for each block. The near one leads to its immediate dominator. The far ones have
// the lengths of a skew binary list, so that any dominator is reached in logarithmically many.
type shortcuts struct {
	paths      ir.Paths
	dominators *dominance.Tree
	near, far  []way
	// depth is that in the tree of dominators. It is 0 for the entry, and for a block that has no ways yet.
	depth []int32
	// seenFrom has the block whose search has last been at each.
	seenFrom []int32
}

func newShortcuts(paths ir.Paths) *shortcuts {
	blocks := len(paths.Into)
	successors := make([][]int32, blocks)
	for block, into := range paths.Into {
		for _, edge := range into {
			successors[edge.From] = append(successors[edge.From], int32(block))
		}
	}
	return &shortcuts{
		paths: paths, dominators: dominance.Find(blocks, 0, func(block int32) []int32 { return successors[block] }),
		near: make([]way, blocks), far: make([]way, blocks), depth: make([]int32, blocks), seenFrom: make([]int32, blocks),
	}
}

// from gives the ways of a block other than the entry, the far one first.
func (s *shortcuts) from(block int32) (ways [2]way, isReached bool) {
	if !s.dominators.Reaches(block) {
		return ways, false
	}
	var missing []int32
	for b := block; b != 0 && s.depth[b] == 0; b = s.dominators.Immediate(b) {
		missing = append(missing, b)
	}
	for i := len(missing) - 1; i >= 0; i-- {
		s.add(missing[i])
	}
	return [2]way{s.far[block], s.near[block]}, true
}

// add finds the ways of a block whose immediate dominator has its own.
func (s *shortcuts) add(block int32) {
	near := s.wayToDominator(block)
	parent := near.to
	s.near[block], s.far[block], s.depth[block] = near, near, s.depth[parent]+1
	once := s.far[parent]
	twice := s.far[once.to]
	if parent == 0 || once.to == 0 || s.depth[parent]-s.depth[once.to] != s.depth[once.to]-s.depth[twice.to] {
		return
	}
	far := &s.far[block]
	far.to = twice.to
	far.cover(parent, parent)
	far.cover(once.first, once.last)
	far.cover(once.to, once.to)
	far.cover(twice.first, twice.last)
}

func (s *shortcuts) wayToDominator(block int32) way {
	w := way{to: s.dominators.Immediate(block), first: int32(len(s.near)), last: none}
	for stack := []int32{block}; len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, edge := range s.paths.Into[top] {
			if edge.From != w.to && s.seenFrom[edge.From] != block {
				s.seenFrom[edge.From], stack = block, append(stack, edge.From)
				w.cover(edge.From, edge.From)
			}
		}
	}
	return w
}
