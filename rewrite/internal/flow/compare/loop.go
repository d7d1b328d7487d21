// Package compare finds the comparisons that stop at the first difference, and tells data from constants.
package compare

// This file finds the program's own:
//
//	for (i = 0; i < n; i++)
//	    if (a[i] != b[i]) return 0;

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/track"
	"flowcc/rewrite/internal/lang/annot"
)

// Loop is a Branch that leaves a loop depending on two elements, each of which a Load reads.
type Loop struct {
	Branch ir.Value
	Loads  [2]ir.Value
}

// Loops lists those of a body.
func Loops(b *track.Body) []Loop {
	var found []Loop
	for number := range int32(len(b.Blocks)) {
		block, branch := &b.Blocks[number], b.BranchOf(number)
		if len(block.Succs) != 2 || branch == nil || b.LoopOf(number) == nil {
			continue
		}
		s := search{Body: b, loop: b.LoopOf(number), seen: map[*ir.Var]bool{}}
		condition, leavesIfTrue := branch.X, !s.loop.Has(block.Succs[0])
		if leavesIfTrue != s.loop.Has(block.Succs[1]) || s.leavesIfEqual(condition, leavesIfTrue) {
			continue
		}
		if s.elements(condition); s.pair[0] != 0 {
			found = append(found, Loop{block.End - 1, s.pair})
		}
	}
	return found
}

// search goes back from a condition to the elements that it is made from.
type search struct {
	*track.Body
	loop *track.Loop
	seen map[*ir.Var]bool
	// pair is the first two that are compared with each other.
	pair [2]ir.Value
}

// leavesIfEqual is for a loop that looks for the first match, and so compares no two buffers.
func (s *search) leavesIfEqual(condition ir.Value, leavesIfTrue bool) bool {
	in := s.Uncast(condition)
	if in.Op != ir.Compute || in.Operator != ir.Compare || in.Relation > annot.NotEqual || s.Uncast(in.Y).Op == ir.Const {
		return false
	}
	return (in.Relation == annot.Equal) == leavesIfTrue
}

// elements gives the loads of a value that read another element in each round.
func (s *search) elements(v ir.Value) []ir.Value {
	switch in := s.At(v); {
	case v == 0:
	case in.Op == ir.Load:
		return s.loaded(v)
	case in.Op == ir.Store:
		return s.elements(in.Y)
	case in.Op == ir.Convert:
		return s.elements(in.X)
	case in.Op == ir.Call && len(in.Extra.Args) == 1: // tolower(*p)
		return s.elements(in.Extra.Args[0])
	case in.Op == ir.Compute, in.Op == ir.Select:
		x, y := s.elements(in.X), s.elements(in.Y)
		if in.Op == ir.Compute && (in.Operator == ir.Compare || in.Operator == ir.Subtract || in.Operator == ir.Or) {
			s.notePair(x, y)
		}
		return append(x, y...)
	}
	return nil
}

func (s *search) notePair(x, y []ir.Value) {
	for _, one := range x {
		object := s.Place(s.At(one).X)
		i := slices.IndexFunc(y, func(other ir.Value) bool { return s.Place(s.At(other).X) != object })
		if i >= 0 && s.pair[0] == 0 {
			s.pair = [2]ir.Value{one, y[i]}
		}
	}
}

func (s *search) loaded(load ir.Value) []ir.Value {
	place := s.At(s.At(load).X)
	switch {
	case s.At(load).Type.Kind != ir.Arithmetic:
	case place.Op == ir.Name && !s.seen[place.Var]:
		s.seen[place.Var] = true
		var loads []ir.Value
		for _, store := range s.Stores(place.Var) {
			if s.loop.Has(s.BlockOf(store)) {
				loads = append(loads, s.elements(s.At(store).Y)...)
			}
		}
		return loads
	case place.Op == ir.Deref:
		if address := s.Uncast(place.X); address.Op == ir.Offset {
			if index := s.elements(address.Y); index != nil { // lower_case[*p]
				return index
			}
		}
		if s.Advances(s.loop, place.X) {
			return []ir.Value{load}
		}
	}
	return nil
}
