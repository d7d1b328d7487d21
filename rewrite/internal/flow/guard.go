package flow

// This file judges the stores and calls that happen, or land where they do,
// depending on a secret.

import (
	"slices"

	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
)

// guard is the secrecy that decides whether a store happens, and where.
type guard struct {
	control, index policy.Set
}

func (c *checker) guardOf(dst, v *value, to *sink) guard {
	if to.kind == asArgument {
		return guard{}
	}
	control := c.control.secrecy.Union(v.steered)
	if c.inst.options.Has(annot.Timing) && !c.ignoresTiming && len(dst.open()) > 0 {
		control = policy.Set{} // the branch is refused already; more errors would only be noise
	}
	if !to.private && to.kind != asReturned {
		control = control.Union(c.inst.context.control.secrecy)
	}
	return guard{control.Minus(c.escape.Declassify).Minus(dst.Loose), dst.where.Minus(c.escape.Declassify).Minus(dst.Loose)}
}

func (c *checker) judgeGuard(g guard, dst *value, keepsAddress bool) policy.Verdict {
	if g == (guard{}) || keepsAddress {
		return policy.Verdict{}
	}
	forIndex := dst.place().Secrecy.Union(dst.parts.common())
	forControl := forIndex
	if dst.typ.Kind == sema.Pointer {
		forControl = policy.Set{} // the address itself is plain
	}
	return policy.Within(policy.Leak, g.index, forIndex).Worse(policy.Within(policy.Control, g.control, forControl))
}

func (c *checker) refuseGuard(verdict policy.Verdict, g guard, place policy.Policy, dst *value, to sink) bool {
	cause := value{Value: policy.Value{Policy: policy.Secret(g.index)}, origins: dst.origins}
	if verdict.Reason == policy.Control {
		cause = c.controlValue()
		cause.Secrecy = g.control
	} else {
		to.kind = asIndexed
	}
	if to.target.Last > 0 {
		to.at = to.target
	}
	return c.site(verdict, cause.Value, place, &cause, to)
}

// underControl judges a call that is made or not depending on a secret.
func (c *checker) underControl(callee *sema.Contract, made *call) {
	cause := c.controlValue()
	if cause.Secrecy.Empty() {
		return
	}
	trusted := callee.Mentions
	for _, slot := range callee.Slots() {
		// A function that takes any secret is trusted with this one too.
		if slot.Source || slot.Target || slot.Accepted != nil && slot.Accepted.Any {
			trusted = cause.Secrecy
		}
	}
	if callee.Builtin && slices.ContainsFunc(callee.Slots(), func(s *sema.Slot) bool { return s.Fills }) {
		trusted = policy.Set{}
	}
	to := sink{kind: asCalled, at: made.span, anchor: made.span, callee: callee, called: made.called}
	if c.site(policy.Within(policy.Control, cause.Secrecy, trusted), cause.Value, policy.Policy{}, &cause, to) {
		return
	}
	for i := range made.args {
		if arg, slot := &made.args[i], callee.Param(i); slot.Writable && !slot.Source && !slot.Target && !arg.Constant && !callee.Builtin {
			dst := c.bytesAt(arg)
			dst.Held = policy.Set{}
			c.put(dst, constant(dst.typ), argumentSink(asFilled, callee, slot, arg, made), nil)
		}
	}
	c.checkUnder(callee, cause, made)
}

// checkUnder checks the body of an annotated function that is called depending
// on a secret, where its options say that it is not taken on trust.
func (c *checker) checkUnder(callee *sema.Contract, cause value, made *call) {
	const both = annot.Body | annot.Infer
	if f := callee.Func; f != nil && f.Def != nil && !f.Local() && callee.At != nil && c.Options(f)&both == both && !c.IsLibraryFront(f.Def) {
		why := hopFrom(origin{kind: callHop, at: made.span, other: f.Name}, cause.Secrecy, cause.origins)
		given := context{options: c.Options(f) | annot.Implicit, control: control{cause.Secrecy, why}}
		if c.instanceFor(f.Def, given, made.span) == nil {
			c.refuseCopy(callee, made)
		}
	}
}
