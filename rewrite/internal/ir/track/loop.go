package track

// This file finds the natural loops.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/dominance"
)

// Loop is the blocks from which control can get back to a header that dominates them.
type Loop struct {
	Header int32
	Blocks []int32
	has    map[int32]bool
}

// Has says whether a block is in the loop.
func (l *Loop) Has(block int32) bool { return l.has[block] }

// Next lists the blocks to which control can go from one.
func (b *Body) Next(block int32) []int32 {
	var next []int32
	for i, to := range b.Blocks[block].Succs {
		if b.Blocks[block].Takes(i) {
			next = append(next, to)
		}
	}
	return next
}

// LoopOf gives the innermost loop that a block is in, or nil.
func (b *Body) LoopOf(block int32) *Loop {
	if b.loops == nil {
		b.findLoops()
	}
	return b.loops[block]
}

// Repeats gives the loop that starts again if control goes from one block to another, or nil.
func (b *Body) Repeats(from, to int32) *Loop {
	if loop := b.LoopOf(to); loop != nil && loop.Header == to && loop.Has(from) {
		return loop
	}
	return nil
}

// Changes says whether a loop stores to a variable.
func (b *Body) Changes(loop *Loop, v *ir.Var) bool {
	return slices.ContainsFunc(b.stores[v], func(store ir.Value) bool { return loop.Has(b.BlockOf(store)) })
}

// Advances says whether a place is another one in each round of a loop, as a[i] and *p++ are.
func (b *Body) Advances(loop *Loop, place ir.Value) bool {
	switch in := b.At(place); {
	case place == 0 || in.Op == ir.Call:
		return false
	case in.Op == ir.Name:
		return b.Changes(loop, in.Var)
	case in.Op == ir.Store, in.Op == ir.Compute && in.Operator == ir.Was:
		return true
	default:
		return b.Advances(loop, in.X) || b.Advances(loop, in.Y)
	}
}

func (b *Body) findLoops() {
	b.loops = make([]*Loop, len(b.Blocks))
	tree, paths := dominance.Find(len(b.Blocks), 0, b.Next), b.Paths()
	for header := range int32(len(b.Blocks)) {
		var queue []int32
		for _, edge := range paths.Into[header] {
			if edge.Succ >= 0 && tree.Dominates(header, edge.From) {
				queue = append(queue, edge.From)
			}
		}
		if queue == nil {
			continue
		}
		loop := &Loop{Header: header, Blocks: []int32{header}, has: map[int32]bool{header: true}}
		for ; len(queue) > 0; queue = queue[1:] {
			if block := queue[0]; !loop.has[block] {
				loop.has[block], loop.Blocks = true, append(loop.Blocks, block)
				for _, edge := range paths.Into[block] {
					queue = append(queue, edge.From)
				}
			}
		}
		for _, block := range loop.Blocks {
			if inner := b.loops[block]; inner == nil || len(loop.Blocks) < len(inner.Blocks) {
				b.loops[block] = loop
			}
		}
	}
}
