package typing

// This file carries out ensures. With a condition, the endorsements hold only
// where the function's answer has been tested and met it.

import (
	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/violation"
)

// promise is a call's word that an argument has some endorsements, if its result meets a condition.
type promise struct {
	call  ir.Value
	names policy.Set
	when  annot.Condition
	hop   violation.Hop
}

type promiseKey struct {
	call ir.Value
	slot *ir.Slot
}

// answer says that a value is the result of a call that has made promises, or the outcome of a test of that.
type answer struct {
	call ir.Value
	// tested says that the value is 1 if the result meets the condition, and else 0.
	tested    bool
	condition annot.Condition
}

var nonZero = annot.Condition{Relation: annot.NotEqual}

// ensure gives the data behind an argument exactly the slot's endorsements.
func (c *checker) ensure(arg *value, slot *ir.Slot, by *ir.Contract, result *value) {
	names, x := *slot.Ensures, followedBy(arg)
	if slot.When != nil {
		names = policy.Set{}
	}
	if c.weaken(arg, names); x == nil || arg.is(inner) {
		return
	}
	hop := c.hopHere(violation.Ensured, x.name(), by.Name)
	if slot.When == nil {
		c.endorse(x, names, hop)
		return
	}
	key := promiseKey{c.at, slot}
	if c.promises == nil {
		c.promises = map[promiseKey]*promise{}
	}
	if c.promises[key] == nil {
		c.promises[key] = &promise{c.at, *slot.Ensures, *slot.When, hop}
	}
	f := c.factsOf(x)
	f.awaits, f.origins, result.answer = c.promises[key], []*origin{{Hop: hop}}, answer{call: c.at}
	c.state = c.state.with(x, &f)
}

func (c *checker) endorse(x *variable, names policy.Set, hop violation.Hop) {
	c.revise(x, []*origin{{Hop: hop}}, func(p *policy.Value) {
		p.Endorsed, p.Loose, p.Tracked = p.Held.Union(names), p.Loose.Intersect(c.Secrets), c.Tracks
	})
}

// compared is the answer that results from comparing this one with a constant.
func (a answer) compared(with annot.Condition) answer {
	switch {
	case a.call == 0:
	case !a.tested:
		return answer{a.call, true, with}
	case with.Holds(1) && !with.Holds(0):
		return a
	case with.Holds(0) && !with.Holds(1):
		return answer{a.call, true, a.condition.Negated()}
	}
	return answer{}
}

// converted is the answer as a value of another type, unless that may change its meaning.
func (a answer) converted(from, to *ir.Type) answer {
	switch {
	case a.call == 0 || a.tested || from.Kind == ir.Pointer && to.Kind == ir.Pointer:
		return a
	case to.Number == ir.Bool:
		return a.compared(nonZero)
	case to.Kind == ir.Arithmetic && (to.Size == 0 || to.Size >= from.Size) && (to.Number != ir.Unsigned || from.Number != ir.Signed):
		return a
	}
	return answer{}
}

// answerOf gives what a comparison or a negation says of a validator.
func (c *checker) answerOf(in *ir.Instr) answer {
	if in.Operator == ir.Not {
		return c.values[in.X].answer.compared(nonZero.Negated())
	} else if in.Operator != ir.Compare {
		return answer{}
	}
	if y := c.body.Uncast(in.Y); y.Is(ir.Known) {
		return c.values[in.X].answer.compared(annot.Condition{Relation: in.Relation, Value: y.Int})
	} else if x := c.body.Uncast(in.X); x.Is(ir.Known) {
		return c.values[in.Y].answer.compared(annot.Condition{Relation: in.Relation.Swapped(), Value: x.Int})
	}
	return answer{}
}

// afterTest gives the state on one way out of a branch.
func (c *checker) afterTest(branch *ir.Instr, way int) state {
	a := c.values[branch.X].answer
	switch {
	case a.call == 0:
		return c.state
	case branch.Extra == nil && way == 0:
		a = a.compared(nonZero)
	case branch.Extra == nil:
		a = a.compared(nonZero.Negated())
	case way < len(branch.Extra.Cases) && c.body.At(branch.Extra.Cases[way]).Is(ir.Known):
		a = a.compared(annot.Condition{Relation: annot.Equal, Value: c.body.At(branch.Extra.Cases[way]).Int})
	default:
		return c.state
	}
	before := c.state
	before.root.each(func(f *facts) {
		if p := f.awaits; p != nil && p.call == a.call && a.condition.Implies(p.when) {
			c.endorse(f.of, p.names, p.hop)
		}
	})
	after := c.state
	c.state = before
	return after
}
