package typestate

// This file bounds the members whose typestate crosses a call. Else each round of
//
//	void walk(struct part *p) { use(&p->sum); walk(p->next); }
//
// would tell of one more: p->sum, p->next->sum, p->next->next->sum, and so on.
// A member that is left out is unknown: it has no endorsement, and is untracked.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

const (
	// MaxDepth is how many members deep an object goes.
	MaxDepth = 12
	// maxMembers is how many it has in all. If there are more, it goes less deep, but it keeps the first level.
	maxMembers = 256
	// maxReturns is how often a way through its members may come back to a struct that it has been in, as p->next does.
	maxReturns = 1
)

// Bound leaves out the members of some objects that are past the limits, or deeper than depth.
// It gives the depth that it has kept, and says whether anything was known of what it left out.
func Bound(objects []Object, depth int) (kept int, forgot bool) {
	for i := range objects {
		o := &objects[i]
		forgot = o.cut(depth, nil, 0) || forgot
		for depth > 1 && o.Size() > maxMembers {
			depth--
			forgot = o.cut(depth, nil, 0) || forgot
		}
	}
	return depth, forgot
}

// cut works on an object that lies within some structs, after so many returns to one of them. The old list of members is not changed.
func (o *Object) cut(depth int, within []*ir.Record, returns int) (forgot bool) {
	var kept []Member
	for _, m := range o.Members {
		own := returns
		if slices.Contains(within, m.field.Owner) {
			own++
		}
		if depth == 0 || own > maxReturns {
			forgot = forgot || m.state.tellsAnything()
			continue
		}
		forgot = m.state.cut(depth-1, append(within, m.field.Owner), own) || forgot
		kept = append(kept, m)
	}
	o.Members = kept
	return forgot
}

func (o *Object) tellsAnything() bool {
	own := Object{Paths: o.Paths}
	return !own.IsUnknown() || slices.ContainsFunc(o.Members, func(m Member) bool { return m.state.tellsAnything() })
}

// Size counts the members at all depths.
func (o *Object) Size() int {
	size := len(o.Members)
	for i := range o.Members {
		size += o.Members[i].state.Size()
	}
	return size
}
