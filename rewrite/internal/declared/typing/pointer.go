package typing

// This file judges the functions that are stored in function pointers.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// fitsCode judges the functions that v may point to against the place's contract.
func (c *checker) fitsCode(dst, v *value, to *sink) policy.Verdict {
	var verdict policy.Verdict
	switch {
	case dst.is(inferred) && followedBy(dst) != nil && !dst.is(inner|behind):
		return verdict // each call through it is judged instead
	case dst.is(inferred):
		return c.fitsInferred(v, to)
	case v.callees == nil && (dst.callees == nil || v.Constant || v.is(inferred)):
		return verdict
	}
	var bare *ir.Contract
	if dst.callees != nil {
		bare = dst.callees[0].Bare
	}
	for _, f := range c.targets(v, bare) {
		wanted := dst.callees
		if c.Whole && (c.Enters(f.Func) || c.Elsewhere(f.Func)) && !f.Annotated() {
			continue // the flow graph follows the calls into it
		} else if wanted == nil && (to.Callee == nil || !to.Callee.Builtin || to.Slot == nil || to.Slot.Number != annot.Rest) && !guardsNothing(f) {
			wanted = []*ir.Contract{f.Bare}
		}
		for _, pointer := range wanted {
			verdict = verdict.Worse(c.fits(f, pointer, to))
			if dst.typ.Aliases() && dst.typ.IsCode() { // a pointer to a function pointer works both ways
				verdict = verdict.Worse(c.fits(pointer, f, to))
			}
		}
	}
	return verdict
}

// fitsInferred judges functions that go to an inferred place. The flow graph
// follows secrecy to them, but nothing would check their demands on order.
func (c *checker) fitsInferred(v *value, to *sink) policy.Verdict {
	var verdict policy.Verdict
	for _, f := range ordering(v.callees) {
		if asksForOrder(f) {
			verdict = verdict.Worse(c.fits(f, f.Bare, to))
		}
	}
	return verdict
}

// ordering gives those of the functions whose contracts speak of endorsements or sequences.
func ordering(callees []*ir.Contract) []*ir.Contract {
	var kept []*ir.Contract
	for _, f := range callees {
		if f.Steps() || asksForOrder(f) || slices.ContainsFunc(append(f.Slots(), f.Result), slotHasOrder) {
			kept = append(kept, f)
		}
	}
	return kept
}

// asksForOrder says whether a function asks for an endorsement or a constant.
func asksForOrder(f *ir.Contract) bool {
	return slices.ContainsFunc(f.Slots(), func(s *ir.Slot) bool {
		return !s.Policy.Endorsed.Empty() ||
			s.Accepted != nil && slices.ContainsFunc(s.Accepted.Choices, func(c policy.Choice) bool { return c.Constant || !c.Endorsed.Empty() })
	})
}

// guardsNothing says whether a call that forgets the contract can do no harm.
func guardsNothing(f *ir.Contract) bool {
	return f.Result.Policy.Secrecy.Empty() && !asksForOrder(f) &&
		!slices.ContainsFunc(f.Slots(), func(s *ir.Slot) bool { return s.Writable && !s.Mentions.Empty() })
}

func (a *analysis) fits(f, pointer *ir.Contract, to *sink) policy.Verdict {
	if f == pointer {
		return policy.Verdict{}
	}
	key := [2]*ir.Contract{f, pointer}
	slot, known := a.mismatches[key]
	if !known {
		a.mismatches[key] = nil // contracts may refer to themselves through their parameters
		slot = a.slotAtFault(f, pointer)
		a.mismatches[key] = slot
	}
	if slot == nil {
		return policy.Verdict{}
	}
	to.mismatch = &violation.Mismatch{Function: f, Pointer: pointer, Slot: slot, SecretStruct: slices.ContainsFunc(pointer.Params, func(s *ir.Slot) bool {
		return s.Type != nil && !a.MembersOf(s.Type.End().Record).Secrecy.Empty()
	})}
	return policy.Refuse(policy.Mismatch, policy.Set{})
}

// slotAtFault finds a slot of f that does not allow what the pointer does.
func (a *analysis) slotAtFault(f, pointer *ir.Contract) *ir.Slot {
	// Past its named parameters, a function is only called with more arguments
	// if the pointer is variadic or has no prototype.
	count := max(len(f.Params), len(pointer.Params))
	if pointer.Type.Variadic || !pointer.Type.Prototype {
		count++
	}
	most := make([]policy.Set, count)
	for i := range count {
		for _, arg := range a.samples(pointer, f, i) {
			if most[i] = most[i].Union(arg.Secrecy); !takes(f, f.Param(i), arg) {
				return f.Param(i)
			}
		}
		if !a.sameEffects(f.Param(i), pointer.Param(i)) {
			return f.Param(i)
		}
	}
	result := a.resultOf(f)
	for _, flow := range f.Flows {
		var secrecy policy.Set
		for i := range count {
			if slices.Contains(flow.From, f.Param(i).Number) {
				secrecy = secrecy.Union(most[i])
			}
		}
		if flow.To == annot.Result {
			result.Secrecy = result.Secrecy.Union(secrecy)
		} else if !leastSecrecy(pointer, pointer.Slot(flow.To)).Covers(secrecy) {
			return f.Slot(flow.To)
		}
	}
	if !a.givesResult(result, pointer) {
		return f.Result
	}
	return nil
}

// samples are arguments that the pointer's parameter i takes, as f would see them:
// for each choice, the least and the most that will do.
func (a *analysis) samples(pointer, f *ir.Contract, i int) []policy.Value {
	var hidden policy.Set
	slot, own := pointer.Param(i), f.Param(i)
	// What has no such parameter, as void (*)(void), is only being cast back to its own type.
	sees := own.Type != nil || f.Type.Variadic || !f.Type.Prototype
	if slot.Type != nil && sees && (own.Type == nil || own.Type.End().Record != slot.Type.End().Record) {
		hidden = a.MembersOf(slot.Type.End().Record).Secrecy
	}
	if hidden = hidden.Union(pointer.StandIns(slot)); slot.Accepted == nil {
		v := policy.In(slot.Policy)
		v.Secrecy = v.Secrecy.Union(hidden)
		return []policy.Value{v}
	}
	var samples []policy.Value
	for _, choice := range slot.Accepted.Choices {
		least := policy.Value{Policy: choice.Add(policy.Secret(hidden)), Constant: choice.Constant, Tracked: !choice.Untracked}
		most := least
		if !choice.Constant && !choice.HasSteps() {
			most.Secrecy, most.Held = most.Secrecy.Union(slot.Mentions.Intersect(a.Secrets)), slot.Accepted.Inside().Endorsed.Union(choice.Endorsed)
		}
		samples = append(samples, least, most)
	}
	return samples
}

func takes(f *ir.Contract, slot *ir.Slot, arg policy.Value) bool {
	switch {
	case slot.Accepted != nil:
		verdict, _ := policy.Pass(arg, slot.Rule(policy.Policy{}))
		return verdict.Allowed()
	case slot.Source || slot.Target || slot.Fills:
		return !slot.Writable || arg.Held.Empty() || f.Builtin && !slot.Target && !slot.Fills
	}
	return policy.Store(arg, slot.Policy, policy.How{Alias: slot.Writable}).Allowed()
}

// sameEffects says whether the function leaves an argument as the pointer
// promises, and takes the callbacks that the pointer takes.
func (a *analysis) sameEffects(own, promised *ir.Slot) bool {
	var kept policy.Set
	if promised.Ensures != nil {
		kept = *promised.Ensures
	} else if promised.Accepted != nil && own.Ensures != nil {
		kept = promised.Accepted.Inside().Endorsed
	}
	if !kept.Empty() && (own.Ensures == nil || !own.Ensures.Covers(kept) || own.When != nil && (promised.When == nil || !promised.When.Implies(*own.When))) {
		return false
	}
	return promised.Contract == nil || own.Contract == nil || a.fits(promised.Contract, own.Contract, &sink{}).Allowed()
}

func (a *analysis) givesResult(result value, pointer *ir.Contract) bool {
	wanted := a.placeOf(&pointer.Result.Decl)
	if wanted.typ.Kind == ir.Void {
		return true
	}
	result = a.seenIn(a.convert(result, wanted.typ), wanted.typ, wanted.parts)
	place := wanted.Policy
	place.Secrecy = place.Secrecy.Union(pointer.StandIns(pointer.Result))
	if ensured := pointer.Result.Ensures; ensured != nil {
		place.Endorsed = place.Endorsed.Union(*ensured)
	}
	return policy.Store(result.Value, place, policy.How{Alias: wanted.typ.Aliases()}).Allowed() &&
		(result.callees == nil || wanted.callees == nil || a.fits(result.callees[0], wanted.callees[0], &sink{}).Allowed())
}

// leastSecrecy is the secrecy that every argument for a slot has.
func leastSecrecy(of *ir.Contract, slot *ir.Slot) policy.Set {
	return slot.Required().Union(of.StandIns(slot))
}
