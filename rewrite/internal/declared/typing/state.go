package typing

// This file holds what is known of the followed variables at one statement.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// state maps followed variables to facts. One without facts is as declared.
// States never change: branches share all that they have not touched, so a
// join costs what the branches did and not what the function has.
type state struct {
	root *trie
	// dead says that control does not get here.
	dead bool
}

// facts is what a followed variable may be, on the paths that lead to a statement.
type facts struct {
	of      *variable
	paths   []policy.Value
	origins []*origin
	// callees are the functions with demands on order that an inferred pointer may point to.
	callees []*ir.Contract
	// verdict is what the number in it tells of other variables.
	verdict *verdict
}

func (f *facts) saysNothing() bool {
	return len(f.paths) == 1 && f.paths[0] == f.of.declared.Value && f.callees == nil && f.verdict == nil && f.of.whole == nil
}

const fanOut = 8

// trie is indexed by the digits of a variable's number.
type trie struct {
	facts *facts
	below [fanOut]*trie
}

func (s state) get(x *variable) *facts {
	if !x.followed() {
		return nil
	}
	t := s.root
	for i := x.number; i > 0 && t != nil; i = (i - 1) / fanOut {
		t = t.below[(i-1)%fanOut]
	}
	if t == nil {
		return nil
	}
	return t.facts
}

func (s state) pathsOf(x *variable) []policy.Value {
	if known := s.get(x); known != nil {
		return known.paths
	}
	return []policy.Value{x.declared.Value}
}

func (s state) with(x *variable, f *facts) state {
	if f != nil && f.saysNothing() {
		f = nil
	}
	if f != nil || s.get(x) != nil {
		s.root = s.root.with(x.number, f)
	}
	return s
}

func (t *trie) with(i int, f *facts) *trie {
	var copied trie
	if t != nil {
		copied = *t
	}
	if i == 0 {
		copied.facts = f
	} else {
		copied.below[(i-1)%fanOut] = copied.below[(i-1)%fanOut].with((i-1)/fanOut, f)
	}
	return &copied
}

func (t *trie) each(visit func(*facts)) {
	if t == nil {
		return
	}
	if t.facts != nil {
		visit(t.facts)
	}
	for _, below := range t.below {
		below.each(visit)
	}
}

// join is the state where two paths meet. It is a itself if that covers b.
func join(a, b state) state {
	switch {
	case b.dead:
		return a
	case a.dead:
		return b
	}
	return state{root: (&confluence{a: a, b: b}).joinTries(a.root, b.root)}
}

func (m *confluence) joinTries(a, b *trie) *trie {
	if a == b {
		return a
	}
	var x, y trie
	if a != nil {
		x = *a
	}
	if b != nil {
		y = *b
	}
	sum := trie{facts: m.joinFacts(x.facts, y.facts)}
	for i := range sum.below {
		sum.below[i] = m.joinTries(x.below[i], y.below[i])
	}
	if sum == x {
		return a
	}
	return &sum
}

func (m *confluence) joinFacts(a, b *facts) *facts {
	if a == b {
		return a
	}
	x, y := a, b
	if x == nil {
		x = &facts{of: y.of, paths: []policy.Value{y.of.declared.Value}}
	} else if y == nil {
		y = &facts{paths: []policy.Value{x.of.declared.Value}}
	}
	both := *x
	both.paths, both.callees = joinPaths(x.paths, y.paths), union(x.callees, y.callees)
	both.verdict = m.join(x.verdict, y.verdict)
	if told := len(x.origins) > 0 || len(y.origins) == 0; told && slices.Equal(both.paths, x.paths) && len(both.callees) == len(x.callees) && both.verdict == x.verdict {
		return a
	}
	if len(both.paths) > len(x.paths) || len(x.origins) == 0 {
		both.origins = concat(x.origins, y.origins)
	}
	return &both
}

// joinPaths merges those paths that differ only in their endorsements.
func joinPaths(a, b []policy.Value) []policy.Value {
	for _, p := range b {
		if slices.Contains(a, p) {
			continue
		}
		i := slices.IndexFunc(a, func(q policy.Value) bool {
			return !p.Tracked && !q.Tracked && p.Place() == q.Place() && p.Secrecy == q.Secrecy
		})
		if a = slices.Clone(a); i < 0 {
			a = append(a, p)
			continue
		}
		both := a[i].Endorsed.Union(a[i].Loose).Intersect(p.Endorsed.Union(p.Loose))
		a[i].Endorsed, a[i].Constant = a[i].Endorsed.Intersect(p.Endorsed), a[i].Constant && p.Constant
		a[i].Loose = a[i].Loose.Intersect(both).Union(both.Minus(a[i].Endorsed))
	}
	return a
}
