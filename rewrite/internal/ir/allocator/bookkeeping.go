package allocator

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// This file finds an allocator that keeps its objects in a list, only to free them, and takes that list out.
//
//	void *get(size_t n) { struct block *b = malloc(sizeof *b + n); b->next = blocks; blocks = b; return b + 1; }

// list is the variables and members in which one allocator keeps its objects.
type list map[*ir.Decl]bool

func (f *finder) dropBookkeeping() {
	for _, b := range f.Bodies {
		if !isCandidate(b) || f.wrappers[b.Func] || !b.Func.Contract.Result.Type.IsVoidPointer() {
			continue
		}
		if kept := listOf(b); kept != nil && f.onlyFrees(kept) {
			f.dropStores(kept)
		}
	}
}

// listOf gives the places in which a body keeps the objects that it returns, or nil.
func listOf(b *ir.Body) list {
	o, kept := objectsOf(b), list{}
	for i := range b.Instrs {
		if in := &b.Instrs[i]; in.Op == ir.Store && o.leads[in.Y] && o.localAt(in.X) == nil {
			kept[holderOf(b, in.X)] = true
		}
	}
	if len(kept) == 0 || kept[nil] || !o.returnsOnlyObjects() {
		return nil
	}
	return kept
}

// holderOf is Body.Holder, where an array may also lie behind a pointer, as in pool->objects[i].
func holderOf(b *ir.Body, place ir.Value) *ir.Decl {
	if in := b.At(place); in.Op == ir.Deref && b.At(in.X).Op == ir.Offset {
		if load := b.At(b.At(in.X).X); load.Op == ir.Load && !b.At(load.X).NamesLocal() {
			return b.Holder(load.X)
		}
	}
	return b.Holder(place)
}

// onlyFrees says whether the program does nothing with what is in a list but walk it and free it.
// It adds the links of the list that it meets.
func (f *finder) onlyFrees(kept list) bool {
	for before := 0; before != len(kept); {
		before = len(kept)
		for _, b := range f.Bodies {
			if kept.isNamedIn(b) && !kept.isOnlyFreedIn(b) {
				return false
			}
		}
	}
	return true
}

func (kept list) isNamedIn(b *ir.Body) bool {
	return slices.ContainsFunc(b.Instrs, func(in ir.Instr) bool {
		return in.Op == ir.Name && kept[&in.Var.Decl] || in.Field != nil && kept[&in.Field.Decl]
	})
}

func (kept list) isOnlyFreedIn(b *ir.Body) bool {
	o := &object{body: b, locals: map[*ir.Var]bool{}}
	o.follow(func(in *ir.Instr) bool { return (in.Op == ir.Load || in.Op == ir.Ref) && kept[holderOf(b, in.X)] })
	for i := range b.Instrs {
		switch in := &b.Instrs[i]; {
		case in.Op == ir.Opaque, in.Op == ir.Return && o.leads[in.X], in.Op == ir.Call && o.handsOn(in):
			return false
		case in.Op == ir.Store && o.leads[in.Y] && o.localAt(in.X) == nil:
			if holderOf(b, in.X) == nil {
				return false
			}
			kept[holderOf(b, in.X)] = true
		case in.Op != ir.Load || !o.leads[in.X] || kept[holderOf(b, in.X)]:
		case b.At(in.X).Op != ir.Member || b.At(in.X).Field == nil:
			return false // it reads the object itself
		case in.Type.Kind == ir.Pointer:
			kept[holderOf(b, in.X)] = true
		case in.Type.Number != ir.Unsigned || in.Type.Size == 1:
			return false // only the size in a block's header may be read
		}
	}
	return true
}

// dropStores leaves of each store to the list only its value.
func (f *finder) dropStores(kept list) {
	for _, b := range f.Bodies {
		for i := range b.Instrs {
			if in := &b.Instrs[i]; in.Op == ir.Store && in.Type.Kind == ir.Pointer && kept[holderOf(b, in.X)] {
				*in = ir.Instr{Op: ir.Compute, Operator: ir.Same, X: in.Y, At: in.At, Outer: in.Outer, Type: in.Type, Release: in.Release}
			}
		}
	}
}
