package flow

// This file has what the analysis hands to the emitter.

import (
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
	inst  *instance
}

// result keeps the copies that the last passes used. Others were steps on the way.
func (a *analysis) result() *Result {
	r := &Result{Copies: map[*sema.Unit][]Copy{}, a: a}
	for queue := a.roots; len(queue) > 0; queue = queue[1:] {
		if inst := queue[0]; !inst.live {
			inst.live = true
			r.Copies[inst.unit] = append(r.Copies[inst.unit], Copy{inst.sites, inst})
			queue = append(queue, inst.callees...)
		}
	}
	return r
}

// Visited says whether the expression with this ID was evaluated.
func (r *Result) Visited(id int32) bool { return int(id) < len(r.a.visited) && r.a.visited[id] }

// PolicyOf gives the policy of a variable, or of a function's result. A local
// has the one that it has in the copy, which may be nil for a unit without any.
func (r *Result) PolicyOf(o *sema.Object, in *Copy) policy.Policy {
	a := r.a
	x := a.statics[o]
	switch {
	case o.Class == sema.Func && !o.Local() && o.Name != "main" && o.At >= 0:
		return a.ContractOf(o).Result.Place.Policy
	case o.Class != sema.Variable:
		return policy.Policy{}
	case x != nil:
	case !o.Local() && !o.Param:
		x = a.newVariable(o)
		a.statics[o] = x
	case o.Local() && in != nil && in.inst.locals[o.Index] != nil:
		x = in.inst.locals[o.Index]
	default:
		return policy.Policy{}
	}
	v := x.place()
	return v.Add(policy.Of(v.parts.inside()))
}

// Labelled says whether the definition of a struct gives a member a label.
func (r *Result) Labelled(f *sema.Field) bool { return r.a.field(f).entity.by != nil }
