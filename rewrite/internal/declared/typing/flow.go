package typing

// This file records flows: what the compiler is to judge, and why one is refused.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// Flow is a value with policy From that goes into a place with policy To.
type Flow struct {
	// Span is the expression that the check goes around, unless it is Detached from it.
	Span     ir.Span
	Detached bool
	// Root is the token that names the variable or function that the value comes straight from, or 0.
	Root int32
	// From and To are shared by all flows: equal policies are the same pointer.
	From, To *policy.Policy
	// Violation is nil if the rules grant the flow.
	Violation *violation.Violation
}

// sink is where a value goes.
type sink struct {
	violation.Site
	place    *value
	mismatch *violation.Mismatch
	readOnly bool // a pointer stored here counts as const
	lacking  bool // the place is labelled, but may be an alias of plain data
}

// flowKind is all that the compiler sees of a granted flow.
type flowKind struct {
	from, to *policy.Policy
	entity   *ir.Decl
}

// maxRepeats is how often one function puts the very same granted flow before the
// compiler. More would tell nothing new, and triple its time on generated code.
const maxRepeats = 16

// record notes a flow, unless it has no label on either side. It tells whether the flow is refused.
func (c *checker) record(verdict policy.Verdict, from policy.Value, into policy.Policy, v *value, to *sink) bool {
	if c.unreachable && c.Whole || c.Excuses(c.body, to.Release(), verdict.Code) {
		verdict = policy.Verdict{}
	}
	shown := from.Add(policy.Secret(from.Released))
	if verdict.Allowed() && (from.Constant || shown.Plain() && into.Plain()) {
		return false
	}
	flow := Flow{Span: c.anchor(&to.Site), From: c.shared(shown), To: c.shared(into), Root: v.root}
	if kind := (flowKind{flow.From, flow.To, v.entity}); verdict.Allowed() {
		if c.repeats == nil {
			c.repeats = map[flowKind]int{}
		}
		if c.repeats[kind]++; c.repeats[kind] > maxRepeats {
			return false
		}
	}
	// Around a constant, a check would change what the expression means.
	if flow.Detached = c.instr().Is(ir.Detached) || v.Constant || to.Use > violation.Operand; flow.Detached {
		flow.Span = to.At()
	}
	if !verdict.Allowed() {
		flow.Violation = c.violation(verdict, from, into, v, to)
	}
	c.inst.flows = append(c.inst.flows, flow)
	return !verdict.Allowed()
}

// anchor is what the check of a site goes around. An argument of a builtin may
// have to stay as it is, and the left side of x += y an lvalue.
func (c *checker) anchor(s *violation.Site) ir.Span {
	in := c.instr()
	switch {
	case in.Op == ir.Call && (s.Use != violation.Passed || s.Callee.Builtin || s.Callee.Func != nil && s.Callee.Func.At.Source == nil), in.Is(ir.Updates):
		return in.At
	case s.Value == 0:
		return in.At
	}
	return c.body.At(s.Value).Outer
}

func (c *checker) violation(verdict policy.Verdict, from policy.Value, into policy.Policy, v *value, to *sink) *violation.Violation {
	found := &violation.Violation{
		Verdict: verdict, Site: to.Site, From: from, Into: into, Value: v.entity, Mismatch: to.mismatch, Lacking: to.lacking,
		SomePath: len(v.others) > 0 || len(v.origins) > 0 && v.origins[0].Kind == violation.StoredIn && v.origins[0].Names.Meets(verdict.Names),
	}
	origins := concat(v.origins, v.parts.origins())
	switch verdict.Reason {
	case policy.Unendorsed, policy.Unnamed, policy.Alias, policy.NotConstant, policy.Mismatch:
		// The value lacks these names, so only the call that set its endorsements tells of them.
		if len(origins) == 0 || origins[0].Kind != violation.Ensured {
			origins = nil
		}
	}
	if verdict.Reason == policy.Leak && to.Use != violation.Indexed {
		found.Derived = c.derivation(to.Value, verdict.Names)
	}
	found.Trail = trail(origins, verdict.Names)
	if !slices.ContainsFunc(found.Trail, func(h violation.Hop) bool { return h.Kind == violation.PassedTo }) {
		found.Trail = append(c.callers(), found.Trail...)
	}
	if to.place != nil {
		found.Place, found.PlaceTrail = to.place.entity, trail(concat(to.place.origins, to.place.parts.origins()), verdict.Names)
	}
	return found
}

// callers gives the chain of calls that led to this instance.
func (c *checker) callers() []violation.Hop {
	var hops []violation.Hop
	for inst := c.inst; inst.caller != nil; inst = inst.caller {
		hops = append(hops, violation.Hop{Kind: violation.CalledFrom, At: inst.caller.frame.Body.Pos(inst.calledAt), Name: inst.frame.Body.Name()})
	}
	return hops
}

func (a *analysis) shared(p policy.Policy) *policy.Policy {
	known := a.policies[p]
	if known == nil {
		known = new(p)
		a.policies[p] = known
	}
	return known
}
