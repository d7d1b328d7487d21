package flow

// This file carries out the directives that move data in a call.

import (
	"slices"

	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
)

// given lists the arguments that go to these slots.
func (made *call) given(callee *sema.Contract, slots ...annot.Slot) []*argument {
	var args []*argument
	for i := range made.args {
		if slices.Contains(slots, callee.Param(i).Number) {
			args = append(args, &made.args[i])
		}
	}
	return args
}

// bytesAt is the data that an argument points to, as a place for bytes.
func (c *checker) bytesAt(arg *argument) value {
	if !arg.typ.Address() && !arg.is(wasAddress) { // a va_list
		return arg.value
	}
	return deref(c.convert(arg.value, &bytesType), &anyValue)
}

func (c *checker) flow(callee *sema.Contract, flow sema.Flow, made *call, result *value) {
	sources := made.given(callee, flow.From...)
	if flow.To == annot.Result {
		c.flowToResult(sources, result, callee)
		return
	}
	for _, target := range made.given(callee, flow.To) {
		if target.Constant { // a null pointer
			continue
		}
		if target.Fresh && !target.is(derived) && !made.discarded && callee.Slot(flow.To).Points {
			c.gain(target, sources, flow.Kind)
		}
		to := argumentSink(asWritten, callee, callee.Slot(flow.To), target, made)
		to.anchor, to.target = made.span, target.span
		switch v := c.mixture(sources); {
		case flow.Kind == annot.Copy && len(sources) == 1:
			to.at = sources[0].span
			c.copy(target, sources[0], to)
		case flow.Kind == annot.Wipe && wipes(sources) || onlySizes(callee, flow.To):
			c.overwrite(target, v, sources, to)
		case flow.Kind == annot.Derive && len(target.open()) == 0 && !target.place().Secrecy.Empty():
			c.store(c.bytesAt(target), plain(&anyValue), to) // a new secret, under the target's own name
		default:
			to.at = culprit(sources, target).span
			c.store(c.bytesAt(target), v, to)
		}
	}
}

// wipes says whether what is written is a constant. The last source is the size.
func wipes(sources []*argument) bool {
	return len(sources) < 2 || !slices.ContainsFunc(sources[:len(sources)-1], func(a *argument) bool { return !a.Constant })
}

// onlySizes says whether the target is filled or copied to, so that a flow to it
// only tells how much is.
func onlySizes(callee *sema.Contract, target annot.Slot) bool {
	return callee.Slot(target).Fills || slices.ContainsFunc(callee.Flows, func(f sema.Flow) bool { return f.Kind == annot.Copy && f.To == target })
}

// overwrite judges a write that brings no data of its own. Only the secrecy of
// its size, its address and its being made at all must fit the target.
func (c *checker) overwrite(target *argument, size value, sources []*argument, to sink) {
	dst := c.bytesAt(target)
	if !onlySizes(to.callee, to.slot.Number) {
		c.reduce(&dst, policy.Set{}, !dst.is(inner))
	} else if size.Secrecy.Empty() {
		return
	}
	for n := range dst.editable() {
		p := dst.path(n)
		p.Held = policy.Set{}
	}
	dst.parts = dst.parts.edited(func(s *shape) { s.Endorsed = policy.Set{} })
	if size.Secrecy.Empty() {
		size = constant(size.typ)
	} else {
		to.at = culprit(sources, target).span
	}
	c.put(dst, c.arriving(size, &dst), to, nil)
}

// culprit is the argument to point at if the flow is refused.
func culprit(sources []*argument, target *argument) *argument {
	for _, source := range sources {
		if !target.place().Secrecy.Covers(source.secrecy()) || source.Pending() || source.typ.End().Record != nil {
			return source
		}
	}
	return target
}

// mixture is the secrecy of all the sources, as one value.
func (c *checker) mixture(sources []*argument) value {
	v := constant(&anyValue)
	for _, source := range sources {
		seen := c.convert(source.value, nil)
		v.mix(mixed(&seen), &seen)
	}
	return v
}

func (c *checker) flowToResult(sources []*argument, result *value, callee *sema.Contract) {
	if len(sources) == 1 && sources[0].typ.Address() && result.typ.End().Kind <= sema.Void && callee.Builtin {
		// realloc and memcpy hand back what they were given, and its members stay apart.
		seen := c.convert(sources[0].value, &bytesType)
		result.parts, seen.parts, result.flags = seen.parts.copied(), nil, result.flags|seen.flags&(untyped|unknownCode)
		sources = []*argument{{value: seen}}
		result.parts = (&shape{members: result.parts.parts()}).orNil()
	}
	v := c.mixture(sources)
	for n := range result.editable() {
		p := result.path(n)
		p.Policy, p.Loose, p.Released = p.Add(v.Policy), p.Loose.Union(v.Loose), p.Released.Union(v.Released)
	}
	result.origins = concat(result.origins, v.origins)
}

// copy stores what the source points to in what the target points to.
func (c *checker) copy(target, source *argument, to sink) {
	if pointsToPointer(target.typ) && pointsToPointer(source.typ) {
		c.store(deref(target.value, target.typ.Elem.Element()), deref(source.value, source.typ.Elem.Element()), to)
		return
	}
	dst, v := c.bytesAt(target), c.bytesAt(source)
	if r := target.typ.End().Record; r != nil && r == source.typ.End().Record {
		dst, v = deref(target.value, target.typ.End()), deref(source.value, target.typ.End())
	} else if len(v.open()) == 0 {
		v.flags |= unknownCode
		c.expose(&target.value)
	}
	c.store(dst, v, to)
}

// pointInto ties a result to the argument that it points into, so that inference
// sees a store through it. Where it points may depend on all that the time does.
func (c *checker) pointInto(callee *sema.Contract, made *call, result *value) {
	var steering []*argument
	for i := range made.args {
		if callee.Param(i).Varies {
			steering = append(steering, &made.args[i])
		}
	}
	for i := range made.args {
		if arg := &made.args[i]; callee.Param(i).Points && !arg.Constant && !arg.Fresh {
			result.homes, result.entity, result.flags = arg.homes, arg.entity, result.flags|arg.flags&frozen|inner|derived
			result.addr, result.Held = result.addr.Union(arg.addr), result.Held.Union(arg.place().Endorsed)
			if c.inst.options.Has(annot.Implicit) {
				result.addr = result.addr.Union(c.mixture(steering).Secrecy)
			}
			result.borrow(result.addr)
		}
	}
}

// resume is for a function that keeps an argument and goes on with it when given
// a null pointer, as strtok does. That may be any that this function gave it.
func (c *checker) resume(slot *sema.Slot, arg *argument) {
	kept := c.inst.kept[slot]
	if arg.Constant {
		arg.borrow(kept.secrecy)
		arg.origins = kept.why
	} else if !kept.secrecy.Covers(arg.secrecy()) {
		c.inst.kept[slot], c.changed = kept.with(control{arg.secrecy(), arg.origins}), true
	}
}

// gain lets a pointer that a call has just returned take the secrecy that is
// written behind it, if it is handed back: p = memcpy(malloc(n), key, n).
func (c *checker) gain(target *argument, sources []*argument, kind annot.Kind) {
	v := c.mixture(sources)
	if kind == annot.Copy && len(sources) == 1 {
		v = c.convert(sources[0].value, nil)
		target.parts = join(target.parts, (&shape{members: v.parts.parts()}).orNil().copied())
	}
	target.label(mixed(&value{Value: v.Value, others: v.others}).Policy)
	target.origins = concat(target.origins, v.origins)
}

func pointsToPointer(t *sema.Type) bool { return t.Indirect() && t.Elem.Element().Kind == sema.Pointer }
