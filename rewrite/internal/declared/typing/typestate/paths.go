package typestate

// This file works on paths: what some data may be, with one value for each way through the function that differs.

import (
	"slices"

	"flowcc/rewrite/internal/lang/policy"
)

// JoinPaths has the paths of a and those that are added. Untracked paths that differ only
// in their endorsements become one, which has those of both. It does not change a.
func JoinPaths(a []policy.Value, added ...policy.Value) []policy.Value {
	for _, p := range added {
		if slices.Contains(a, p) {
			continue
		}
		i := slices.IndexFunc(a, func(q policy.Value) bool {
			return !p.Tracked && !q.Tracked && p.Place() == q.Place() && p.Secrecy == q.Secrecy
		})
		a = slices.Clone(a)
		if i < 0 {
			a = append(a, p)
		} else {
			a[i] = meet(a[i], p)
		}
	}
	return a
}

// meet is p with only the endorsements that q has too. One that is loose on either side stays loose.
func meet(p, q policy.Value) policy.Value {
	inBoth := p.Endorsed.Union(p.Loose).Intersect(q.Endorsed.Union(q.Loose))
	p.Endorsed = p.Endorsed.Intersect(q.Endorsed)
	p.Loose = p.Loose.Intersect(inBoth).Union(inBoth.Minus(p.Endorsed))
	p.Constant = p.Constant && q.Constant
	return p
}

// Project keeps the typestate of some paths: their endorsements, and their stage if they
// are in a sequence. Other secrecy goes, since the flow graph holds it. A writable
// alias keeps the endorsements that a write through it must respect.
func Project(paths []policy.Value, alias bool) []policy.Value {
	inSequence := slices.ContainsFunc(paths, policy.Value.HasSteps)
	var projected []policy.Value
	for _, p := range paths {
		kept := policy.Value{Policy: policy.Of(policy.Label{Endorsed: p.Endorsed}), Loose: p.Loose, Tracked: p.Tracked}
		if inSequence {
			kept.Policy = p.Policy
		} else if alias {
			kept.Held = p.Held
		}
		projected = JoinPaths(projected, kept)
	}
	return projected
}

// Union joins two small sets that are kept as lists, and changes neither.
func Union[T comparable](a, b []T) []T {
	for _, item := range b {
		if !slices.Contains(a, item) {
			a = append(slices.Clip(a), item)
		}
	}
	return a
}
