package plan

// This file orders the frames, callees first. Those on a cycle of calls form one
// group, in which calls are not told apart. So a large cycle is cut: some of its
// functions are left until after their callers, and what remains is ordered again.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/ir"
)

const (
	// maxGroup is the largest cycle that is left whole.
	maxGroup = 16
	// cutShare is the share of a cycle, as one in so many, that is cut at once.
	cutShare = 32
)

// reorder is order once frames or calls have been added.
func (p *Plan) reorder() {
	for _, f := range p.all {
		f.Cut = false
	}
	p.Groups = nil
	p.order()
}

func (p *Plan) order() {
	for number, cycle := range cyclesOf(p.all) {
		leads := false
		for _, f := range cycle {
			leads = leads || f.Labelled || slices.ContainsFunc(f.callees, func(callee *Frame) bool { return callee.LeadsToLabel })
		}
		for _, f := range cycle {
			f.Cycle, f.LeadsToLabel, f.Recursive = number, leads, len(cycle) > 1 || slices.Contains(f.callees, f)
		}
		p.addGroups(cycle)
	}
}

// addGroups adds the frames of one cycle. A logger is never left in a group, so that its errors stand at its calls.
func (p *Plan) addGroups(cycle []*Frame) {
	if len(cycle) == 1 || len(cycle) <= maxGroup && !slices.ContainsFunc(cycle, func(f *Frame) bool { return f.Entered && f.Contract().Type.Variadic }) {
		for _, f := range cycle {
			f.Group, f.Merged = len(p.Groups), len(cycle) > 1 || !f.Cut && slices.Contains(f.callees, f)
		}
		p.Groups = append(p.Groups, cycle)
		return
	}
	calls := map[*Frame]int{}
	for _, f := range cycle {
		for _, callee := range f.callees {
			calls[callee]++
		}
	}
	worth := map[*Frame]float64{}
	for _, f := range cycle {
		worth[f] = float64(calls[f]) / (1 + harmOfCutting(f))
	}
	best := slices.SortedStableFunc(slices.Values(cycle), func(a, b *Frame) int { return cmp.Compare(worth[b], worth[a]) })
	for _, f := range best[:1+len(cycle)/cutShare] {
		f.Cut = true
	}
	for _, smaller := range cyclesOf(cycle) {
		p.addGroups(smaller)
	}
}

// harmOfCutting weighs the structs that all callers of a function would share. It is greatest for an allocator.
func harmOfCutting(f *Frame) float64 {
	const perStruct, perUnknown = 100, 100_000
	var harm float64
	if f.Entered {
		for _, slot := range append(slices.Clip(f.Contract().Params), f.Contract().Result) {
			if t := slot.Type; t != nil && t.Indirect() && t.End().Kind == ir.Void {
				harm += perUnknown
			} else if t != nil && t.End().Record != nil {
				harm += perStruct
			}
		}
	}
	return harm
}

type visit struct {
	frame *Frame
	next  int
}

// cyclesOf splits some frames into cycles, callees first, as if none that is cut were called. It is
// Tarjan's algorithm, with a stack of its own, since generated code has very long chains of calls.
func cyclesOf(frames []*Frame) [][]*Frame {
	const done = 1 << 30
	type mark struct{ index, low int }
	marks := make(map[*Frame]*mark, len(frames))
	for _, f := range frames {
		marks[f] = &mark{}
	}
	var cycles [][]*Frame
	var open []*Frame
	for _, root := range frames {
		if marks[root].index != 0 {
			continue
		}
		for path := []visit{{frame: root}}; len(path) > 0; {
			top := &path[len(path)-1]
			f, own := top.frame, marks[top.frame]
			if own.index == 0 {
				open = append(open, f)
				own.index, own.low = len(open), len(open)
			}
			if top.next < len(f.callees) {
				if callee := f.callees[top.next]; marks[callee] == nil || callee.Cut {
					top.next++
				} else if marks[callee].index == 0 {
					path = append(path, visit{frame: callee})
				} else {
					own.low = min(own.low, marks[callee].low)
					top.next++
				}
				continue
			}
			path = path[:len(path)-1]
			if own.low == own.index {
				cycle := slices.Clone(open[own.index-1:])
				open, cycles = open[:own.index-1], append(cycles, cycle)
				for _, member := range cycle {
					marks[member].low = done
				}
			}
		}
	}
	return cycles
}

// Frames lists every frame, by number.
func (p *Plan) Frames() []*Frame { return p.all }
