package typing

// This file carries out the directives that move data in a call.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// bytesAt is the data that an argument points to, as a place for bytes.
func (c *checker) bytesAt(arg *value) value {
	if !arg.typ.Address() && !arg.is(wasAddress) { // a va_list
		return *arg
	}
	return deref(c.convert(*arg, ir.BytesType), ir.AnyType)
}

func (c *checker) carryOut(transfer ir.Transfer, made *call, result *value) {
	sources := ir.Pick(made.args, transfer.Sources)
	if transfer.Target == ir.ToResult {
		c.flowToResult(sources, result, made.callee)
		return
	}
	target := &made.args[transfer.Target]
	if target.Constant { // a null pointer
		return
	}
	if target.Fresh && !target.is(derived) && !made.discarded && target.slot.Points {
		c.gain(target, sources, transfer.Kind)
	}
	switch to := c.sinkFor(violation.Written, made, target); {
	case transfer.IsCopy():
		to.Value = sources[0].at
		c.copy(target.value, sources[0].value, to)
	case transfer.Kind == annot.Wipe && wipes(sources) || made.callee.OnlySizes(target.slot.Number):
		c.overwrite(target, sources, to)
	case transfer.Kind == annot.Derive && !target.is(inferred) && !target.place().Secrecy.Empty():
		c.store(c.bytesAt(target.value), plain(ir.AnyType), to) // a new secret, under the target's own name
	default:
		to.Value = c.culpritOf(sources, target)
		c.store(c.bytesAt(target.value), c.mixture(sources), to)
	}
}

// wipes says whether what is written is a constant. The last source is the size.
func wipes(sources []*argument) bool {
	return len(sources) < 2 || !slices.ContainsFunc(sources[:len(sources)-1], func(a *argument) bool { return !a.Constant })
}

// overwrite judges a write that brings no data of its own. Only the secrecy of
// its size and its address must fit the target.
func (c *checker) overwrite(target *argument, sources []*argument, to *sink) {
	dst, size := c.bytesAt(target.value), c.mixture(sources)
	if !to.Callee.OnlySizes(to.Slot.Number) {
		c.reduce(&dst, policy.Set{}, !dst.is(inner))
	} else if size.Secrecy.Empty() {
		return
	}
	dst.unhold(dst.place().Endorsed)
	if !dst.parts.flat().Endorsed.Empty() {
		dst.parts = dst.parts.edited(func(s *shape) { s.Endorsed = policy.Set{} })
	}
	if size.Secrecy.Empty() {
		size = constant(size.typ)
	} else {
		to.Value = c.culpritOf(sources, target)
	}
	c.put(dst, c.arriving(size, &dst), to, nil)
}

func (c *checker) culpritOf(sources []*argument, target *argument) ir.Value {
	for _, source := range sources {
		if c.culprit([]ir.Value{source.at}, target.value, 0) != 0 {
			return source.at
		}
	}
	return target.at
}

// mixture is the secrecy of all the sources, as one value.
func (c *checker) mixture(sources []*argument) value {
	v := constant(ir.AnyType)
	for _, source := range sources {
		seen := c.convert(*source.value, nil)
		v.mix(mixed(&seen), &seen)
	}
	return v
}

func (c *checker) flowToResult(sources []*argument, result *value, callee *ir.Contract) {
	if len(sources) == 1 && sources[0].typ.Address() && result.typ.End().Kind <= ir.Void && callee.Builtin {
		// realloc and memcpy hand back what they were given, and its members stay apart.
		seen := c.convert(*sources[0].value, ir.BytesType)
		result.parts, seen.parts, result.flags = seen.parts.copied(), nil, result.flags|seen.flags&(untyped|unknownCode)
		sources = []*argument{{value: &seen}}
	}
	v := c.mixture(sources)
	result.edit(func(p policy.Value) policy.Value {
		p.Policy, p.Loose, p.Released = p.Add(v.Policy), p.Loose.Union(v.Loose), p.Released.Union(v.Released)
		return p
	})
	result.origins, result.flags = concat(result.origins, v.origins), result.flags|v.flags&open
}

// copy stores what the source points to in what the target points to.
func (c *checker) copy(target, source *value, to *sink) {
	if pointsToPointer(target.typ) && pointsToPointer(source.typ) {
		c.store(deref(*target, target.typ.Pointee()), deref(*source, source.typ.Pointee()), to)
		return
	}
	dst, v := c.bytesAt(target), c.bytesAt(source)
	if r := target.typ.End().Record; r != nil && r == source.typ.End().Record {
		dst, v = deref(*target, target.typ.End()), deref(*source, target.typ.End())
	} else {
		v.flags |= unknownCode
	}
	c.store(dst, v, to)
}

func pointsToPointer(t *ir.Type) bool { return t.Pointee().Kind == ir.Pointer }

// pointInto ties a result to the argument that it points into, so that a store through it is seen.
func (*checker) pointInto(made *call, result *value) {
	for i := range made.args {
		if arg := &made.args[i]; arg.slot.Points && !arg.Constant && !arg.Fresh {
			result.homes, result.entity = arg.homes, arg.entity
			result.flags = result.flags&^inferred | arg.flags&(declaredMember|open|inferred) | inner | derived
			result.addr, result.Held = result.addr.Union(arg.addr), result.Held.Union(arg.place().Endorsed)
			if result.borrow(result.addr); !made.callee.Builtin && arg.slot.TakesAny() {
				result.label(policy.Secret(arg.place().Secrecy))
				result.origins = concat(result.origins, arg.origins)
			}
		}
	}
}

// gain lets a pointer that a call has just returned take the secrecy that is
// written behind it, if it is handed back: p = memcpy(malloc(n), key, n).
func (c *checker) gain(target *argument, sources []*argument, kind annot.Kind) {
	v := c.mixture(sources)
	if target.value = new(*target.value); kind == annot.Copy && len(sources) == 1 {
		v = c.convert(*sources[0].value, nil)
		target.parts = joinShapes(target.parts, v.parts.copied())
	}
	target.label(mixed(&value{Value: v.Value, others: v.others}).Policy)
	target.origins, target.flags = concat(target.origins, v.origins), target.flags|v.flags&open
}
