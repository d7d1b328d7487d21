package flow

// This file judges one argument against its parameter.

import (
	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/report"
	"flowcc/rewrite/internal/sema"
)

// argumentSink is the place of a site about one argument. An argument of a
// builtin may have to stay as it is, so there the site goes around the call.
func argumentSink(kind sinkKind, callee *sema.Contract, slot *sema.Slot, arg *argument, made *call) sink {
	to := sink{kind: kind, at: arg.span, anchor: arg.span, callee: callee, slot: slot, called: made.called}
	if callee.Builtin || callee.Func != nil && !callee.Declared() {
		to.anchor = made.span
	}
	return to
}

// placeOf is a parameter or result as a place.
func (a *analysis) placeOf(s *sema.Slot, name string) *value {
	if a.slots[s] == nil {
		v := plain(&anyValue)
		if s.Decl != nil {
			v = a.described(s.Decl.Name, s.Decl.At, s.Type, s.Place)
		} else if s.Type != nil {
			v = a.described(name, lex.None, s.Type, s.Place)
		}
		a.slots[s] = &v
	}
	return a.slots[s]
}

// pass judges one argument.
func (c *checker) pass(callee *sema.Contract, slot *sema.Slot, arg *argument, made *call) {
	to := argumentSink(asArgument, callee, slot, arg, made)
	if slot.Varies && c.inst.options.Has(annot.Timing) {
		timed := to
		timed.kind, timed.delay = asTimed, delayOf(slot, arg)
		c.timedAt(c.convert(arg.value, nil), timed)
	}
	if arg.stages = nil; slot.Keeps {
		c.resume(slot, arg)
	}
	switch {
	case slot.Accepted != nil:
		c.accept(arg, to)
	case slot.Target || slot.Fills:
	case slot.Source:
		// It takes any secrecy, but is trusted with no endorsement.
		v := c.seenIn(c.convert(arg.value, slot.Type), slot.Type, nil)
		if slot.Writable && (!callee.Builtin || slot.Points) && !v.Held.Empty() {
			c.site(policy.Refuse(policy.Exposed, v.Held), v.Value, policy.Policy{}, &v, to)
		}
	default:
		dst, v := *c.placeOf(slot, ""), c.given(c.convert(arg.value, slot.Type))
		if slot.Type == nil {
			dst.typ = v.typ
		}
		to.readOnly = !slot.Writable
		c.put(dst, v, to, nil)
	}
}

// accept judges an argument for an annotated parameter.
func (c *checker) accept(arg *argument, to sink) {
	slot, dst := to.slot, c.placeOf(to.slot, "")
	v := c.given(c.convert(arg.value, slot.Type))
	v = c.seenIn(v, slot.Type, dst.parts)
	// A struct that moves under its own type still carries its members' names.
	if carried := c.definition(v.typ.End().Record).inside().Secrecy; !carried.Empty() {
		for n := range v.editable() {
			p := v.path(n)
			p.Released = p.Released.Union(carried)
		}
	}
	rule := slot.Rule(to.callee.Result.Own.Policy)
	moved := false
	verdict, on := v.judge(func(p policy.Value) policy.Verdict {
		verdict, after := policy.Pass(p, rule)
		if moved = moved || !after.Plain(); after.Plain() {
			after = rule.Result
		}
		if v.HasSteps() || len(v.others) > 0 {
			arg.stages = append(arg.stages, policy.Value{Policy: after})
		}
		return verdict
	})
	if !moved {
		arg.stages = nil
	}
	if verdict.Reason == policy.Unnamed {
		c.demand(&v, verdict.Names, slot, &to)
	}
	if lost := v.Held.Intersect(slot.Mentions); slot.Ensures != nil && !slot.Ensures.Covers(lost) {
		verdict = verdict.Worse(policy.Refuse(policy.Exposed, lost.Minus(*slot.Ensures)))
	}
	if to.place = dst.asPlace(); !rule.Any {
		verdict = verdict.Worse(c.fitsCode(dst, &v, &to))
	} else {
		c.needRoots(&v)
	}
	arg.misstep = c.site(verdict, on, rule.Choices[0].Policy, &v, to) && verdict.Code == report.Sequence
}
