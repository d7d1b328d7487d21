package plan

// This file has the calls through pointers whose targets an earlier graph has shown.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// CallSite is a Call in a frame.
type CallSite struct {
	Frame *Frame
	At    ir.Value
}

// Callees are all that a call through a pointer may go to. If they are Guessed, it may go to others as well.
type Callees struct {
	Contracts []*ir.Contract
	Guessed   bool
}

// Targets has the callees of some such calls.
type Targets map[CallSite]Callees

// Resolve makes those calls direct ones, and orders the frames again. It says whether any has become one.
func (p *Plan) Resolve(targets Targets) bool {
	p.Resolved = Targets{}
	for _, f := range p.all {
		for at := range f.Body.Instrs {
			site := CallSite{f, ir.Value(at)}
			if f.Body.Instrs[at].Op != ir.Call || targets[site].Contracts == nil {
				continue
			}
			var callees []*Frame
			for _, target := range targets[site].Contracts {
				callees = append(callees, f.Callees(target.Func)...)
			}
			if !slices.Contains(callees, nil) { // a target has no frame for this caller's options
				p.Resolved[site], f.callees = targets[site], append(f.callees, callees...)
			}
		}
	}
	p.reorder()
	return len(p.Resolved) > 0
}

// KnownTargets gives the program's functions that a call through a pointer may go to, where no graph is needed to tell.
func (p *Plan) KnownTargets(b *ir.Body, call *ir.Instr) (targets []*ir.Function, known bool) {
	load := b.Uncast(call.X)
	if !p.Whole || load.Op != ir.Load {
		return nil, false
	}
	if member := b.At(load.X).Field; member != nil {
		return p.targetsInContext(member)
	}
	return p.targetsInTable(b, load.X)
}

// targetsInContext is for session->send(...). A graph would mix the hooks that a single setter sets.
func (p *Plan) targetsInContext(member *ir.Field) (targets []*ir.Function, known bool) {
	set := p.pointers.Of(&member.Decl)
	if member.By != nil || !p.Contexts[member.Owner] || p.Partial || set == nil || set.Untold {
		return nil, false
	}
	return set.Targets, true
}

// maxTableTargets is the longest table whose functions are each called.
const maxTableTargets = 32

// targetsInTable is for setters[i](...), where the array never changes.
func (p *Plan) targetsInTable(b *ir.Body, element ir.Value) (targets []*ir.Function, known bool) {
	place := b.At(element)
	for place.Op == ir.Deref || place.Op == ir.Offset || place.Op == ir.Ref {
		place = b.At(place.X)
	}
	t := p.tables[place.Var]
	if t == nil || t.mixed || len(t.entries) > maxTableTargets {
		return nil, false
	}
	for _, entry := range t.entries {
		if !slices.Contains(targets, entry.Func) {
			targets = append(targets, entry.Func)
		}
	}
	return targets, true
}

// calleesOf gives the function that a call names, or else its known targets.
func (p *Plan) calleesOf(b *ir.Body, call *ir.Instr) []*ir.Function {
	if named := b.Callee(call); named != nil {
		return []*ir.Function{named}
	}
	targets, _ := p.KnownTargets(b, call)
	return targets
}

// TargetsOf gives the functions that the stores of a whole program set a variable or member to, or nil if there may be others.
func (p *Plan) TargetsOf(pointer *ir.Decl) []*ir.Function {
	if set := p.pointers.Of(pointer); set != nil && !set.Untold {
		return set.Targets
	}
	return nil
}
