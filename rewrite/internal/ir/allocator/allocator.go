// Package allocator finds a program's allocators, and rewrites their calls so that every engine sees
// a new object from each. Without that, all objects that come from one hook or pool would be one.
//
//	hooks->get = malloc; ... p = hooks->get(n);   becomes   p = malloc(n);
package allocator

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/link"
	"flowcc/rewrite/internal/ir/pointer"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
	"flowcc/rewrite/internal/lang/policy"
)

// This file rewrites the calls.

// maxRounds is how deep wrappers of hooks, and hooks that are set to wrappers, are found in each other.
const maxRounds = 6

// Hook is a function pointer that counts as an allocator with no line that says so.
type Hook struct {
	Decl *ir.Decl
	// SetTo is the allocator that the program sets it to.
	SetTo *ir.Function
}

// finder is what is known so far.
type finder struct {
	*link.Program
	pointers *pointer.Table
	// wrappers are the program's own functions that only wrap an allocator.
	wrappers map[*ir.Function]bool
	// standIns has the function that stands for the calls of each contract with the directive.
	standIns map[*ir.Contract]*ir.Function
}

// Rewrite changes the bodies of a whole program, and lists its hooks.
func Rewrite(p *link.Program, pointers *pointer.Table) []Hook {
	f := &finder{Program: p, pointers: pointers, wrappers: map[*ir.Function]bool{}, standIns: map[*ir.Contract]*ir.Function{}}
	for round := 0; round == 0 || round < maxRounds && f.findWrappers(); round++ {
		f.eachCall(f.rewriteCall)
	}
	f.dropBookkeeping()
	var hooks []Hook
	for _, hook := range pointers.All {
		if setTo, _ := f.allocatorIn(hook); setTo != nil && hook.Lasts {
			hooks = append(hooks, Hook{hook.Decl, setTo})
		}
	}
	return hooks
}

func (f *finder) eachCall(visit func(*ir.Body, *ir.Instr)) {
	for _, b := range f.Bodies {
		for i := range b.Instrs {
			if in := &b.Instrs[i]; in.Op == ir.Call {
				visit(b, in)
			}
		}
	}
}

func isDeclared(remarks ir.Inputs) bool { return remarks.Has(annot.Allocator) }

func (f *finder) isAllocator(function *ir.Function) bool {
	fromLibrary := function.Contract.Builtin && function.Facts().Is(library.Allocator)
	return fromLibrary || function.Contract.Allocator || f.wrappers[function] || isDeclared(function.Input)
}

func (f *finder) rewriteCall(b *ir.Body, call *ir.Instr) {
	callee := b.Callee(call)
	if callee == nil {
		callee = f.behindPointer(b, call)
	}
	if callee == nil || !f.isAllocator(callee) {
		return
	}
	if isDeclared(callee.Input) {
		callee = f.standIn(callee.Name, callee.Contract)
	}
	call.Flags |= ir.Allocates
	if named := b.At(call.X); b.Callee(call) != callee {
		extra := &ir.Extra{Func: callee}
		if pointer := b.DeclOf(call.X); pointer != nil {
			extra.Text = pointer.Name
		}
		*named = ir.Instr{Op: ir.Addr, At: named.At, Outer: named.Outer, Type: callee.Contract.Type, Release: named.Release, Extra: extra}
	}
}

// behindPointer gives the allocator that stands for all the functions which a call may go to, or nil.
func (f *finder) behindPointer(b *ir.Body, call *ir.Instr) *ir.Function {
	load := b.Uncast(call.X)
	if load.Op != ir.Load || b.Holder(load.X) == nil {
		return nil
	}
	holder := b.Holder(load.X)
	setTo, only := f.allocatorIn(f.pointers.Of(holder))
	switch {
	case isDeclared(holder.Input), f.Partial && setTo == nil && f.mayBeSetElsewhere(b.At(load.X), call.Extra.Bare):
		return f.standIn(holder.Name, call.Extra.Bare)
	case setTo == nil || holder.By != nil:
		return nil
	case !only:
		call.Flags |= ir.Allocates
		return nil
	}
	return setTo
}

// mayBeSetElsewhere says whether another unit may make an allocator of a pointer. Only the link can tell.
func (f *finder) mayBeSetElsewhere(place *ir.Instr, c *ir.Contract) bool {
	frees := c.Result.Type.Kind == ir.Void && slices.ContainsFunc(c.Params, func(s *ir.Slot) bool { return s.Type.IsVoidPointer() })
	visible := place.Field != nil || place.Var != nil && place.Var.Storage == ir.ExternalGlobal
	return visible && (frees || c.Result.Type.IsVoidPointer())
}

// allocatorIn gives an allocator that a pointer is set to, and says whether the program sets it to nothing else.
// One that resizes comes first, since it does all that the others do.
func (f *finder) allocatorIn(p *pointer.Pointer) (setTo *ir.Function, only bool) {
	if p == nil {
		return nil, false
	}
	only = !p.Untold
	for _, target := range p.Targets {
		switch {
		case !f.isAllocator(target):
			only = false
		case setTo == nil || resizes(target) && !resizes(setTo):
			setTo = target
		}
	}
	return setTo, only
}

func resizes(f *ir.Function) bool {
	return len(f.Contract.Flows) > 0 || slices.ContainsFunc(f.Bodies, func(b *ir.Body) bool {
		return slices.ContainsFunc(b.Instrs, func(in ir.Instr) bool { return in.Op == ir.Addr && len(in.Extra.Func.Contract.Flows) > 0 })
	})
}

// standIn makes a function of the type that takes any secret, and whose result has the data of each void * argument.
func (f *finder) standIn(name string, like *ir.Contract) *ir.Function {
	if known := f.standIns[like]; known != nil && known.Name == name {
		return known
	}
	function := &ir.Function{Name: name, System: true}
	c := &ir.Contract{Func: function, Name: name, Type: like.Type, Bare: like.Bare, Builtin: true, Allocator: true}
	c.Result = &ir.Slot{Number: annot.Result, Decl: ir.Decl{Name: name, Type: like.Result.Type}}
	for _, from := range like.Slots() {
		slot := &ir.Slot{Number: from.Number, Decl: ir.Decl{Name: from.Name, Type: from.Type}, Accepted: new(policy.Anything())}
		if from.Type.IsVoidPointer() && c.Result.Type.Kind == ir.Pointer {
			slot.Source = true
			c.Flows = append(c.Flows, ir.Flow{Kind: annot.Flow, From: []annot.Slot{slot.Number}, To: annot.Result})
		}
		c.Params = append(c.Params, slot)
	}
	c.Params, c.Rest = c.Params[:len(like.Params)], c.Params[len(like.Params)]
	function.Contract, f.standIns[like] = c, function
	return function
}
