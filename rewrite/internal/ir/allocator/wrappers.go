package allocator

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// This file finds the functions that only wrap an allocator. They may count, test, wipe or abort,
// but give no other code the object:
//
//	void *need(size_t n) { void *p = malloc(n); if (!p) die("no memory"); return p; }

// maxWrapper is the most instructions that a wrapper or a keeper of a list has.
const maxWrapper = 400

// findWrappers says whether there are new ones.
func (f *finder) findWrappers() (found bool) {
	for _, b := range f.Bodies {
		if isCandidate(b) && !f.wrappers[b.Func] && onlyWraps(b) {
			f.wrappers[b.Func], found = true, true
		}
	}
	return found
}

func isCandidate(b *ir.Body) bool {
	return b.Func != nil && len(b.Func.Bodies) == 1 && !b.Func.Contract.Annotated() && len(b.Instrs) <= maxWrapper &&
		slices.ContainsFunc(b.Instrs, func(in ir.Instr) bool {
			return in.Is(ir.Allocates) && slices.ContainsFunc(in.Extra.Args, func(v ir.Value) bool { return b.Uncast(v).Op != ir.Const })
		})
}

// object follows the pointers to a function's objects through its locals.
type object struct {
	body *ir.Body
	// leads says, by value, that it is a pointer to one or into one, or a place in one.
	leads  []bool
	locals map[*ir.Var]bool
}

// follow starts from some instructions, and from the locals that are listed already.
func (o *object) follow(starts func(*ir.Instr) bool) {
	o.leads = make([]bool, len(o.body.Instrs))
	for before := -1; before != len(o.locals); {
		before = len(o.locals)
		for at := range o.body.Instrs {
			in := &o.body.Instrs[at]
			switch local := o.localAt(in.X); {
			case starts(in):
				o.leads[at] = true
			case in.Op == ir.Load:
				o.leads[at] = o.locals[local]
			case in.Op == ir.Store:
				o.leads[at] = o.leads[in.Y]
				if local != nil && o.leads[in.Y] {
					o.locals[local] = true
				}
			case in.Op == ir.Select:
				o.leads[at] = o.leads[in.X] || o.leads[in.Y]
			case in.Op != ir.Call && !in.Operator.Tests():
				o.leads[at] = o.leads[in.X]
			}
		}
	}
}

// localAt gives the variable that a place is, if that ends with the call.
func (o *object) localAt(place ir.Value) *ir.Var {
	if in := o.body.At(place); in.NamesLocal() && !in.Var.Escapes {
		return in.Var
	}
	return nil
}

// objectsOf follows what a body allocates, and the void pointers and buffers that it is given.
func objectsOf(b *ir.Body) *object {
	o := &object{body: b, locals: map[*ir.Var]bool{}}
	for _, param := range b.Locals[:b.Params] {
		if param.Type.IsVoidPointer() || param.Type.Pointee().Kind == ir.Arithmetic {
			o.locals[param] = true
		}
	}
	o.follow(func(in *ir.Instr) bool { return in.Op == ir.Call && in.Is(ir.Allocates) })
	return o
}

// returnsOnlyObjects says whether each return gives an object or null.
func (o *object) returnsOnlyObjects() bool {
	return !slices.ContainsFunc(o.body.Instrs, func(in ir.Instr) bool {
		return in.Op == ir.Return && in.X != 0 && !o.leads[in.X] && o.body.Uncast(in.X).Op != ir.Const
	})
}

// handsOn says whether a call gives an object to other code than an allocator or a wipe.
func (o *object) handsOn(call *ir.Instr) bool {
	callee := o.body.Callee(call)
	wipes := callee != nil && slices.ContainsFunc(callee.Contract.Flows, func(f ir.Flow) bool { return f.Kind == annot.Wipe })
	harmless := wipes || call.Is(ir.Allocates) && callee != nil
	return !harmless && slices.ContainsFunc(call.Extra.Args, func(v ir.Value) bool { return o.leads[v] })
}

func onlyWraps(b *ir.Body) bool {
	o, result := objectsOf(b), b.Func.Contract.Result.Type
	allocates := result.Kind == ir.Pointer && result.Elem.Record == nil && o.returnsOnlyObjects()
	frees := result.Kind == ir.Void && slices.ContainsFunc(b.Locals[:b.Params], func(v *ir.Var) bool { return v.Type.IsVoidPointer() })
	return (allocates || frees) && !slices.ContainsFunc(b.Instrs, func(in ir.Instr) bool {
		switch in.Op {
		case ir.Call:
			return o.handsOn(&in)
		case ir.Load:
			return o.leads[in.X] // it reads the object
		case ir.Store:
			return o.leads[in.X] || o.leads[in.Y] && o.localAt(in.X) == nil
		}
		return in.Op == ir.Opaque
	})
}
