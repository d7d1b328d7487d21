package typing

// This file judges the functions that are stored in function pointers.

import (
	"slices"

	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// targets gives the contracts that a call through v may have. What is not known has the bare one.
func targets(v *value, bare *ir.Contract) []*ir.Contract {
	switch {
	case v.callees != nil && !v.is(unknownCode|inferred):
		return v.callees
	case bare == nil && v.callees != nil:
		bare = v.callees[0].Bare
	case bare == nil:
		return nil
	}
	return typestate.Union(v.callees, []*ir.Contract{bare})
}

// judgeFunctions judges the functions that v may point to against the contract of the place dst.
func (c *checker) judgeFunctions(dst, v *value, to *sink) policy.Verdict {
	var verdict policy.Verdict
	switch {
	case dst.is(inferred) && dst.exactBase() != nil && !dst.is(dereferenced):
		return verdict // each call through it is judged instead
	case dst.is(inferred):
		return c.judgeInferredFunctions(v, to)
	case v.callees == nil && (dst.callees == nil || v.Constant || v.is(inferred)):
		return verdict
	}
	var bare *ir.Contract
	if dst.callees != nil {
		bare = dst.callees[0].Bare
	}
	for _, f := range targets(v, bare) {
		for _, pointer := range c.contractsToFit(f, dst, to) {
			verdict = verdict.Worse(c.judgeFit(f, pointer, to))
			if dst.typ.Aliases() && dst.typ.IsCode() { // a pointer to a function pointer works both ways
				verdict = verdict.Worse(c.judgeFit(pointer, f, to))
			}
		}
	}
	return verdict
}

// contractsToFit gives those by which a function may be called once it is in the place dst.
func (c *checker) contractsToFit(f *ir.Contract, dst *value, to *sink) []*ir.Contract {
	followedByGraph := c.Whole && (c.Enters(f.Func) || c.Elsewhere(f.Func)) && !f.Annotated()
	neverCalled := to.Callee != nil && to.Callee.Builtin && to.Slot != nil && to.Slot.Number == annot.Rest // printf("%p", f)
	switch {
	case followedByGraph:
		return nil
	case dst.callees != nil:
		return dst.callees
	case neverCalled || guardsNothing(f):
		return nil
	}
	return []*ir.Contract{f.Bare} // void *p = f;
}

// guardsNothing says whether a call that forgets the contract can do no harm.
func guardsNothing(f *ir.Contract) bool {
	mayWriteLabel := func(s *ir.Slot) bool { return s.Writable && !s.Mentions.Empty() }
	return f.Result.Policy.Secrecy.Empty() && !asksForHistory(f) && !slices.ContainsFunc(f.Slots(), mayWriteLabel)
}

// judgeInferredFunctions judges functions that go to an inferred place. The flow graph
// follows secrecy to them, but nothing would check what else they ask for.
func (c *checker) judgeInferredFunctions(v *value, to *sink) policy.Verdict {
	var verdict policy.Verdict
	for _, f := range v.callees {
		if asksForHistory(f) {
			verdict = verdict.Worse(c.judgeFit(f, f.Bare, to))
		}
	}
	return verdict
}

// judgeFit judges one function for one pointer, and tells the sink why it does not fit.
func (c *checker) judgeFit(f, pointer *ir.Contract, to *sink) policy.Verdict {
	mismatch := c.subtyping.mismatch(f, pointer)
	if mismatch == nil {
		return policy.Verdict{}
	}
	to.mismatch = mismatch
	return policy.Refuse(policy.Mismatch, policy.Set{})
}
