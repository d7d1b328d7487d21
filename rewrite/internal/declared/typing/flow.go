package typing

// This file records flows: what the compiler is to judge, and why one is refused.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// sink is where a value goes.
type sink struct {
	violation.Site
	// dst is the place, if there is one.
	dst      *value
	mismatch *violation.Mismatch
	readOnly bool // a pointer stored here counts as const
	lacking  bool // the place is labelled, but may be an alias of plain data
}

// sinkHere is a use by the current instruction.
func (c *checker) sinkHere(use violation.Use, used ir.Value) *sink {
	return &sink{Site: violation.Site{Body: c.body, Use: use, Instr: c.at, Value: used}}
}

// maxRepeats is how often one function puts the very same granted flow before the
// compiler. More would tell nothing new, and triple its time on generated code.
const maxRepeats = 16

// addFlow notes a flow of v, which is from on the path that was judged, unless there
// is no label on either side. It tells whether the flow is refused.
func (c *checker) addFlow(verdict policy.Verdict, from policy.Value, into policy.Policy, v *value, to *sink) (refused bool) {
	if c.unreachable && c.Whole || c.Excuses(c.body, to.Release(), verdict.Code) {
		verdict = policy.Verdict{}
	}
	refused = !verdict.Allowed()
	shown := from.Add(policy.Secret(from.Released))
	if unlabelled := from.Constant || shown.Plain() && into.Plain(); unlabelled && !refused {
		return false
	}
	flow := Flow{Span: c.anchor(&to.Site), From: c.intern(shown), To: c.intern(into), Root: v.root}
	if refused {
		flow.Violation = c.violation(verdict, from, into, v, to)
	} else if c.countRepeat(flowKind{flow.From, flow.To, v.decl}) > maxRepeats {
		return false
	}
	// Around a constant, a check would change what the expression means.
	flow.Detached = c.instr().Is(ir.Detached) || v.Constant || to.Use > violation.Operand
	if flow.Detached {
		flow.Span = to.At()
	}
	c.inst.flows = append(c.inst.flows, flow)
	return refused
}

// addUnchecked refuses something that cannot be analysed, and that has no value to blame.
func (c *checker) addUnchecked(to *sink) {
	c.addFlow(policy.Refuse(policy.Opaque, policy.Set{}), policy.Value{}, policy.Policy{}, &value{}, to)
}

func (c *checker) countRepeat(kind flowKind) int {
	if c.repeats == nil {
		c.repeats = map[flowKind]int{}
	}
	c.repeats[kind]++
	return c.repeats[kind]
}

func (a *analysis) intern(p policy.Policy) *policy.Policy {
	known := a.policies[p]
	if known == nil {
		known = new(p)
		a.policies[p] = known
	}
	return known
}

// anchor is what the check of a site goes around. An argument of a builtin may
// have to stay as it is, and the left side of x += y an lvalue.
func (c *checker) anchor(s *violation.Site) ir.Span {
	in := c.instr()
	aroundCall := in.Op == ir.Call && (s.Use != violation.Passed || mayBeBuiltin(s.Callee))
	if aroundCall || in.Is(ir.Updates) || s.Value == 0 {
		return in.At
	}
	return c.body.At(s.Value).Outer
}

// mayBeBuiltin says whether a function has a built-in policy, or is declared by the compiler.
func mayBeBuiltin(f *ir.Contract) bool {
	return f.Builtin || f.Func != nil && f.Func.At.Source == nil
}

func (c *checker) violation(verdict policy.Verdict, from policy.Value, into policy.Policy, v *value, to *sink) *violation.Violation {
	latest := v.trails.Latest()
	wasStored := latest.Kind == violation.StoredIn && latest.Names.Meets(verdict.Names)
	found := &violation.Violation{
		Verdict: verdict, Site: to.Site, From: from, Into: into, Value: v.decl, Mismatch: to.mismatch, Lacking: to.lacking,
		SomePath:    len(v.others) > 0 || wasStored,
		Trail:       trailOf(v, verdict),
		OtherTrails: otherTrailsOf(v, verdict),
	}
	if verdict.Reason == policy.Leak && to.Use != violation.Indexed {
		found.Derived = derivation(c.body, c.values, to.Value, verdict.Names)
	}
	if !slices.ContainsFunc(found.Trail, func(h violation.Hop) bool { return h.Kind == violation.PassedTo }) {
		found.Trail = append(c.inst.callChain(), found.Trail...)
	}
	if to.dst != nil {
		found.Place = to.dst.decl
		found.PlaceTrail = to.dst.allTrails().Trace(verdict.Names)
	}
	return found
}

// otherTrailsOf has a trail for each secret at fault that comes from another annotation than trailOf leads to.
func otherTrailsOf(v *value, verdict policy.Verdict) []violation.LabelTrail {
	names := verdict.Names.Names()
	if len(names) < 2 || verdict.Reason != policy.Leak {
		return nil
	}
	var others []violation.LabelTrail
	first := trailOf(v, verdict)
	for _, name := range names {
		if hops := v.allTrails().Trace(policy.SetOf(name)); !slices.Equal(hops, first) {
			others = append(others, violation.LabelTrail{Label: name, Hops: hops})
		}
	}
	return others
}

// trailOf tells how the names at fault came to a value.
func trailOf(v *value, verdict policy.Verdict) []violation.Hop {
	trails := v.allTrails()
	switch verdict.Reason {
	case policy.Unendorsed, policy.Unnamed, policy.Alias, policy.NotConstant, policy.Mismatch:
		// The value lacks these names, so only the call that set its endorsements tells of them.
		if trails.Latest().Kind != violation.Ensured {
			return nil
		}
	}
	return trails.Trace(verdict.Names)
}
