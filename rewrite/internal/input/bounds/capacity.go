package bounds

// This file finds how large the buffer of an access is, and holds an access against an allocation whose size varies.

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
)

// capacityOf is declaredCapacity for any object of a view.
func (v *view) capacityOf(object *linear.Symbol) (size int64, isArray bool) {
	if object == nil {
		return 0, false
	}
	switch room, allocation := v.roomOf(object); {
	case allocation != nil && room.IsConstant() && !v.isSizedByCounting(allocation):
		declared, _ := v.declaredCapacity(object)
		return max(declared, room.Constant), true
	case allocation != nil, guess.IsLastArray(object) && v.isExtended(object):
		return 0, false
	case object.IsInMemory() || object.Kind == linear.Modified:
		return v.storedCapacity(v.copied(object).of.X), false
	}
	return v.declaredCapacity(object)
}

// isSizedByCounting says whether a loop over input has counted the size of an allocation. That it went no round is no size to hold a second loop against.
func (v *view) isSizedByCounting(allocation *linear.Symbol) bool {
	c := v.copied(allocation)
	f := c.point.in.f
	return c.of.X.HasLeaf(func(s *linear.Symbol) bool {
		return s.Kind == linear.Phi && f.isHeader(s.Block) && f.measureOf(s.Expr()) != nil
	})
}

// roomOf gives the bytes from an object to the end of the allocation that it is, or ends, and that allocation, or nil:
//
//	m = malloc(sizeof *m + n); // m->text has room for n more than it is declared with
func (v *view) roomOf(object *linear.Symbol) (room linear.Expr, allocation *linear.Symbol) {
	if object == nil {
		return room, nil
	}
	if object.Kind == linear.Allocated {
		return object.X, object
	}
	for outer := object; guess.IsLastArray(object) && outer != nil && outer.Kind == linear.MemberAddress && guess.IsLast(outer.Field); {
		start := outer.X.AsSymbol()
		room = room.PlusConstant(-outer.Field.Offset)
		if start != nil && start.Kind == linear.Allocated && !isSeveral(start.X, outer.Field.Owner, object.Field) {
			return start.X.Plus(room), start
		}
		outer = start
	}
	return linear.Expr{}, nil
}

// isSeveral says whether a size is that of an array of structs, whose last member then is no longer than it says.
func isSeveral(size linear.Expr, r *ir.Record, last *ir.Field) bool {
	each := max(1, r.Estimate)
	return !guess.IsOpenEnded(last) && size.Constant%each == 0 && !size.Has(func(t linear.Term) bool { return t.Factor%each != 0 })
}

// isExtended says whether a last array lies behind a pointer to a struct that the program allocates with more room somewhere.
func (v *view) isExtended(object *linear.Symbol) bool {
	root := object.Expr().Root()
	return root != nil && root.Kind != linear.VarAddress && root.Kind != linear.Allocated && v.extendedRecords()[object.Field.Owner]
}

func (p *Program) extendedRecords() map[*ir.Record]bool {
	if p.extended != nil {
		return p.extended
	}
	p.extended = map[*ir.Record]bool{}
	for _, b := range p.bodies {
		for i := range b.Instrs {
			store := &b.Instrs[i]
			if store.Op != ir.Store || b.At(store.X).Type.Kind != ir.Pointer || !allocates(b, b.Uncast(store.Y)) {
				continue
			}
			r := b.At(store.X).Type.Elem.Record
			if r != nil && slices.ContainsFunc(b.Uncast(store.Y).Extra.Args, func(arg ir.Value) bool { return addsToSize(p.function(b), arg, r) }) {
				p.extended[r] = true
			}
		}
	}
	return p.extended
}

// ownRecords has the structs that the program declares or allocates objects of, and those that hold pointers.
func (p *Program) ownRecords() map[*ir.Record]bool {
	if p.own != nil {
		return p.own
	}
	p.own = map[*ir.Record]bool{}
	var add func(t *ir.Type)
	add = func(t *ir.Type) {
		if r := t.Element().Record; r != nil && !p.own[r] {
			p.own[r] = true
			for _, field := range r.Fields {
				add(field.Type)
			}
		}
	}
	for _, b := range p.bodies {
		for i := range b.Instrs {
			switch in := &b.Instrs[i]; {
			case in.Op == ir.Name, in.Op == ir.Declare:
				add(in.Var.Type)
			case in.Op == ir.Deref && in.Type.HoldsPointer():
				add(in.Type)
			case in.Op == ir.Store && in.Type.Kind == ir.Pointer && allocates(b, b.Uncast(in.Y)):
				add(in.Type.Elem)
			}
		}
	}
	return p.own
}

func allocates(b *ir.Body, call *ir.Instr) bool {
	return call.Op == ir.Call && b.Callee(call) != nil && (b.Callee(call).Facts().Allocates != nil || guess.IsAllocator(b.Callee(call).Name))
}

// addsToSize says whether an argument is like sizeof *m + n.
func addsToSize(f *function, arg ir.Value, r *ir.Record) bool {
	if f.body.At(arg).Type.Kind != ir.Arithmetic || len(r.Fields) == 0 {
		return false
	}
	size := f.value(arg)
	return !size.IsConstant() && size.Constant >= r.Fields[len(r.Fields)-1].Offset && size.Constant > 0
}

// judgeAllocated holds an access against an allocation whose size varies. It says whether that settles it.
func (v *view) judgeAllocated(a access) (verdict, bool) {
	room, allocation := v.roomOf(a.object)
	if allocation == nil || !room.IsInfluenced() {
		return verdict{}, false
	}
	inRoom := room.AppendLeaves(nil)
	related := v.bearingOn(a.end)
	shared := slices.IndexFunc(related, func(s *linear.Symbol) bool { return (s.Tainted || s.Measured) && slices.Contains(inRoom, s) })
	if shared < 0 {
		return verdict{}, false
	}
	excess := a.end.Minus(room)
	if !a.count.Equal(allocation.X) && v.sizeWraps(allocation) {
		return v.refuseIn(a, excess.Minus(room), related[shared], Fault{Lack: violation.SizeWraps}), true
	}
	most := v.prover.Highest(excess)
	isTied := most < linear.Add(v.prover.Highest(a.end), -v.prover.Lowest(room)) && most < largeNumber
	switch {
	case most <= 0 && v.isNotNegative(a.offset) && (v.isNotNegative(a.count) || a.count.Equal(allocation.X)):
		v.tight = true
		return verdict{tested: true}, true
	case most > 0 && (excess.IsConstant() || isTied && len(room.Terms) == 1 && !room.Terms[0].IsComputed() && len(a.end.Terms) == 1 && a.end.IsTainted()):
		return v.refuseIn(a, excess, related[shared], Fault{Lack: violation.PastAllocation, Most: most}), true
	}
	return verdict{}, false
}

// allocatedSizeOf gives the size that an object was allocated with, or nil.
func (v *view) allocatedSizeOf(object *linear.Symbol) *linear.Expr {
	if _, allocation := v.roomOf(object); allocation != nil {
		return &allocation.X
	}
	if object = sizedObject(object); object == nil || object.Kind != linear.Allocated {
		return nil
	}
	return &object.X
}

// tellsCapacity lists the symbols from which a split may yet learn the size of a buffer.
func (v *view) tellsCapacity(a access) []*linear.Symbol {
	switch size := v.allocatedSizeOf(a.object); {
	case size != nil && !size.IsTainted():
		return size.AppendLeaves(nil)
	case size != nil, a.object == nil, a.object.IsComputed(), a.object.Tainted && a.count.IsConstant():
		return nil
	}
	return []*linear.Symbol{a.object}
}
