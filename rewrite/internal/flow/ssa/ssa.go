// Package ssa finds the node that a local has at each statement. It builds static single
// assignment form on demand, after Braun and others, while the blocks of a body are walked in order.
package ssa

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
)

// Form is the definitions of the locals of one body.
type Form struct {
	paths  ir.Paths
	newPhi func() graph.Node
	// ends has the last node that each block gives a local, and starts the one that it begins with.
	ends, starts map[blockLocal]graph.Node
	// incomplete are the phis that do not have their operands yet.
	incomplete []blockLocal
	// defined lists, by local, the blocks that write it, in order.
	defined map[int32][]int32
	// shortcuts is nil until it is needed.
	shortcuts *shortcuts
}

type blockLocal struct{ block, local int32 }

// New starts on a body. newPhi makes the node for a place where paths meet.
func New(paths ir.Paths, newPhi func() graph.Node) *Form {
	return &Form{
		paths: paths, newPhi: newPhi,
		ends: map[blockLocal]graph.Node{}, starts: map[blockLocal]graph.Node{}, defined: map[int32][]int32{},
	}
}

// Define gives a local a new node, in the block that is being walked.
func (f *Form) Define(block, local int32, n graph.Node) {
	f.ends[blockLocal{block, local}] = n
	if at, known := slices.BinarySearch(f.defined[local], block); !known {
		f.defined[local] = slices.Insert(f.defined[local], at, block)
	}
}

// Current gives the node of a local in the block that is being walked. It is 0 if the local has none.
func (f *Form) Current(block, local int32) graph.Node { return f.atEnd(block, local, block) }

// atEnd gives the node of a local at the end of a block. The blocks up to done have been walked.
func (f *Form) atEnd(block, local, done int32) graph.Node {
	var passed []blockLocal
	var n graph.Node
	for {
		key := blockLocal{block, local}
		var found bool
		n, found = f.ends[key]
		if found {
			break
		}
		n, found = f.starts[key]
		if found || block == 0 {
			break
		}
		passed = append(passed, key)
		block = f.sameAs(block, local, done)
		if block == none {
			n = f.newPhi()
			f.incomplete = append(f.incomplete, key)
			break
		}
	}
	for _, key := range passed {
		f.starts[key] = n
	}
	return n
}

// sameAs gives an earlier block at whose end a local is as it is at the start of this one, or none if that takes a phi.
func (f *Form) sameAs(block, local, done int32) int32 {
	into := f.paths.Into[block]
	if len(into) == 1 {
		comesFromAhead := into[0].From >= block && into[0].From >= done
		if comesFromAhead {
			return none
		}
		return into[0].From
	}
	if f.shortcuts == nil {
		f.shortcuts = newShortcuts(f.paths)
	}
	ways, isReached := f.shortcuts.from(block)
	if !isReached {
		return none
	}
	for _, way := range ways {
		next, _ := slices.BinarySearch(f.defined[local], way.first)
		isWritten := next < len(f.defined[local]) && f.defined[local][next] <= way.last
		if way.last < done && way.to < done && !isWritten {
			return way.to
		}
	}
	return none
}

// CompletePhis calls join for each operand of each phi, once all blocks have been walked.
func (f *Form) CompletePhis(join func(local int32, operand, phi graph.Node, inLoop bool)) {
	for ; len(f.incomplete) > 0; f.incomplete = f.incomplete[1:] {
		key := f.incomplete[0]
		phi := f.starts[key]
		inLoop := slices.ContainsFunc(f.paths.Into[key.block], func(edge ir.Edge) bool { return edge.From >= key.block })
		for _, edge := range f.paths.Into[key.block] {
			if operand := f.atEnd(edge.From, key.local, int32(len(f.paths.Into))); operand != phi {
				join(key.local, operand, phi, inLoop)
			}
		}
	}
}
