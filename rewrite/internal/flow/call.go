package flow

// This file judges a call against the contract of the function.

import (
	"slices"

	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/report"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

// call is one call, with its arguments evaluated.
type call struct {
	expr   *syntax.Call // nil for a call that an attribute makes
	span   lex.Span
	args   []argument
	called called
	// discarded says that the result is not used.
	discarded bool
}

// called is the expression before a call's arguments, and its name if it has one.
type called struct {
	span    lex.Span
	pointer *entity
}

type argument struct {
	value
	span lex.Span
	// stages are its policies after the call, on each path, if the call is its step.
	stages []policy.Value
	// misstep says that it was refused for being out of sequence.
	misstep bool
}

func (c *checker) call(e *syntax.Call, discarded bool) value {
	defer func(base int) { c.stack = c.stack[:base] }(len(c.stack))
	if f := c.Callee(e); f != nil {
		if kind := c.intrinsicOf(f); kind != sema.NotIntrinsic {
			return c.intrinsic(e, f, kind)
		}
	}
	fun := c.expr(e.Fun)
	made := &call{expr: e, span: e.Span, args: c.arguments(e), called: called{e.Fun.Base().Span, fun.entity}, discarded: discarded}
	// Which function is called may itself be a secret.
	chosen := truth(fun)
	defer c.restoreControl(c.steerBy(chosen))
	callees, before := c.targets(&fun), c.state
	v := c.callContract(callees[0], made)
	for _, callee := range callees[1:] {
		after := c.state
		c.state = before
		v = c.either(c.TypeOf(e), v, c.callContract(callee, made))
		c.state = c.join(after, c.state)
	}
	if v.typ = c.TypeOf(e); !chosen.Secrecy.Empty() {
		v.borrow(chosen.Secrecy)
		v.addr, v.origins = v.addr.Union(chosen.Secrecy), concat(v.origins, chosen.origins)
	}
	if c.Callee(e) != nil && len(v.homes) == 0 {
		v.root = fun.root
	}
	return v
}

func (c *checker) arguments(e *syntax.Call) []argument {
	// They are large, so all calls share one stack. If it moves, this call's stay where they are.
	base := len(c.stack)
	c.stack = slices.Grow(c.stack, len(e.Args))[:base+len(e.Args)]
	args := c.stack[base:]
	for i, arg := range e.Args {
		args[i] = argument{value: c.expr(arg), span: arg.Base().Span}
	}
	return args
}

// targets gives the contracts that a call through v may have. What is not known
// has the plain one.
func (a *analysis) targets(v *value) []*sema.Contract {
	if v.callees != nil && !v.is(unknownCode) {
		return v.callees
	}
	t := v.typ
	if !isCode(t) {
		t = &anyFunction
	}
	return joinCallees(v.callees, []*sema.Contract{a.PointerContract(nil, t)})
}

func (c *checker) callContract(callee *sema.Contract, made *call) value {
	if callee.Func != nil && callee.Func.NoReturn {
		defer func() { c.state = c.state.killed() }()
	}
	if c.infers(callee) {
		if v, entered := c.callInferred(callee, made); entered {
			return v
		}
	} else if callee.Func != nil {
		c.needRoot(callee.Func)
	}
	for i := range made.args {
		c.pass(callee, callee.Param(i), &made.args[i], made)
	}
	result := c.resultOf(callee)
	c.step(callee, made, &result)
	for _, flow := range callee.Flows {
		c.flow(callee, flow, made, &result)
	}
	if callee.Builtin || callee.At != nil {
		c.pointInto(callee, made, &result)
	}
	for i := range made.args {
		c.afterCall(callee, callee.Param(i), &made.args[i], made)
	}
	c.underControl(callee, made)
	if c.infers(callee) {
		return c.unenteredResult(made, result)
	}
	return result
}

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
		if timed.kind, timed.delay = asTimed, byLength; arg.typ.Address() {
			timed.delay = byEarlyExit
		} else if slot.Number == annot.Rest || slot.Type != nil && (slot.Type.Basic == sema.Int || slot.Type.Basic >= sema.Float) {
			timed.delay = byValue
		}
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
		exposed := arg.Held.Union(c.revealed(&arg.value).inside().Endorsed)
		if slot.Writable && (!callee.Builtin || slot.Points) && !arg.Held.Empty() {
			c.site(policy.Refuse(policy.Exposed, exposed), arg.Value, policy.Policy{}, &arg.value, to)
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

// resultOf is what a function's annotations and type say of its result.
func (a *analysis) resultOf(callee *sema.Contract) value {
	slot := callee.Result
	v := *a.placeOf(slot, callee.Name())
	v.Fresh, v.entity = true, nil
	if slot.Ensures != nil {
		v.Endorsed, v.Tracked = v.Endorsed.Union(*slot.Ensures), a.Tracks
	}
	if !callee.Builtin && v.callees == nil {
		v.flags |= unknownCode
	}
	return v
}

// step moves the result, or an argument in place, along its sequence.
func (c *checker) step(callee *sema.Contract, made *call, result *value) {
	if callee.Result.Own.At == nil || !callee.Steps() {
		return
	}
	result.flags |= stepped
	for i := range made.args {
		arg := &made.args[i]
		if arg.misstep {
			*result = forgiven(*result, arg)
			return
		}
		if arg.stages == nil {
			continue
		}
		if made.discarded {
			c.advance(&arg.value, arg.stages, made.span, callee)
		}
		declared := *result
		result.setPaths(joinPaths(nil, arg.stages))
		for n := range result.editable() {
			p := result.path(n)
			p.Label, p.Held, p.Fresh = p.Label.Add(declared.Label), declared.Held, true
		}
		hop := origin{kind: stepResultHop, at: made.span, other: callee.Name()}
		result.origins = hopFrom(hop, result.Names(), arg.origins)
	}
}

// forgiven is the result of a step that was refused. It fits wherever it was
// meant to go, since one error is enough.
func forgiven(result value, arg *argument) value {
	result.declassify(result.Secrecy)
	result.Loose, result.Held = arg.Mentions(), policy.Set{}
	return result
}

// afterCall notes what the function may have done to the data behind an argument.
func (c *checker) afterCall(callee *sema.Contract, slot *sema.Slot, arg *argument, made *call) {
	if slot.Fills && !arg.Constant && arg.typ.Indirect() {
		c.store(c.bytesAt(arg), plain(&anyValue), argumentSink(asFilled, callee, slot, arg, made))
	}
	if slot.Writable {
		c.loseSight(&arg.value)
	}
	switch {
	case slot.Ensures != nil:
		c.ensure(&arg.value, *slot.Ensures, made.span, callee)
	case !slot.Writable || slot.Target || slot.Fills || arg.stages != nil && made.discarded:
	case slot.Accepted != nil:
		c.reduce(&arg.value, slot.Mentions, !slot.Mentions.Empty())
	default:
		c.weaken(&arg.value, policy.Set{})
	}
	if slot.Writable && !callee.Builtin {
		c.expose(&arg.value)
	}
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
	if callee.Builtin && fillsAny(callee) {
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

func fillsAny(callee *sema.Contract) bool {
	for _, slot := range callee.Slots() {
		if slot.Fills {
			return true
		}
	}
	return false
}
