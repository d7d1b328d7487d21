// Package pointer finds the functions that each variable and member may be set to, from the stores alone.
// All structs of a type count as one. It is rougher than the flow graph, but is there before that is built.
package pointer

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// Pointer is a variable, member or parameter that holds function pointers.
type Pointer struct {
	Decl    *ir.Decl
	Targets []*ir.Function
	// Untold says that the program may set it to other functions as well.
	Untold bool
	// Lasts says that it is a member or a global.
	Lasts bool
	// copies are the pointers that are set to it.
	copies []*Pointer
}

// Table has the pointers of one program.
type Table struct {
	byDecl map[*ir.Decl]*Pointer
	All    []*Pointer
}

func (ps *Table) of(d *ir.Decl) *Pointer {
	if ps.byDecl[d] == nil {
		ps.byDecl[d] = &Pointer{Decl: d}
		ps.All = append(ps.All, ps.byDecl[d])
	}
	return ps.byDecl[d]
}

// Find looks at all the bodies of a program.
func Find(bodies []*ir.Body) *Table {
	ps := &Table{byDecl: map[*ir.Decl]*Pointer{}}
	for _, b := range bodies {
		called := map[ir.Value]bool{}
		for at := ir.Value(len(b.Instrs) - 1); at > 0; at-- {
			switch in := b.At(at); in.Op {
			case ir.Store:
				ps.noteStore(b, in)
			case ir.Call:
				called[in.X] = true
				ps.noteArguments(b, in)
			case ir.Ref:
				if holder := holderOf(b, in.X); holder != nil && b.At(in.X).Type.Kind == ir.Pointer {
					ps.of(holder).Untold = true
				}
			case ir.Addr:
				if !called[at] {
					ps.eachParameter(in.Extra.Func, func(_ int, p *Pointer) { p.Untold = true })
				}
			}
		}
	}
	ps.propagate()
	return ps
}

// holderOf gives the declaration of a place that holds function pointers, or nil. A local void * may hold one too.
func holderOf(b *ir.Body, at ir.Value) *ir.Decl {
	place := b.At(at)
	isLocal := place.NamesLocal()
	if place.Type.IsCode() || isLocal && place.Type.IsVoidPointer() {
		return b.Holder(at)
	}
	return nil
}

func (ps *Table) noteStore(b *ir.Body, store *ir.Instr) {
	place, holder := b.At(store.X), holderOf(b, store.X)
	if holder == nil {
		return
	}
	p := ps.of(holder)
	p.Lasts = place.Op != ir.Name || place.Var.Global()
	// An array may also be written through a pointer, and a union by another arm.
	p.Untold = p.Untold || place.Op == ir.Deref || place.Field != nil && place.Field.Owner.Union
	ps.set(p, b, store.Y)
}

func (ps *Table) noteArguments(b *ir.Body, call *ir.Instr) {
	ps.eachParameter(b.Callee(call), func(i int, p *Pointer) {
		if i < len(call.Extra.Args) {
			ps.set(p, b, call.Extra.Args[i])
		}
	})
}

func (ps *Table) eachParameter(f *ir.Function, visit func(int, *Pointer)) {
	for i := 0; f != nil && i < len(f.Bodies); i++ {
		for n, param := range f.Bodies[i].Locals[:f.Bodies[i].Params] {
			if param.Type.IsCode() || param.Type.IsVoidPointer() {
				visit(n, ps.of(&param.Decl))
			}
		}
	}
}

// set notes that a pointer is set to a value.
func (ps *Table) set(p *Pointer, b *ir.Body, v ir.Value) {
	switch in := b.Uncast(v); {
	case in.Op == ir.Const:
	case in.Op == ir.Addr:
		p.add(in.Extra.Func)
	case in.Op == ir.Select:
		ps.set(p, b, in.X)
		ps.set(p, b, in.Y)
	case in.Op == ir.Store:
		ps.set(p, b, in.Y)
	case in.Op == ir.Load && holderOf(b, in.X) != nil:
		from := ps.of(holderOf(b, in.X))
		from.copies = append(from.copies, p)
	default:
		p.Untold = true
	}
}

// maxTargets is far more than a hook has. A pointer with more counts as untold.
const maxTargets = 32

// add says whether the pointer has changed.
func (p *Pointer) add(f *ir.Function) bool {
	switch {
	case slices.Contains(p.Targets, f), len(p.Targets) == maxTargets && p.Untold:
		return false
	case len(p.Targets) == maxTargets:
		p.Untold = true
	default:
		p.Targets = append(p.Targets, f)
	}
	return true
}

func (ps *Table) propagate() {
	for queue := slices.Clone(ps.All); len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		for _, to := range from.copies {
			changed := from.Untold && !to.Untold
			to.Untold = to.Untold || from.Untold
			for _, f := range from.Targets {
				changed = to.add(f) || changed
			}
			if changed {
				queue = append(queue, to)
			}
		}
	}
}

// Of gives what is known of a variable or member. It is nil if the program never sets it.
func (ps *Table) Of(d *ir.Decl) *Pointer { return ps.byDecl[d] }
