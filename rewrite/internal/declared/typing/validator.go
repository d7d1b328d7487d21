package typing

// This file carries out ensures. With a condition, the endorsements hold only
// where the function's answer has been tested and met it.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// hasValidator says whether any function or pointer has a conditional ensures.
func hasValidator(p *plan.Plan) bool {
	return slices.ContainsFunc(p.Units, func(u *ir.Unit) bool {
		return slices.ContainsFunc(u.Annotations, func(a *ir.Annotation) bool { return a.When != nil })
	})
}

// ensure gives the data behind an argument exactly the slot's endorsements.
func (c *checker) ensure(arg *value, slot *ir.Slot, by *ir.Contract, result *value) {
	names, x := *slot.Ensures, followedBy(arg)
	if slot.When != nil {
		names = policy.Set{}
	}
	// A validator that only reads leaves the data as valid as it was.
	reads := slot.When != nil && !slot.Writable
	if !reads {
		c.weaken(arg, names)
	}
	if x == nil || arg.is(inner) {
		return
	}
	c.revise(x, []*origin{{Hop: c.hopHere(violation.Ensured, x.name(), by.Name)}}, func(p *policy.Value) {
		if p.Tracked = c.Tracks; !reads {
			p.Endorsed, p.Loose = p.Held.Union(names), p.Loose.Intersect(c.Secrets)
		}
	})
	if slot.When != nil {
		c.promise(x, slot, by, result)
	}
}

// promise ties the endorsements of a variable to a validator's answer.
func (c *checker) promise(x *variable, slot *ir.Slot, by *ir.Contract, result *value) {
	f, all := c.factsOf(x), heldBy(by.Result.Type)
	f.origins = []*origin{{Hop: c.hopHere(violation.Ensured, x.name(), by.Name)}}
	c.state = c.state.with(x, &f)
	passed := slices.Clone(f.paths)
	for i := range passed {
		passed[i].Endorsed = passed[i].Endorsed.Union(*slot.Ensures)
	}
	good := meeting(*slot.When)
	if all.and(good) == nil { // as when(return == -1) of an unsigned result
		return
	}
	result.tell(all, x, joinOptions(optionsFor(f.paths, all.and(good.others())), optionsFor(passed, all.and(good))))
}

// tell adds a tie to the answer of a call, which is one of some numbers.
func (v *value) tell(all numbers, x *variable, options []option) {
	told := verdict{numbers: all}
	if rest := v.answer.without(x); rest != nil {
		told.ties = slices.Clip(rest.ties)
	}
	x.tied, told.ties = true, append(told.ties, tie{x, options})
	v.answer = answer{verdict: &told}
}
