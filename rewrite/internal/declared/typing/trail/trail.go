// Package trail keeps the ways by which labels came to a value, each from its
// annotation on. An error shows one of them as its notes.
package trail

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// List is some trails, each given by its latest hop. It is never changed, so
// trails share their beginnings. The zero List is empty.
type List []*node

// node is a hop, and the trails that may have led to it.
type node struct {
	hop    violation.Hop
	before List
}

// Start is a trail of one hop.
func Start(hop violation.Hop) List { return List{{hop: hop}} }

// FromAnnotation is the trail that starts where something is given a policy. It is empty if by is nil.
func FromAnnotation(name string, p policy.Policy, by *ir.Annotation) List {
	if by == nil {
		return nil
	}
	return Start(violation.Hop{Kind: violation.Annotated, Names: p.Mentions(), By: by, Name: name})
}

// Then continues the trails with a hop that some names make. With no names, there is no hop to tell of.
func (l List) Then(hop violation.Hop, names policy.Set) List {
	if names.Empty() {
		return l
	}
	hop.Names = names
	return List{{hop, l}}
}

// Plus has the trails of both lists. Those of l are preferred.
func (l List) Plus(more List) List {
	switch {
	case len(more) == 0 || slices.Equal(l, more):
		return l
	case len(l) == 0:
		return more
	}
	return slices.Concat(l, more)
}

// Latest is the latest hop of the first trail, or the zero Hop.
func (l List) Latest() violation.Hop {
	if len(l) == 0 {
		return violation.Hop{}
	}
	return l[0].hop
}

// Trace follows one of the names back to its annotation. Where no trail has any of them, it takes the first.
func (l List) Trace(names policy.Set) []violation.Hop {
	var hops []violation.Hop
	for len(l) > 0 {
		found := slices.IndexFunc(l, func(n *node) bool { return n.hop.Names.Meets(names) })
		taken := l[max(0, found)]
		hops = append(hops, taken.hop)
		l = taken.before
	}
	return hops
}
