package typing

// This file carries out the directives that move data in a call.
//
// Which data moves where is said once, by ir.Transfer. Both this package and wire act on it, since
// each holds what the other does not. Here a transfer is a store between declared places, which the
// compiler must judge, and which keeps or ends endorsements. There it is an edge, by which secrecy
// reaches inferred places. One call can need both:
//
//	memcpy(tmp, key, 16);      the graph makes an inferred tmp secret, and here it loses its endorsements

import (
	"slices"

	"flowcc/rewrite/internal/declared/typing/shape"
	"flowcc/rewrite/internal/declared/typing/typestate"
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
	return deref(c.types.convert(*arg, ir.BytesType), ir.AnyType)
}

func (c *checker) applyTransfer(transfer ir.Transfer, call *callSite, result *value) {
	sources := ir.Pick(call.args, transfer.Sources)
	if transfer.Target == ir.ToResult {
		c.flowToResult(sources, result, call.callee)
		return
	}
	target := &call.args[transfer.Target]
	if target.Constant { // a null pointer
		return
	}
	isNewMemory := target.Fresh && !target.is(intoArgument)
	isHandedBack := target.slot.Points && !call.discarded
	if isNewMemory && isHandedBack {
		c.labelNewMemory(target, sources, transfer)
	}
	to := c.argumentSink(violation.Written, call, target)
	switch {
	case transfer.IsCopy():
		to.Value = sources[0].at
		c.copy(target.value, sources[0].value, to)
	case transfer.Kind == annot.Wipe && writesConstant(sources) || call.callee.OnlySizes(target.slot.Number):
		c.overwrite(target, sources, to)
	case transfer.Kind == annot.Derive && !target.is(inferred) && !target.storePolicy().Secrecy.Empty():
		c.store(c.bytesAt(target.value), plain(ir.AnyType), to) // a new secret, under the target's own name
	default:
		to.Value = c.blameSource(sources, target)
		c.store(c.bytesAt(target.value), c.mixSources(sources), to)
	}
}

// writesConstant is true of memset(p, 0, n). The last source is the size.
func writesConstant(sources []*argument) bool {
	return len(sources) < 2 || !slices.ContainsFunc(sources[:len(sources)-1], func(a *argument) bool { return !a.Constant })
}

// overwrite judges a write that brings no data of its own: memset(p, 0, n), or the n
// of memcpy(p, q, n). Only the secrecy of its size and its address must fit the target.
func (c *checker) overwrite(target *argument, sources []*argument, to *sink) {
	dst, size := c.bytesAt(target.value), c.mixSources(sources)
	if !to.Callee.OnlySizes(to.Slot.Number) {
		c.state.Weaken(dst.bases, typestate.Write{Secrets: c.Secrets, InSight: !dst.is(interior)})
	} else if size.Secrecy.Empty() {
		return
	}
	dst.unhold(dst.storePolicy().Endorsed)
	if !dst.shape.Flat().Endorsed.Empty() {
		dst.shape = dst.shape.Map(func(p policy.Policy) policy.Policy {
			p.Endorsed = policy.Set{}
			return p
		})
	}
	if size.Secrecy.Empty() {
		size = constant(size.typ)
	} else {
		to.Value = c.blameSource(sources, target)
	}
	c.judgeStore(dst, c.coerce(size, &dst), to, nil)
}

// blameSource picks the argument to point at if a transfer is refused.
func (c *checker) blameSource(sources []*argument, target *argument) ir.Value {
	at := make([]ir.Value, len(sources))
	for i, source := range sources {
		at[i] = source.at
	}
	return c.blame(at, target.value, target.at)
}

// mixSources is the secrecy of all the sources, as one value.
func (c *checker) mixSources(sources []*argument) value {
	v := constant(ir.AnyType)
	for _, source := range sources {
		bytes := c.types.erase(*source.value)
		v.mix(bytes.asOperand(), &bytes)
	}
	return v
}

// flowToResult is flow(1 -> return).
func (c *checker) flowToResult(sources []*argument, result *value, callee *ir.Contract) {
	returnsBytes := callee.Builtin && result.typ.End().Kind <= ir.Void
	if returnsBytes && len(sources) == 1 && sources[0].typ.Address() {
		// realloc and memcpy hand back what they were given, and its members stay apart.
		bytes := c.types.convert(*sources[0].value, ir.BytesType)
		result.shape = bytes.shape.Copied()
		result.inherit(&bytes, untyped|unknownCode)
		bytes.shape = nil
		sources = []*argument{{value: &bytes}}
	}
	v := c.mixSources(sources)
	result.edit(func(p policy.Value) policy.Value {
		p.Policy = p.Add(v.Policy)
		p.Loose = p.Loose.Union(v.Loose)
		p.Released = p.Released.Union(v.Released)
		return p
	})
	result.trails = result.trails.Plus(v.trails)
	result.inherit(&v, inGraph)
}

// copy is memcpy(target, source, n). If both have the same type, it is *target = *source.
func (c *checker) copy(target, source *value, to *sink) {
	if pointsToPointer(target.typ) && pointsToPointer(source.typ) {
		c.store(deref(*target, target.typ.Pointee()), deref(*source, source.typ.Pointee()), to)
		return
	}
	if end := target.typ.End(); end.Record != nil && end.Record == source.typ.End().Record {
		c.store(deref(*target, end), deref(*source, end), to)
		return
	}
	dst, v := c.bytesAt(target), c.bytesAt(source)
	v.flags |= unknownCode
	c.store(dst, v, to)
}

func pointsToPointer(t *ir.Type) bool { return t.Pointee().Kind == ir.Pointer }

// pointInto is points(1): it makes a result an alias of the argument, so that a store through it is seen.
//
//	*strchr(line, '\n') = 0;      writes to line
func pointInto(call *callSite, result *value) {
	for i := range call.args {
		arg := &call.args[i]
		if !arg.slot.Points || arg.Constant || arg.Fresh {
			continue
		}
		result.bases, result.decl = arg.bases, arg.decl
		result.flags &^= inferred
		result.flags |= interior | intoArgument
		result.inherit(arg.value, declaredMember|inGraph|inferred)
		result.Held = result.Held.Union(arg.storePolicy().Endorsed)
		result.pointerBits = result.pointerBits.Union(arg.pointerBits)
		result.borrow(result.pointerBits)
		if !call.callee.Builtin && arg.slot.TakesAny() {
			result.addPolicy(policy.Secret(arg.storePolicy().Secrecy))
			result.trails = result.trails.Plus(arg.trails)
		}
	}
}

// labelNewMemory lets a pointer that a call has just returned take the secrecy that is
// written behind it, if it is handed back: p = memcpy(malloc(n), key, n).
func (c *checker) labelNewMemory(target *argument, sources []*argument, transfer ir.Transfer) {
	target.value = new(*target.value) // the table keeps the value that the argument had
	written := c.mixSources(sources)
	if transfer.IsCopy() {
		written = c.types.erase(*sources[0].value)
		target.shape = shape.Join(target.shape, written.shape.Copied())
		written.shape = nil
	}
	target.addPolicy(written.asOperand().Policy)
	target.trails = target.trails.Plus(written.trails)
	target.inherit(&written, inGraph)
}
