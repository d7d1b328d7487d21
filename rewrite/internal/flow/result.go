package flow

// This file has what the analysis hands to the emitter.

import (
	"maps"
	"slices"

	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
)

// Result is the outcome of the analysis.
type Result struct {
	// Copies has, for each unit that was analysed, one entry for each set of labels.
	Copies map[*sema.Unit][]Copy
	a      *analysis
}

// Copy is a unit under one set of labels.
type Copy struct {
	Sites []Site
	// locals are the policies of those that are not plain, by number.
	locals map[int]*policy.Policy
}

// result keeps the copies that the last passes used. Others were steps on the
// way. Copies that differ only in what the translation does not show are one.
func (a *analysis) result() *Result {
	r := &Result{Copies: map[*sema.Unit][]Copy{}, a: a}
	for queue := a.roots; len(queue) > 0; queue = queue[1:] {
		inst := queue[0]
		if inst.live {
			continue
		}
		inst.live, queue = true, append(queue, inst.callees...)
		a.finish(inst)
		if !slices.ContainsFunc(r.Copies[inst.unit], inst.copy.same) {
			r.Copies[inst.unit] = append(r.Copies[inst.unit], inst.copy)
		}
	}
	return r
}

func (c *Copy) same(d Copy) bool {
	return maps.Equal(c.locals, d.locals) && slices.EqualFunc(c.Sites, d.Sites, func(s, t Site) bool {
		if s.refusal != nil && t.refusal != nil && s.refusal.Verdict == t.refusal.Verdict {
			s.refusal = t.refusal
		}
		return s == t
	})
}

// finish keeps of an instance only what the emitter and the messages need.
func (a *analysis) finish(inst *instance) {
	if inst.work == nil {
		return
	}
	inst.copy.Sites = inst.sites
	for i, x := range inst.locals {
		if x != nil && !x.policy().Plain() {
			if inst.copy.locals == nil {
				inst.copy.locals = map[int]*policy.Policy{}
			}
			inst.copy.locals[i] = a.shared(x.policy())
		}
	}
	inst.work = nil
}

// release finishes a function early, with its syntax tree. Without inference
// nothing can make it change.
func (a *analysis) release(inst *instance) {
	a.finish(inst)
	r, u := Result{a: a}, inst.unit
	u.Refs = slices.Clone(slices.DeleteFunc(u.Refs, func(ref sema.Ref) bool { return !r.Wraps(&ref, &inst.copy) }))
	u.Declared = slices.Clone(slices.DeleteFunc(u.Declared, func(d sema.Declared) bool { return r.PolicyOf(d.Object, &inst.copy).Plain() }))
	delete(a.graphs, inst.def)
	a.Release(inst.def)
}

func (x *variable) policy() policy.Policy {
	v := x.place()
	return v.Add(policy.Of(v.parts.inside()))
}

// Visited says whether the name at a token was evaluated.
func (r *Result) Visited(i lex.Index) bool { return r.a.visited[i] }

// PolicyOf gives the policy of a variable, or of a function's result. A local
// has the one that it has in the copy, which may be nil for a unit without any.
func (r *Result) PolicyOf(o *sema.Object, in *Copy) policy.Policy {
	a := r.a
	switch {
	case o.Class == sema.Func && !o.Local() && o.Name != "main" && o.At != lex.None:
		return a.ContractOf(o).Result.Place.Policy
	case o.Class != sema.Variable || o.Param && !o.Local():
	case !o.Local() && a.statics[o] == nil:
		return a.newVariable(o).policy()
	case (!o.Local() || o.Static) && a.statics[o] != nil:
		return a.statics[o].policy()
	case in != nil && in.locals[o.Index] != nil:
		return *in.locals[o.Index]
	}
	return policy.Policy{}
}

// Wraps says whether a name is that of something labelled.
func (r *Result) Wraps(ref *sema.Ref, in *Copy) bool {
	if ref.Field != nil {
		return r.a.field(ref.Field).entity.by != nil
	}
	return !r.PolicyOf(ref.Object, in).Plain()
}
