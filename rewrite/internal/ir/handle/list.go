package handle

// This file finds the entries that return or take a list of handles.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// BehindList gives the own struct to which all the pointers in an entry's result lead, or nil.
//
//	void **all = malloc(n * sizeof *all); all[i] = link; all[n] = NULL; return all;
func (t *Table) BehindList(entry *ir.Body) *ir.Record {
	result := entry.Func.Contract.Result.Type
	if result.Kind != ir.Pointer || result.Elem.Kind != ir.Pointer {
		return nil
	}
	if !result.Elem.IsVoidPointer() {
		return t.ifOwn(result.Elem.Pointee().Record, entry)
	}
	if list := returnedLocal(entry); list != nil {
		return t.ifOwn(array{entry, list}.onlyStruct(), entry)
	}
	return nil
}

// ElementType gives the first pointer to a struct that an element of a void ** parameter becomes, or nil.
//
//	struct link *l = all[i];
func ElementType(b *ir.Body, param *ir.Var) *ir.Type {
	list := array{b, param}
	isLoaded := func(v ir.Value) bool { return b.At(v).Op == ir.Load && list.isElement(b.At(v).X) }
	for i := range b.Instrs {
		as := ir.AnyType
		switch in := &b.Instrs[i]; {
		case in.Op == ir.Convert && isLoaded(in.X):
			as = in.Type
		case in.Op == ir.Store && isLoaded(in.Y):
			as = b.At(in.X).Type
		}
		if as.Kind == ir.Pointer && as.Elem.Record != nil {
			return as
		}
	}
	return nil
}

// returnedLocal gives the local that every return gives, unless it gives a constant.
func returnedLocal(b *ir.Body) (local *ir.Var) {
	for i := range b.Instrs {
		in := &b.Instrs[i]
		if in.Op != ir.Return || in.X == 0 || b.Uncast(in.X).Op == ir.Const {
			continue
		}
		v := baseOf(b, in.X)
		if v == nil || v.Storage == ir.Param || v.OutlivesCall() || local != nil && local != v {
			return nil
		}
		local = v
	}
	return local
}

// baseOf gives the variable that a pointer was loaded from, before any cast or offset.
func baseOf(b *ir.Body, pointer ir.Value) *ir.Var {
	in := b.Uncast(pointer)
	for in.Op == ir.Offset {
		in = b.Uncast(in.X)
	}
	if in.Op == ir.Load && b.At(in.X).Op == ir.Name {
		return b.At(in.X).Var
	}
	return nil
}

// array is a local pointer of a body.
type array struct {
	*ir.Body
	local *ir.Var
}

func (a array) isPointer(v ir.Value) bool  { return v != 0 && baseOf(a.Body, v) == a.local }
func (a array) isVariable(v ir.Value) bool { return a.At(v).Op == ir.Name && a.At(v).Var == a.local }
func (a array) isElement(v ir.Value) bool  { return a.At(v).Op == ir.Deref && a.isPointer(a.At(v).X) }

// handsOn says whether an instruction gives the array a second name, through which other things could get in.
func (a array) handsOn(in *ir.Instr) bool {
	switch in.Op {
	case ir.Ref:
		return a.isVariable(in.X) || a.isElement(in.X)
	case ir.Store:
		return a.isPointer(in.Y)
	case ir.Select:
		return a.isPointer(in.X) || a.isPointer(in.Y)
	case ir.Compute:
		return !in.Operator.Tests() && (a.isPointer(in.X) || a.isPointer(in.Y))
	default:
		return in.Extra != nil && slices.ContainsFunc(in.Extra.Args, a.isPointer)
	}
}

// isNew says whether a value is an allocation that has no old data.
func (a array) isNew(in *ir.Instr) bool {
	return in.Op == ir.Call && in.Is(ir.Allocates) && !slices.ContainsFunc(in.Extra.Args, func(v ir.Value) bool { return a.At(v).Type.PointerLike() })
}

// onlyStruct gives the struct whose addresses are stored in a new array. It is nil if anything else may get in there.
func (a array) onlyStruct() (held *ir.Record) {
	for i := range a.Instrs {
		in := &a.Instrs[i]
		if a.handsOn(in) {
			return nil
		}
		if in.Op != ir.Store || a.Uncast(in.Y).Op == ir.Const {
			continue
		}
		stored := a.Uncast(in.Y)
		if a.isVariable(in.X) && !a.isNew(stored) {
			return nil
		}
		if a.isElement(in.X) {
			r := stored.Type.Pointee().Record
			if r == nil || held != nil && held != r {
				return nil
			}
			held = r
		}
	}
	return held
}
