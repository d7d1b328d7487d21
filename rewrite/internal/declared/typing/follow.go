package typing

// This file follows the endorsements and stages of locals from statement to statement.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// forget makes a variable, and its followed members, as they are declared.
func (c *checker) forget(x *variable) {
	c.state = c.state.with(x, nil)
	c.untie(x)
	c.forgetMembers(x)
}

func (c *checker) forgetMembers(x *variable) {
	for _, m := range x.members {
		c.forget(m)
	}
}

// remember notes what a followed variable is after v was stored in it.
func (c *checker) remember(x *variable, v *value, placeFor func(policy.Value) policy.Policy, to *sink) {
	t := x.declared.typ
	x.borrowed = x.borrowed || v.typ.Kind == ir.Pointer && !v.Fresh && !v.Constant && (len(v.homes) == 0 || v.is(inner))
	f := &facts{of: x}
	if c.holders[x.of] {
		f.verdict = c.answerAt(c.instr().Y, t).without(x)
	}
	for _, p := range v.paths() {
		now := policy.In(placeFor(p))
		if p.HasSteps() && !x.annotated && p.Secrecy.Empty() {
			now.Policy = now.Add(p.Policy)
		}
		now.Endorsed, now.Loose = now.Endorsed.Union(p.Endorsed), x.declared.Loose
		if t.Kind != ir.Composite && t.Kind != ir.Array {
			now.Loose = now.Loose.Union(p.Loose)
		}
		now.Tracked, now.Constant = p.Tracked, p.Constant && !x.annotated && !x.inferred() && v.typ.Kind == ir.Pointer
		f.paths = joinPaths(f.paths, []policy.Value{now})
	}
	if x.inferred() {
		f.callees = ordering(v.callees)
	}
	if c.Whole && t.Aliases() && t.Elem.Record != nil && !v.is(inner) && followedBy(v) != nil {
		unite(x, followedBy(v)) // its members may be followed later on
	}
	if c.forget(x); f.saysNothing() {
		return
	}
	if first := f.paths[0]; !first.Plain() && first.Policy != x.declared.Policy {
		f.origins = hopFrom(violation.HopAt(violation.StoredIn, &to.Site), first.Names(), v.origins)
	}
	c.state = c.state.with(x, f)
	if t.Kind == ir.Pointer && (v.Tracked || !v.Held.Covers(v.Endorsed) || len(v.others) > 0) {
		for _, home := range v.homes {
			unite(x, home)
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

func (c *checker) factsOf(x *variable) facts {
	if known := c.state.get(x); known != nil {
		return *known
	}
	return facts{of: x, paths: []policy.Value{x.declared.Value}}
}

// revise edits what is known of a followed variable that may have changed, on every path.
func (c *checker) revise(x *variable, origins []*origin, edit func(*policy.Value)) {
	if c.untie(x); c.factsOf(x).verdict != nil {
		f := c.factsOf(x)
		f.verdict = nil
		c.state = c.state.with(x, &f)
	}
	c.amend(x, origins, edit)
}

// amend is revise for a variable that is as it was.
func (c *checker) amend(x *variable, origins []*origin, edit func(*policy.Value)) {
	f := c.factsOf(x)
	var paths []policy.Value
	for _, p := range f.paths {
		edit(&p)
		paths = joinPaths(paths, []policy.Value{p})
	}
	if !slices.Equal(paths, f.paths) {
		f.paths, f.origins = paths, concat(origins, f.origins)
		c.state = c.state.with(x, &f)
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
	for _, home := range v.homes {
		for _, x := range home.aliases() {
			c.forgetMembers(x)
			c.forgetTwins(x)
			for ; x != nil; x = x.whole {
				c.revise(x, nil, func(p *policy.Value) { c.reducePath(p, x, kept, inSight) })
			}
		}
	}
}

// forgetTwins forgets a member as it is reached through other pointers to the same struct.
func (c *checker) forgetTwins(x *variable) {
	for _, twin := range twinsOf(x) {
		if twin != x && x.whole != nil {
			c.forget(twin)
		}
	}
}

func twinsOf(x *variable) []*variable {
	if x.whole == nil {
		return x.aliases()
	}
	var twins []*variable
	for _, whole := range twinsOf(x.whole) {
		if i := slices.IndexFunc(whole.members, func(m *variable) bool { return m.field == x.field }); i >= 0 {
			twins = append(twins, whole.members[i])
		}
	}
	return twins
}

func (c *checker) reducePath(p *policy.Value, of *variable, kept policy.Set, inSight bool) {
	lost := p.Endorsed.Minus(kept).Minus(p.Held)
	p.Endorsed, p.Tracked = p.Endorsed.Minus(lost), p.Tracked && inSight
	p.Loose = p.Loose.Intersect(kept.Union(c.Secrets)).Union(of.declared.Loose)
	if !lost.Empty() && p.Secrecy.Empty() {
		p.Policy = policy.Of(p.Label)
	}
}

// letGo notes that v was stored where it is not followed. Through a writable
// pointer, its data can then change at any time.
func (c *checker) letGo(v *value) {
	if v.typ.Aliases() {
		c.weaken(v, policy.Set{})
	}
}

// followedBy gives the one followed variable that holds v's data, or nil.
func followedBy(v *value) *variable {
	if len(v.homes) != 1 {
		return nil
	}
	return v.homes[0]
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
func (c *checker) doubt(branch *ir.Instr) {
	if !c.Tracks || !branch.Is(ir.FlagTest) {
		return
	}
	c.state.root.each(func(f *facts) {
		if len(f.paths) > 1 {
			c.amend(f.of, nil, func(p *policy.Value) { p.Tracked = false })
		}
	})
}
