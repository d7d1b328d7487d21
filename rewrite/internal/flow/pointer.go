package flow

// This file judges the functions that are stored in function pointers.

import (
	"slices"

	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
)

// fitsCode judges the functions that v may point to against the place's contract.
// An inferred place takes any function, and each call is judged instead.
func (c *checker) fitsCode(dst, v *value, to *sink) policy.Verdict {
	if dst.isInferred() && len(dst.open()) > 0 {
		return policy.Verdict{}
	}
	verdict := c.fitsMembers(v.parts, to)
	if v.callees == nil && (dst.callees == nil || v.Constant) {
		return verdict
	}
	for _, f := range c.targets(v) {
		wanted := dst.callees
		if wanted == nil && (to.callee != nil && to.callee.Builtin && to.slot != nil && to.slot.Number == annot.Rest || guardsNothing(f)) {
			c.needRoots(v) // only its address is taken, and nothing is lost if it is called again
		} else if wanted == nil {
			wanted = []*sema.Contract{c.PointerContract(nil, f.Type)}
		}
		for _, pointer := range wanted {
			verdict = verdict.Worse(c.fits(f, pointer, to))
			if aliases(dst.typ) && isCode(dst.typ) { // a pointer to a function pointer works both ways
				verdict = verdict.Worse(c.fits(pointer, f, to))
			}
		}
	}
	return verdict
}

// guardsNothing says whether a call that forgets the contract can do no harm.
func guardsNothing(f *sema.Contract) bool {
	return f.Result.Place.Policy.Secrecy.Empty() && !slices.ContainsFunc(f.Slots(), func(s *sema.Slot) bool {
		return !s.Place.Policy.Endorsed.Empty() || s.Writable && !s.Mentions.Empty() ||
			s.Accepted != nil && slices.ContainsFunc(s.Accepted.Choices, func(c policy.Choice) bool { return c.Constant || !c.Endorsed.Empty() })
	})
}

// fitsMembers judges the functions that inference let into the members of a
// struct, now that the struct goes where they have their declared contracts.
func (c *checker) fitsMembers(parts *shape, to *sink) policy.Verdict {
	var verdict policy.Verdict
	for _, m := range parts.parts() {
		for _, f := range m.shape.callees {
			verdict = verdict.Worse(c.fits(f, c.PointerContract(nil, f.Type), to))
		}
		verdict = verdict.Worse(c.fitsMembers(m.shape, to))
	}
	return verdict
}

func (c *checker) fits(f, pointer *sema.Contract, to *sink) policy.Verdict {
	if f.Func != nil {
		c.needRoot(f.Func)
	}
	if f == pointer {
		return policy.Verdict{}
	}
	key := [2]*sema.Contract{f, pointer}
	slot, known := c.misfits[key]
	if !known {
		c.misfits[key] = nil // contracts may refer to themselves through their parameters
		slot = c.misfit(f, pointer)
		c.misfits[key] = slot
	}
	if slot == nil {
		return policy.Verdict{}
	}
	to.misfit = &misfit{f, pointer, slot}
	return policy.Refuse(policy.Mismatch, policy.Set{})
}

// misfit is a function that cannot be stored in a pointer, and its slot at fault.
type misfit struct {
	function, pointer *sema.Contract
	slot              *sema.Slot
}

// misfit finds a slot of f that does not allow what the pointer does.
func (c *checker) misfit(f, pointer *sema.Contract) *sema.Slot {
	// Past its named parameters, a function is only called with more arguments
	// if the pointer is variadic or has no prototype.
	count := max(len(f.Params), len(pointer.Params))
	if sig := pointer.Type.Sig; sig.Variadic || !sig.Prototype {
		count++
	}
	most := make([]policy.Set, count)
	for i := range count {
		for _, arg := range c.samples(pointer, f, i) {
			most[i] = most[i].Union(arg.Secrecy)
			if !c.takes(f, f.Param(i), arg) {
				return f.Param(i)
			}
		}
		if !c.sameEffects(f.Param(i), pointer.Param(i)) {
			return f.Param(i)
		}
	}
	result := c.resultOf(f)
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
	if !c.givesResult(result, pointer) {
		return f.Result
	}
	return nil
}

// samples are arguments that the pointer's parameter i takes, as f would see them:
// for each choice, the least and the most that will do.
func (c *checker) samples(pointer, f *sema.Contract, i int) []policy.Value {
	var hidden policy.Set
	slot, own := pointer.Param(i), f.Param(i)
	// What has no such parameter, as void (*)(void), is only being cast back to its own type.
	sees := own.Type != nil || f.Type.Sig.Variadic || !f.Type.Sig.Prototype
	if slot.Type != nil && sees && (own.Type == nil || own.Type.End().Record != slot.Type.End().Record) {
		hidden = c.definition(slot.Type.End().Record).inside().Secrecy
	}
	hidden = hidden.Union(standIns(pointer, slot))
	if slot.Accepted == nil {
		v := policy.In(slot.Place.Policy)
		v.Secrecy = v.Secrecy.Union(hidden)
		return []policy.Value{v}
	}
	var samples []policy.Value
	for _, choice := range slot.Accepted.Choices {
		least := policy.Value{Policy: choice.Add(policy.Secret(hidden)), Constant: choice.Constant, Tracked: !choice.Untracked}
		most := least
		if !choice.Constant && !choice.HasSteps() {
			most.Secrecy, most.Held = most.Secrecy.Union(slot.Mentions.Intersect(c.Secrets)), slot.Accepted.Inside().Endorsed.Union(choice.Endorsed)
		}
		samples = append(samples, least, most)
	}
	return samples
}

func (c *checker) takes(f *sema.Contract, slot *sema.Slot, arg policy.Value) bool {
	switch {
	case slot.Accepted != nil:
		verdict, _ := policy.Pass(arg, slot.Rule(policy.Policy{}))
		return verdict.Allowed()
	case slot.Source || slot.Target || slot.Fills:
		return !slot.Writable || arg.Held.Empty() || f.Builtin && !slot.Target && !slot.Fills
	}
	return policy.Store(arg, slot.Place.Policy, policy.How{Alias: slot.Writable}).Allowed()
}

// sameEffects says whether the function leaves an argument as the pointer
// promises, and takes the callbacks that the pointer takes.
func (c *checker) sameEffects(own, promised *sema.Slot) bool {
	var kept policy.Set
	if promised.Ensures != nil {
		kept = *promised.Ensures
	} else if promised.Accepted != nil && own.Ensures != nil {
		kept = promised.Accepted.Inside().Endorsed
	}
	if !kept.Empty() && (own.Ensures == nil || !own.Ensures.Covers(kept)) {
		return false
	}
	given, wanted := c.placeOf(promised, "").callees, c.placeOf(own, "").callees
	return given == nil || wanted == nil || c.fits(given[0], wanted[0], &sink{}).Allowed()
}

func (c *checker) givesResult(result value, pointer *sema.Contract) bool {
	wanted := c.placeOf(pointer.Result, "")
	if wanted.typ.Kind == sema.Void {
		return true
	}
	result = c.seenIn(c.convert(result, wanted.typ), wanted.typ, wanted.parts)
	place := wanted.Policy
	place.Secrecy = place.Secrecy.Union(standIns(pointer, pointer.Result))
	if ensured := pointer.Result.Ensures; ensured != nil {
		place.Endorsed = place.Endorsed.Union(*ensured)
	}
	return policy.Store(result.Value, place, policy.How{Alias: aliases(wanted.typ)}).Allowed() &&
		(result.callees == nil || wanted.callees == nil || c.fits(result.callees[0], wanted.callees[0], &sink{}).Allowed())
}

// leastSecrecy is the secrecy that every argument for a slot has.
func leastSecrecy(of *sema.Contract, slot *sema.Slot) policy.Set {
	least := slot.Place.Policy.Secrecy.Union(standIns(of, slot))
	if slot.Accepted == nil {
		return least
	}
	common := slot.Accepted.Choices[0].Secrecy
	for _, choice := range slot.Accepted.Choices {
		common = common.Intersect(choice.Secrecy)
	}
	return least.Union(common)
}
