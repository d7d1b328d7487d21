package bounds

// This file finds the reads of a buffer that come before any input is put there.
// The flow graph has one label for all of a buffer, also for a message that is still being built in it.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
)

// isUntouched says whether nothing can have put input in an Unwritten place unseen, up to an instruction.
func (f *function) isUntouched(s *linear.Symbol, to ir.Value) bool {
	start, between := f.body.At(s.At), f.between(s.At, to)
	if start.Op == ir.Declare {
		// Nothing can reach a new variable before it is named.
		first := slices.IndexFunc(between, func(at ir.Value) bool { return f.body.At(at).Op == ir.Name && f.body.At(at).Var == start.Var })
		between = between[max(0, first):]
	}
	return len(between) > 0 && !slices.ContainsFunc(between, func(at ir.Value) bool {
		in := f.body.At(at)
		if in.Op == ir.Call {
			return f.body.Callee(in).LibraryName() == "" || f.body.InputsOf(in) != nil || f.handsOnInput(in, 0)
		}
		return in.Op == ir.Store && f.body.At(in.X).Op == ir.Deref && f.carriesInput(in.Y)
	})
}

// between lists in order the instructions on the paths from one to another. It is nil if there are many, or if a path goes back.
func (f *function) between(from, to ir.Value) []ir.Value {
	const most = 1000
	var all []ir.Value
	blocks := []int32{f.body.BlockOf(to)}
	for i := 0; i < len(blocks); i++ {
		block := &f.body.Blocks[blocks[i]]
		for at := max(from+1, block.Start); at < block.End && (i > 0 || at < to); at++ {
			all = append(all, at)
		}
		for _, e := range f.blocks[blocks[i]].predecessors {
			switch {
			case blocks[i] == f.body.BlockOf(from):
			case f.isBackEdge(e, blocks[i]) || len(all) > most:
				return nil
			case !slices.Contains(blocks, e.From):
				blocks = append(blocks, e.From)
			}
		}
	}
	slices.Sort(all)
	return all
}
