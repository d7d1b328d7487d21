package mark

// This file names the object of a mark, and finds what may change it.

import (
	"math"
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/track"
)

// markOf describes argument i of a call. It is false if that cannot be told, so that nothing is released.
func (f *finder) markOf(call ir.Value, i int) (mark, bool) {
	base, offset, isKnown := f.baseOf(f.At(call).Extra.Args[i])
	object, moved := f.Target(base)
	if !isKnown || object == nil || moved {
		return mark{}, false
	}
	t, size := f.typeBehind(base), effect.MarkedSize(f.Body.Body, f.At(call), i)
	m := mark{object: object, record: t.Element().Record, bytes: Bytes{offset, offset + size}}
	isVariable := f.Uncast(base).Op == ir.Ref && f.At(f.Uncast(base).X).Op != ir.Deref
	if size == effect.Unbounded || (isVariable || m.record != nil) && 0 < t.Size && t.Size <= m.bytes.To {
		m.bytes.To = math.MaxInt64
	}
	if m.record != nil {
		return m, m.bytes == Bytes{0, math.MaxInt64} // members are not told apart by their offsets
	}
	return m, !t.HoldsPointer()
}

// typeBehind gives the type of what a pointer leads to, which may be a whole array.
func (f *finder) typeBehind(pointer ir.Value) *ir.Type {
	in := f.Uncast(pointer)
	if in.Op == ir.Ref {
		return f.At(in.X).Type
	}
	return in.Type.Pointee()
}

// baseOf takes the constant steps off a pointer to numbers, as in &tag[4] or key + 16, and gives their sum in bytes.
func (f *finder) baseOf(pointer ir.Value) (base ir.Value, offset int64, isKnown bool) {
	for {
		in := f.Uncast(pointer)
		element := in.Type.Pointee()
		switch {
		case element.Kind != ir.Arithmetic:
			return pointer, offset, offset >= 0
		case in.Op == ir.Ref && f.At(in.X).Op == ir.Deref:
			pointer = f.At(in.X).X
		case in.Op != ir.Offset:
			return pointer, offset, offset >= 0
		case !f.Uncast(in.Y).Is(ir.Known) || element.Size == 0:
			return 0, 0, false
		case in.Operator == ir.Subtract:
			pointer, offset = in.X, offset-f.Uncast(in.Y).Int*element.Size
		default:
			pointer, offset = in.X, offset+f.Uncast(in.Y).Int*element.Size
		}
	}
}

// objectOf gives the object that a value is the first to lead to, or nil.
func (f *finder) objectOf(v ir.Value) *track.Path {
	switch in := f.At(v); {
	case in.Op == ir.Load && in.Type.Kind == ir.Pointer:
		return f.Behind(f.Place(in.X))
	case in.Op == ir.Name, in.Op == ir.Member && in.Field != nil:
		return f.Place(v)
	case in.Op == ir.Deref && in.Type.Kind != ir.Arithmetic && f.Uncast(in.X).Op == ir.Offset:
		return f.Place(v)
	}
	return nil
}

func escapedLocals(body *ir.Body, effects *effect.Body) map[*ir.Var]bool {
	escaped := map[*ir.Var]bool{}
	for at := range body.Instrs {
		if in := &body.Instrs[at]; in.Op == ir.Name && effects.Uses[at]&(effect.Kept|effect.Copied|effect.Returned) != 0 {
			escaped[in.Var] = true
		}
	}
	return escaped
}

// mayChange says whether an instruction may put a secret in an object, or make its path lead to another.
func (f *finder) mayChange(in *ir.Instr, object *track.Path) bool {
	switch in.Op {
	case ir.Store:
		place := f.Place(in.X)
		isConstant := f.Uncast(in.Y).Op == ir.Const && place != nil
		return object.DependsOn(place) || !isConstant && f.mayAlias(place, object)
	case ir.Call:
		return f.mayWriteArgument(in, object) || !f.IsReleasingMark(in) && !f.effects.IsQuiet(in) && f.isShared(object)
	}
	return in.Op == ir.Opaque
}

func (f *finder) mayWriteArgument(call *ir.Instr, object *track.Path) bool {
	return slices.ContainsFunc(call.Extra.Args, func(arg ir.Value) bool {
		use := f.effects.Uses[arg]
		if !f.At(arg).Type.Indirect() || f.Uncast(arg).Op == ir.Const || use&(effect.Writes|effect.Kept) == 0 || use&effect.Releases != 0 {
			return false
		}
		target, _ := f.Target(arg)
		return object.DependsOn(target) || f.mayAlias(target, object)
	})
}

// mayAlias says whether a write to one object, which is nil if it is not known, may be to another.
//
// It guesses that two parameters lead to different objects. A wrong guess lets a secret by that is written through the other after the mark.
func (f *finder) mayAlias(written, object *track.Path) bool {
	written, object = f.Resolve(written), f.Resolve(object)
	switch {
	case written == nil:
		return f.isReachable(object)
	case written.Root() == object.Root() && !f.isShared(written) && !f.isShared(object):
		return !areOtherMembers(written, object)
	case written.IsInVariable() && object.IsInVariable():
		return written.Root() == object.Root() && !areOtherMembers(written, object)
	}
	return f.isShared(written) && f.isReachable(object) || f.isShared(object) && f.isReachable(written)
}

// areOtherMembers is true of job->tag and job->count, and of job and *job.
func areOtherMembers(a, b *track.Path) bool {
	if a.IsInVariable() != b.IsInVariable() {
		return true
	}
	for x := a; x != nil; x = x.Parent {
		for y := b; y != nil; y = y.Parent {
			if x.Field != nil && y.Field != nil && x.Parent == y.Parent && x.Field != y.Field {
				return !x.Field.Owner.Union
			}
		}
	}
	return false
}

// isShared says whether an object is a global, or lies behind a pointer that is no parameter as it was given.
func (f *finder) isShared(object *track.Path) bool {
	for p := f.Resolve(object); p != nil; p = p.Parent {
		if p.Behind {
			v := p.Parent.Var
			return !f.IsRegister(v) || v.Storage != ir.Param || slices.ContainsFunc(f.Stores(v), func(at ir.Value) bool { return !f.At(at).Is(ir.Updates) })
		}
	}
	return f.Resolve(object).Root().OutlivesCall()
}

// isReachable says whether some pointer may lead to an object.
func (f *finder) isReachable(object *track.Path) bool {
	return !object.IsInVariable() || object.Root().OutlivesCall() || f.escaped[object.Root()]
}
