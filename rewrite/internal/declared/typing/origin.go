package typing

// This file keeps the trail of a label, from its annotation to where it is now.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// origin is a hop, and those that may have come before it.
type origin struct {
	violation.Hop
	before []*origin
}

func labelledAt(name string, p policy.Policy, by *ir.Annotation) []*origin {
	if by == nil {
		return nil
	}
	return []*origin{{Hop: violation.Hop{Kind: violation.Annotated, Names: p.Mentions(), By: by, Name: name}}}
}

func hopFrom(hop violation.Hop, names policy.Set, before []*origin) []*origin {
	if names.Empty() {
		return before
	}
	hop.Names = names
	return []*origin{{hop, before}}
}

// hopHere is a hop at the current instruction.
func (c *checker) hopHere(kind violation.HopKind, name, other string) violation.Hop {
	return violation.Hop{Kind: kind, At: c.body.Pos(c.instr().At), Name: name, Other: other}
}

// trail follows one of the names back to its annotation.
func trail(from []*origin, names policy.Set) []violation.Hop {
	var hops []violation.Hop
	for len(from) > 0 {
		o := from[max(0, slices.IndexFunc(from, func(o *origin) bool { return o.Names.Meets(names) }))]
		hops, from = append(hops, o.Hop), o.before
	}
	return hops
}

// concat joins two lists that are never changed.
func concat[T comparable](a, b []T) []T {
	switch {
	case len(b) == 0 || slices.Equal(a, b):
		return a
	case len(a) == 0:
		return b
	}
	return slices.Concat(a, b)
}

// union joins two lists that are never changed, and leaves out what both have.
func union[T comparable](a, b []T) []T {
	for _, item := range b {
		if !slices.Contains(a, item) {
			a = append(slices.Clip(a), item)
		}
	}
	return a
}
