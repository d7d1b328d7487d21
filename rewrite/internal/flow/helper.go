package flow

// This file follows calls into unannotated functions, under the option infer.
// A function is analysed once for each distinct set of labels that it is given.

import (
	"slices"
	"strconv"

	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
)

// context is what a copy of a function is called with.
type context struct {
	// inferred is false for the copy that callers in other files may call.
	inferred bool
	params   []parameter
	// result is what the caller needs of the data behind the result.
	result *shape
	// control is what the call depends on, and rest the secrecy that "..." gets.
	control, rest control
	options       annot.Options
}

// parameter is an argument's inferred labels, and what is known of it besides.
type parameter struct {
	shape *shape
	paths []policy.Value
	why   []*origin
	// hop is the argument's way into the function.
	hop origin
}

// summary is what a copy of a function does for its caller.
type summary struct {
	// params are as the function leaves them; paths is nil where it does not tell.
	params []parameter
	result parameter
}

func (p parameter) appendKey(key []byte) []byte {
	key = p.shape.appendKey(key)
	for _, path := range p.paths {
		key = strconv.AppendBool(path.Loose.AppendKey(path.AppendKey(key)), path.Tracked)
	}
	return append(key, ';')
}

func (x *context) key() string {
	key := strconv.AppendBool([]byte{byte(x.options)}, x.inferred)
	for _, p := range x.params {
		key = p.appendKey(key)
	}
	return string(x.rest.secrecy.AppendKey(x.control.secrecy.AppendKey(x.result.appendKey(key))))
}

func (s *summary) key() string {
	var key []byte
	for _, p := range s.params {
		key = p.appendKey(key)
	}
	return string(s.result.appendKey(key))
}

// inferable says whether calls to a function may be followed into its body.
func (a *analysis) inferable(f *sema.Object) bool {
	return f != nil && f.Def != nil && !f.Redefined && !f.Local() && !a.ContractOf(f).Annotated() && a.intrinsicOf(f) == sema.NotIntrinsic
}

func (c *checker) infers(callee *sema.Contract) bool {
	return c.inst.options.Has(annot.Infer) && c.inferable(callee.Func)
}

// nothingKnown is shared, and never changed.
var nothingKnown = []policy.Value{{}}

// known is the part of a value that shapes do not hold: its endorsements, and
// its stage if it is in a sequence.
func known(v *value) []policy.Value {
	if v.others == nil && v.Endorsed.Empty() && v.Loose.Empty() && !v.Tracked && !v.HasSteps() {
		return nothingKnown
	}
	var paths []policy.Value
	for _, p := range v.paths() {
		kept := policy.Value{Policy: policy.Of(policy.Label{Endorsed: p.Endorsed}), Loose: p.Loose, Tracked: p.Tracked}
		if inSequence(v) {
			kept.Policy = p.Policy
		}
		paths = joinPaths(paths, []policy.Value{kept})
	}
	return paths
}

func inSequence(v *value) bool {
	return v.HasSteps() || slices.ContainsFunc(v.others, policy.Value.HasSteps)
}

// callInferred follows a call. It does not enter a function that neither has a
// label nor is given one, nor one that is given none once its copies are used up.
func (c *checker) callInferred(callee *sema.Contract, made *call) (value, bool) {
	def, cause := callee.Func.Def, c.controlValue()
	if len(made.args) < len(def.Params) {
		c.needRoot(callee.Func)
		return value{}, false
	}
	given := context{inferred: true, options: (c.inst.options | c.Options(callee.Func)) &^ annot.Body}
	given.control = control{cause.Secrecy, hopFrom(origin{kind: callHop, at: made.span, other: callee.Name()}, cause.Secrecy, cause.origins)}
	given.params = make([]parameter, len(def.Params))
	for i, param := range def.Params {
		made.args[i].widen()
		given.params[i] = c.prepare(callee, param, &made.args[i])
	}
	given.rest = c.restOf(made.args[len(def.Params):], callee)
	result := c.resultSlot(made, callee)
	if result.declared.typ.HoldsPointer() {
		given.result = result.shape
	}
	if !def.Unit.Touched && !c.matters(&given, callee) {
		return value{}, false
	}
	inst := c.instanceFor(def, given, made.span)
	if inst == nil && !given.hasLabel() {
		c.needRoot(callee.Func)
		return value{}, false
	} else if inst == nil {
		c.refuseCopy(callee, made)
		return plain(callee.Type.Elem), true
	}
	for i := range made.args {
		if i < len(def.Params) {
			c.writeBack(callee, given.params[i].shape, inst.summary.param(i), i, made)
		} else if inSequence(&made.args[i].value) || made.args[i].callees != nil {
			c.pass(callee, callee.Rest, &made.args[i], made)
		}
	}
	return c.inferredResult(result, &inst.summary, callee, made), true
}

func (s *summary) param(i int) parameter {
	if i >= len(s.params) {
		return parameter{} // a recursive call, before the first pass has ended
	}
	return s.params[i]
}

// prepare gives what an argument brings to its parameter.
func (c *checker) prepare(callee *sema.Contract, param *sema.Object, arg *argument) parameter {
	v := c.given(c.convert(arg.value, param.Type))
	v.adopt()
	p := parameter{paths: known(&v), hop: origin{kind: passedHop, at: arg.span, name: param.Name, other: callee.Name()}}
	if inSequence(&v) {
		p.why = hopFrom(p.hop, v.Names(), v.origins)
	} else {
		p.shape = c.shapeOf(&v, param.Type).clipped(maxDepth).reduced(coverOf(param.Type))
	}
	return p
}

// restOf is the secrecy of the arguments that a helper's "..." takes.
func (c *checker) restOf(args []argument, callee *sema.Contract) control {
	var rest control
	for i := range args {
		v := c.given(c.convert(args[i].value, nil))
		hop := origin{kind: passedHop, at: args[i].span, other: callee.Name()}
		rest = rest.with(control{v.secrecy(), hopFrom(hop, v.secrecy(), concat(v.origins, v.parts.origins()))})
	}
	return rest
}

// matters says whether a function with no label of its own must be entered.
func (c *checker) matters(given *context, callee *sema.Contract) bool {
	holdsCode := func(s *shape) bool { return s.callees != nil }
	if given.hasLabel() || given.result.some(holdsCode) || c.mayHoldCode(callee.Type.Elem) {
		return true
	}
	for i, p := range given.params {
		t := callee.Func.Def.Params[i].Type
		if p.shape.some(holdsCode) || aliases(t) && c.mayHoldCode(t) && !p.shape.is(pinned) {
			return true
		}
	}
	return false
}

// resultSlot is the temporary that holds a call's result. It outlasts the pass,
// so that what the caller stores behind the result reaches the function.
func (c *checker) resultSlot(made *call, callee *sema.Contract) *variable {
	if made.expr == nil { // nothing can read the result of a cleanup
		x := temporary(callee.Name()+"()", callee.Type.Elem)
		x.scratch = true
		return x
	}
	if c.inst.temporaries[made.expr] == nil {
		x := temporary(callee.Name()+"()", callee.Type.Elem)
		x.scratch = !x.declared.typ.HoldsPointer()
		c.inst.temporaries[made.expr] = x
	}
	return c.inst.temporaries[made.expr]
}

// unenteredResult is the result of a function that was not entered. Should the
// caller put a secret behind it, the function is entered in the next pass.
func (c *checker) unenteredResult(made *call, declared value) value {
	if x := c.inst.temporaries[made.expr]; made.expr != nil && x != nil && declared.typ.HoldsPointer() {
		v := x.place()
		if c.mayHoldCode(declared.typ) {
			v.flags |= unknownCode
		}
		return v
	}
	return declared
}

// retold gives a shape from a summary the origins that it has in this call.
func retold(s *shape, made *call) *shape {
	if !s.some(func(s *shape) bool { return !s.Secrecy.Empty() }) {
		return s
	}
	secrecy := make([]policy.Set, len(made.args))
	for i := range made.args {
		secrecy[i] = made.args[i].secrecy()
	}
	return s.edited(func(s *shape) {
		for i := range made.args {
			if arg := &made.args[i]; secrecy[i].Meets(s.Secrecy) {
				s.why = concat(arg.origins, arg.parts.origins())
				return
			}
		}
	})
}

// writeBack gives an argument what the function did to the data behind it.
func (c *checker) writeBack(callee *sema.Contract, before *shape, after parameter, i int, made *call) {
	arg, param := &made.args[i], callee.Func.Def.Params[i]
	t := param.Type
	to := argumentSink(asArgument, callee, callee.Param(i), arg, made)
	switch v := c.given(c.convert(arg.value, t)); {
	case inSequence(&v):
	case !t.HoldsPointer(): // the copy was made for these very labels
		c.site(policy.Verdict{}, v.Value, policy.Secret(v.Secrecy), &v, to)
	default:
		if !before.absorbs(after.shape, coverOf(t)) {
			before = join(before, retold(after.shape, made))
		}
		// The parameter stands in the caller as a temporary that the argument is stored in.
		slot := temporary(param.Name, t)
		slot.shape, slot.scratch, to.entered, to.roomy = before, true, true, true
		v.adopt()
		c.put(slot.place(), v, to, nil)
	}
	if !aliases(t) {
		return
	}
	x := followedBy(&arg.value)
	if x == nil || after.paths == nil || arg.is(inner) {
		c.weaken(&arg.value, policy.Set{})
		return
	}
	c.weaken(&arg.value, after.paths[0].Endorsed)
	if inSequence(&arg.value) {
		c.advance(&arg.value, after.paths, made.span, callee)
		return
	}
	var paths []policy.Value
	for _, p := range after.paths {
		now := c.factsOf(x)[0]
		now.Endorsed, now.Tracked = now.Held.Union(p.Endorsed), p.Tracked
		paths = joinPaths(paths, []policy.Value{now})
	}
	c.state = c.state.with(x, &facts{of: x, paths: paths})
}

func (c *checker) factsOf(x *variable) []policy.Value {
	if known := c.state.get(x); known != nil {
		return known.paths
	}
	return []policy.Value{x.declared.Value}
}

func (c *checker) inferredResult(slot *variable, s *summary, callee *sema.Contract, made *call) value {
	if !slot.shape.absorbs(s.result.shape, coverOf(slot.declared.typ)) {
		c.raise(slot.declared.homes, retold(s.result.shape, made), func() origin {
			return origin{kind: resultHop, at: made.span, other: callee.Name()}
		})
	}
	v := slot.declared
	if s.result.paths != nil {
		v.setPaths(s.result.paths)
		v.origins = s.result.why
	}
	if v.apply(slot.shape); inSequence(&v) {
		v.flags |= stepped
	}
	declared := c.placeOf(callee.Result, callee.Name())
	v.label(declared.Policy)
	v.origins, v.callees = concat(v.origins, declared.origins), annotatedOr(declared.callees, v.callees)
	if !v.typ.HoldsPointer() {
		v.homes = nil
	}
	return v
}

func annotatedOr(declared, inferred []*sema.Contract) []*sema.Contract {
	if declared != nil && declared[0].Annotated() {
		return declared
	}
	return inferred
}
