package flow

// This file follows the endorsements and stages of locals from statement to statement.

import (
	"slices"

	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

func (c *checker) forget(x *variable) { c.state = c.state.with(x, nil) }

// remember notes what a followed variable is after v was stored in it.
func (c *checker) remember(x *variable, v *value, placeFor func(policy.Value) policy.Policy, to *sink) {
	x.borrowed = x.borrowed || v.typ.Kind == sema.Pointer && !v.Fresh && !v.Constant && (len(v.homes) == 0 || v.is(inner))
	var paths []policy.Value
	inferred := x.place().Secrecy.Minus(x.declared.Secrecy)
	for _, p := range v.paths() {
		now := policy.In(placeFor(p))
		if !p.HasSteps() {
			now.Secrecy = now.Secrecy.Minus(inferred)
		} else if !x.annotated && p.Secrecy.Empty() {
			now.Policy = now.Add(p.Policy)
		}
		now.Endorsed, now.Loose = now.Endorsed.Union(p.Endorsed), x.declared.Loose
		if x.obj.Type.Kind != sema.Composite && x.obj.Type.Kind != sema.Array {
			now.Loose = now.Loose.Union(p.Loose)
		}
		now.Tracked, now.Constant = p.Tracked, p.Constant && !x.annotated && !x.inferred && v.typ.Kind == sema.Pointer
		if len(v.others) == 0 && now == x.declared.Value {
			c.forget(x)
			return
		}
		paths = joinPaths(paths, []policy.Value{now})
	}
	f := &facts{of: x, paths: paths}
	if !paths[0].Plain() && paths[0].Policy != x.declared.Policy {
		f.origins = hopFrom(to.hop(&x.declared), paths[0].Names(), v.origins)
	}
	c.state = c.state.with(x, f)
	if x.obj.Type.Kind == sema.Pointer && (v.Tracked || !v.Held.Covers(v.Endorsed) || len(v.others) > 0) {
		for _, h := range v.homes {
			if h.v.followed {
				unite(x, h.v)
			}
		}
	}
}

// unite notes that two followed variables may name the same data.
func unite(x, y *variable) {
	if x == y || slices.Contains(x.group, y) {
		return
	}
	all := slices.Concat(x.aliases(), y.aliases())
	for _, member := range all {
		member.group = all
	}
}

func (x *variable) aliases() []*variable {
	if x.group == nil {
		return []*variable{x}
	}
	return x.group
}

// revise edits what is known of a followed variable on every path.
func (c *checker) revise(x *variable, origins []*origin, edit func(*policy.Value)) {
	f := facts{of: x, paths: []policy.Value{x.declared.Value}}
	if known := c.state.get(x); known != nil {
		f = *known
	}
	var paths []policy.Value
	for _, p := range f.paths {
		edit(&p)
		paths = joinPaths(paths, []policy.Value{p})
	}
	if !slices.Equal(paths, f.paths) {
		c.state = c.state.with(x, &facts{x, paths, concat(origins, f.origins)})
	}
}

// weaken notes that the data of v may have been overwritten with something that
// has only these endorsements.
func (c *checker) weaken(v *value, kept policy.Set) { c.reduce(v, kept, false) }

// reduce is weaken that can leave the data tracked.
func (c *checker) reduce(v *value, kept policy.Set, inSight bool) {
	if c.state.root == nil {
		return
	}
	for _, h := range v.homes {
		if !h.v.followed {
			continue
		}
		for _, x := range h.v.aliases() {
			c.revise(x, nil, func(p *policy.Value) {
				lost := p.Endorsed.Minus(kept).Minus(p.Held)
				p.Endorsed, p.Tracked = p.Endorsed.Minus(lost), p.Tracked && inSight
				p.Loose = p.Loose.Intersect(kept.Union(c.Secrets)).Union(x.declared.Loose)
				if !lost.Empty() && p.Secrecy.Empty() {
					p.Policy = policy.Of(p.Label)
				}
			})
		}
	}
}

// letGo notes that v was stored where it is not followed. Through a writable
// pointer, its data can then change at any time.
func (c *checker) letGo(v *value) {
	if aliases(v.typ) {
		c.weaken(v, policy.Set{})
	}
}

// followedBy gives the one followed variable that holds v's data, or nil.
func followedBy(v *value) *variable {
	if len(v.homes) != 1 || !v.homes[0].v.followed {
		return nil
	}
	return v.homes[0].v
}

// ensure gives the data behind an argument exactly these endorsements.
func (c *checker) ensure(arg *value, names policy.Set, at lex.Span, by *sema.Contract) {
	c.weaken(arg, names)
	x := followedBy(arg)
	if x == nil || arg.is(inner) {
		return
	}
	hop := &origin{kind: ensureHop, at: at, name: x.obj.Name, other: by.Name()}
	c.revise(x, []*origin{hop}, func(p *policy.Value) {
		p.Endorsed, p.Loose, p.Tracked = p.Held.Union(names), p.Loose.Intersect(c.Secrets), c.Tracks
	})
}

// loseSight stops tracking the pointers that a function may reach through an
// argument that is another struct.
func (c *checker) loseSight(arg *value) {
	if !c.Tracks || arg.typ.End().Record == nil {
		return
	}
	c.state.root.each(func(f *facts) {
		if f.of.borrowed && (f.of != followedBy(arg) || arg.is(inner)) {
			c.revise(f.of, nil, func(p *policy.Value) { p.Tracked = false })
		}
	})
}

// doubt stops tracking what differs between paths, when a flag is tested: the
// flag may well tell which path was taken, as in "ok = ok && update(ctx)".
func (c *checker) doubt(test syntax.Expr, inLoop bool) {
	if !c.Tracks || !c.isFlagTest(test, inLoop) {
		return
	}
	c.state.root.each(func(f *facts) {
		if len(f.paths) > 1 {
			c.revise(f.of, nil, func(p *policy.Value) { p.Tracked = false })
		}
	})
}

// isFlagTest says whether a condition reads a variable and calls nothing. A
// loop's condition counts only if it is no ordering or count.
func (c *checker) isFlagTest(test syntax.Expr, inLoop bool) bool {
	switch e := syntax.Unparen(test).(type) {
	case *syntax.Ident:
		return c.ObjectOf(e).Class == sema.Variable
	case *syntax.Member, *syntax.Index:
		return !inLoop
	case *syntax.Unary:
		return c.isFlagTest(e.X, inLoop)
	case *syntax.Binary:
		ordering := e.Op.IsComparison() && e.Op != lex.Equal && e.Op != lex.NotEqual
		return (!inLoop || !ordering) && (c.isFlagTest(e.X, inLoop) || c.isFlagTest(e.Y, inLoop))
	}
	return false
}
