package typestate

// This file changes a state when a variable is written, or may have been.

import (
	"slices"

	"flowcc/rewrite/internal/declared/typing/trail"
	"flowcc/rewrite/internal/lang/policy"
)

// Forget makes a variable, and its followed members, as they are declared.
func (s *State) Forget(x *Var) {
	s.unset(x)
	s.decorrelate(x)
	s.forgetMembers(x)
}

func (s *State) forgetMembers(x *Var) {
	for _, m := range x.members {
		s.Forget(m)
	}
}

// Replace binds a variable that has changed. Its members stay as they are.
func (s *State) Replace(x *Var, b Binding) {
	s.decorrelate(x)
	s.Set(x, b)
}

// Update edits every path of a variable that may have changed. If that makes a difference, trails tell why.
func (s *State) Update(x *Var, trails trail.List, edit func(*policy.Value)) {
	s.decorrelate(x)
	if known := s.Lookup(x); known != nil && known.Correlation != nil {
		b := *known
		b.Correlation = nil
		s.Set(x, b)
	}
	s.editPaths(x, trails, edit)
}

// editPaths is Update without the end of any correlation.
func (s *State) editPaths(x *Var, trails trail.List, edit func(*policy.Value)) {
	b := s.get(x)
	var paths []policy.Value
	for _, p := range b.Paths {
		edit(&p)
		paths = JoinPaths(paths, p)
	}
	if !slices.Equal(paths, b.Paths) {
		b.Paths, b.Trails = paths, trails.Plus(b.Trails)
		s.Set(x, b)
	}
}

// decorrelate ends what numbers tell of a variable, which has changed:
//
//	err = vet(p); p[0] = 'x'; if (!err) use(p);      err no longer speaks of p
func (s *State) decorrelate(x *Var) {
	if !x.correlated {
		return
	}
	s.bindings.Each(func(known *Binding) {
		if rest := known.Correlation.Without(x); rest != known.Correlation {
			b := *known
			b.Correlation = rest
			s.Set(b.of, b)
		}
	})
}

// Write is something that may have been written over some data, or over a part of it.
type Write struct {
	// Endorsed are the endorsements of what is written.
	Endorsed policy.Set
	// Secrets are the names that stand for secrecy. A loose one of these outlasts the write.
	Secrets policy.Set
	// InSight says that data which was tracked still is.
	InSight bool
}

// Weaken is a weak update. The variables, their aliases and the structs around
// them keep only the endorsements that the write has too, or that they are annotated with.
func (s *State) Weaken(vars []*Var, w Write) {
	if s.bindings.IsZero() {
		return
	}
	for _, written := range vars {
		for _, x := range written.aliases() {
			s.forgetMembers(x)
			s.forgetThroughAliases(x)
			for ; x != nil; x = x.parent {
				s.Update(x, nil, func(p *policy.Value) { w.weaken(p, x) })
			}
		}
	}
}

// forgetThroughAliases forgets q->a when p->a is written, if p and q may be equal.
func (s *State) forgetThroughAliases(x *Var) {
	if x.parent == nil {
		return
	}
	for _, same := range x.throughAliases() {
		if same != x {
			s.Forget(same)
		}
	}
}

func (w *Write) weaken(p *policy.Value, of *Var) {
	lost := p.Endorsed.Minus(w.Endorsed).Minus(p.Held)
	p.Endorsed = p.Endorsed.Minus(lost)
	p.Tracked = p.Tracked && w.InSight
	p.Loose = p.Loose.Intersect(w.Endorsed.Union(w.Secrets)).Union(of.Declared.Loose)
	if !lost.Empty() && p.Secrecy.Empty() {
		p.Policy = policy.Of(p.Label) // it has dropped out of its sequence
	}
}

func untrack(p *policy.Value) { p.Tracked = false }

// UntrackUnseenAliases stops tracking the pointers that a call may reach in some other way, but for one, which may be nil:
//
//	c = conn->cipher; reset(conn);      reset may have used c
func (s *State) UntrackUnseenAliases(except *Var) {
	s.bindings.Each(func(b *Binding) {
		if b.of.UnseenAliases && b.of != except {
			s.Update(b.of, nil, untrack)
		}
	})
}

// UntrackDiverged stops tracking what differs between paths. It is for the test of a flag, as in
// ok = ok && update(ctx), and guesses that the flag tells which path was taken. If it
// does not, a parameter that takes untracked data lets a call out of order pass.
func (s *State) UntrackDiverged() {
	s.bindings.Each(func(b *Binding) {
		if len(b.Paths) > 1 {
			s.editPaths(b.of, nil, untrack)
		}
	})
}
