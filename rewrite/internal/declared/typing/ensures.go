package typing

// This file carries out ensures. With a condition, the endorsements hold only
// where the function's result has been tested and met it.

import (
	"flowcc/rewrite/internal/declared/typing/intset"
	"flowcc/rewrite/internal/declared/typing/trail"
	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// ensure gives the data behind an argument exactly the endorsements of its slot.
func (c *checker) ensure(arg *argument, callee *ir.Contract, result *value) {
	slot := arg.slot
	isValidator := slot.When != nil
	var certain policy.Set
	if !isValidator {
		certain = *slot.Ensures
	}
	// A validator that only reads leaves the data as valid as it was.
	mayChange := !isValidator || slot.Writable
	if mayChange {
		c.weaken(arg.value, certain)
	}
	x := arg.exactBase()
	if x == nil {
		return
	}
	hop := c.hopHere(violation.Ensured, x.Name(), callee.Name)
	c.state.Update(x, trail.Start(hop), func(p *policy.Value) {
		p.Tracked = c.Tracks
		if mayChange {
			p.Endorsed = p.Held.Union(certain)
			p.Loose = p.Loose.Intersect(c.Secrets)
		}
	})
	if isValidator {
		c.state.Validate(x, typestate.Validation{
			Endorses: *slot.Ensures,
			Results:  intset.OfType(callee.Result.Type),
			Passing:  intset.Satisfying(*slot.When),
			Trails:   trail.Start(hop),
		}, &result.predicate)
	}
}
