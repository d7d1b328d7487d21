package typing

// This file says whether a function fits a pointer. It must take every argument that
// the pointer takes, and give a result that may be stored as the pointer's.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// subtyping compares contracts.
type subtyping struct {
	plan  *plan.Plan
	types *types
	// atFault remembers the slot at fault for a function and a pointer, or nil if it fits.
	atFault map[[2]*ir.Contract]*ir.Slot
}

func newSubtyping(p *plan.Plan, ts *types) *subtyping {
	return &subtyping{plan: p, types: ts, atFault: map[[2]*ir.Contract]*ir.Slot{}}
}

// mismatch says why f does not fit a pointer. It is nil if it does.
func (s *subtyping) mismatch(f, pointer *ir.Contract) *violation.Mismatch {
	if f == pointer {
		return nil
	}
	key := [2]*ir.Contract{f, pointer}
	slot, known := s.atFault[key]
	if !known {
		s.atFault[key] = nil // contracts may refer to themselves through their parameters
		slot = s.slotAtFault(f, pointer)
		s.atFault[key] = slot
	}
	if slot == nil {
		return nil
	}
	secretStruct := slices.ContainsFunc(pointer.Params, func(param *ir.Slot) bool {
		return param.Type != nil && !s.plan.MembersOf(param.Type.End().Record).Secrecy.Empty()
	})
	return &violation.Mismatch{Function: f, Pointer: pointer, Slot: slot, SecretStruct: secretStruct}
}

// slotAtFault finds a slot of f that does not allow what the pointer does.
func (s *subtyping) slotAtFault(f, pointer *ir.Contract) *ir.Slot {
	// Past its named parameters, a function is only called with more arguments
	// if the pointer is variadic or has no prototype.
	count := max(len(f.Params), len(pointer.Params))
	if pointer.Type.Variadic || !pointer.Type.Prototype {
		count++
	}
	most := make([]policy.Set, count) // the secrecy that each argument may have
	for i := range count {
		for _, arg := range s.extremeArguments(pointer, f, i) {
			if !takes(f, f.Param(i), arg) {
				return f.Param(i)
			}
			most[i] = most[i].Union(arg.Secrecy)
		}
		if !keepsPromise(f.Param(i), pointer.Param(i)) || !s.takesCallbacks(f.Param(i), pointer.Param(i)) {
			return f.Param(i)
		}
	}
	result := s.types.resultOf(f)
	for _, flow := range f.Flows {
		var secrecy policy.Set
		for _, i := range f.Arguments(count, flow.From...) {
			secrecy = secrecy.Union(most[i])
		}
		if flow.To == annot.Result {
			result.Secrecy = result.Secrecy.Union(secrecy)
		} else if !leastSecrecy(pointer, pointer.Slot(flow.To)).Covers(secrecy) {
			return f.Slot(flow.To)
		}
	}
	if !s.fitsResult(result, pointer) {
		return f.Result
	}
	return nil
}

// extremeArguments are arguments that the pointer's parameter i takes, as f would see them:
// for each choice, the least and the most that will do.
func (s *subtyping) extremeArguments(pointer, f *ir.Contract, i int) []policy.Value {
	slot := pointer.Param(i)
	hidden := s.hiddenMembers(slot, f, i).Union(pointer.StandIns(slot))
	if slot.Accepted == nil {
		v := policy.In(slot.Policy)
		v.Secrecy = v.Secrecy.Union(hidden)
		return []policy.Value{v}
	}
	var args []policy.Value
	for _, choice := range slot.Accepted.Choices {
		least := policy.Value{Policy: choice.Add(policy.Secret(hidden)), Constant: choice.Constant, Tracked: !choice.Untracked}
		most := least
		if !choice.Constant && !choice.HasSteps() {
			most.Secrecy = most.Secrecy.Union(slot.Mentions.Intersect(s.plan.Secrets))
			most.Held = slot.Accepted.Inside().Endorsed.Union(choice.Endorsed)
		}
		args = append(args, least, most)
	}
	return args
}

// hiddenMembers is the secrecy of a struct that a pointer's slot passes, if f takes argument i as something else:
//
//	void show(void *);      void (*p)(struct account *) = (void (*)(struct account *))show;
func (s *subtyping) hiddenMembers(slot *ir.Slot, f *ir.Contract, i int) policy.Set {
	own := f.Param(i)
	// What has no such parameter, as void (*)(void), is only being cast back to its own type.
	seesArgument := own.Type != nil || f.Type.Variadic || !f.Type.Prototype
	if slot.Type == nil || !seesArgument {
		return policy.Set{}
	}
	record := slot.Type.End().Record
	if own.Type != nil && own.Type.End().Record == record {
		return policy.Set{}
	}
	return s.plan.MembersOf(record).Secrecy
}

// takes says whether a parameter of f takes an argument.
func takes(f *ir.Contract, slot *ir.Slot, arg policy.Value) bool {
	switch intake := slot.Intake(); intake {
	case ir.AsAccepted:
		verdict, _ := policy.Pass(arg, slot.Rule(policy.Policy{}))
		return verdict.Allowed()
	case ir.AsSource, ir.AsOutput:
		onlyReads := !slot.Writable || f.Builtin && intake == ir.AsSource
		return onlyReads || arg.Held.Empty()
	case ir.AsPlace:
	}
	return policy.Store(arg, slot.Policy, policy.How{Alias: slot.Writable}).Allowed()
}

// keepsPromise says whether the function leaves an argument with the endorsements that the pointer promises.
func keepsPromise(own, promised *ir.Slot) bool {
	var kept policy.Set
	if promised.Ensures != nil {
		kept = *promised.Ensures
	} else if promised.Accepted != nil && own.Ensures != nil {
		kept = promised.Accepted.Inside().Endorsed
	}
	if kept.Empty() {
		return true
	}
	asOften := own.When == nil || promised.When != nil && promised.When.Implies(*own.When)
	return own.Ensures != nil && own.Ensures.Covers(kept) && asOften
}

// takesCallbacks says whether a parameter takes the functions that the pointer's does.
func (s *subtyping) takesCallbacks(own, promised *ir.Slot) bool {
	return promised.Contract == nil || own.Contract == nil || s.mismatch(promised.Contract, own.Contract) == nil
}

// fitsResult says whether a function's result may be stored as the pointer's.
func (s *subtyping) fitsResult(result value, pointer *ir.Contract) bool {
	wanted := s.types.declared(&pointer.Result.Decl)
	if wanted.typ.Kind == ir.Void {
		return true
	}
	result = s.types.flatten(s.types.convert(result, wanted.typ), wanted.typ, wanted.shape)
	into := wanted.Policy
	into.Secrecy = into.Secrecy.Union(pointer.StandIns(pointer.Result))
	if ensured := pointer.Result.Ensures; ensured != nil {
		into.Endorsed = into.Endorsed.Union(*ensured)
	}
	if !policy.Store(result.Value, into, policy.How{Alias: wanted.typ.Aliases()}).Allowed() {
		return false
	}
	return result.callees == nil || wanted.callees == nil || s.mismatch(result.callees[0], wanted.callees[0]) == nil
}

// leastSecrecy is the secrecy that every argument for a slot has.
func leastSecrecy(of *ir.Contract, slot *ir.Slot) policy.Set {
	return slot.Required().Union(of.StandIns(slot))
}
