package bounds

// This file finds, for the whole program, who calls a function and which functions may write to a place.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// effect is something that a function may do, itself or by its calls: write to a
// variable or a member, or what deed says.
type effect struct {
	variable *ir.Var
	field    *ir.Field
	deed     deed
}

type deed uint8

const (
	writesPlace deed = iota
	writesThrough
	readsInput
	exits
	cleans
)

type effects struct {
	// calls has the calls that name a body, and allCalls also those that may reach it through a pointer.
	calls, allCalls map[*ir.Body][]Site
	indirect        []Site
	// addressed has the functions whose address is taken.
	addressed map[*ir.Function]bool
	// own lists the instructions that have an effect, and doers all the bodies that lead to one of those.
	own   map[effect][]Site
	doers map[effect]map[*ir.Body]bool
	// readers has the calls of the addressed functions that may read input.
	readers map[Site]bool
	// comesBack remembers whether a function can return.
	comesBack map[*ir.Body]bool
}

func (p *Program) findEffects() {
	p.effects = effects{
		calls: map[*ir.Body][]Site{}, allCalls: map[*ir.Body][]Site{}, addressed: map[*ir.Function]bool{},
		own: map[effect][]Site{}, doers: map[effect]map[*ir.Body]bool{}, comesBack: map[*ir.Body]bool{},
	}
	for _, b := range p.bodies {
		for _, block := range b.Blocks {
			if block.Exit == ir.ToNone {
				p.own[effect{deed: exits}] = append(p.own[effect{deed: exits}], Site{b, block.Start})
			}
		}
		for i := range b.Instrs {
			at := Site{b, ir.Value(i)}
			p.effectsOf(b, b.At(at.Instr), func(e effect) {
				if e.variable == nil || e.variable.Lasting() {
					p.own[e] = append(p.own[e], at)
				}
			})
		}
		p.findCalls(b)
	}
}

func (p *Program) findCalls(b *ir.Body) {
	called := map[ir.Value]bool{}
	for i := len(b.Instrs) - 1; i > 0; i-- {
		if in := &b.Instrs[i]; in.Op == ir.Call {
			called[in.X] = true
		} else if in.Op == ir.Addr && !called[ir.Value(i)] {
			p.addressed[in.Extra.Func] = true
		}
	}
	for i := range b.Instrs {
		switch in, at := &b.Instrs[i], (Site{b, ir.Value(i)}); {
		case in.Op != ir.Call:
		case b.Callee(in) == nil:
			p.indirect = append(p.indirect, at)
		case p.callee(b, in) != nil:
			p.calls[p.callee(b, in)] = append(p.calls[p.callee(b, in)], at)
		}
	}
}

// effectsOf visits what one instruction does itself. To take an address counts as a write.
func (p *Program) effectsOf(b *ir.Body, in *ir.Instr, visit func(effect)) {
	switch place := b.At(in.X); {
	case in.Op == ir.Call:
		p.effectsOfCall(b, in, visit)
	case in.Op == ir.Declare:
		visit(effect{variable: in.Var})
	case in.Op != ir.Store && in.Op != ir.Ref:
	case place.Op == ir.Name || place.Field != nil:
		visit(effect{variable: place.Var, field: place.Field})
		if in.Op == ir.Store && place.Type.Kind == ir.Composite {
			visit(effect{deed: writesThrough})
		}
	case in.Op == ir.Store:
		visit(effect{deed: writesThrough})
	}
}

func (p *Program) effectsOfCall(b *ir.Body, call *ir.Instr, visit func(effect)) {
	inputs, f := b.InputsOf(call), b.Callee(call)
	if inputs.Has(annot.Fills) {
		visit(effect{deed: readsInput})
	}
	if inputs.Has(annot.Cleans) || f.Facts().Is(library.Equates) {
		visit(effect{deed: cleans})
	}
	if p.callee(b, call) != nil {
		return
	}
	for i := range call.Extra.Args {
		if writesArgument(b, call, i) {
			visit(effect{deed: writesThrough})
			return
		}
	}
}

// writesArgument says whether a function that is not followed may write through an argument.
func writesArgument(b *ir.Body, call *ir.Instr, i int) bool {
	f, t := b.Callee(call), b.At(call.Extra.Args[i]).Type
	switch {
	case !t.Indirect():
		return false
	case f == nil:
		return t.Writable()
	}
	slot := f.Contract.Param(i)
	return slot.Target || slot.Fills || slot.Writable && !f.Contract.Builtin
}

// may says whether a body, or one that it calls, has an effect.
func (p *Program) may(b *ir.Body, e effect) bool {
	doers, known := p.doers[e]
	if !known {
		doers = map[*ir.Body]bool{}
		for queue := slices.Clone(p.own[e]); len(queue) > 0; queue = queue[1:] {
			if next := queue[0].Body; !doers[next] {
				doers[next], queue = true, append(queue, p.carriers(next, e)...)
			}
		}
		p.doers[e] = doers
	}
	return doers[b]
}

// carriers lists the calls that are taken to have an effect of a body. Only the
// reading of input is carried by calls through pointers, as in a table of transports.
func (p *Program) carriers(b *ir.Body, e effect) []Site {
	if e.deed == readsInput {
		return p.callersOf(b)
	}
	return p.calls[b]
}

// readsThroughPointer says whether a call through a pointer may go to a function that reads input.
func (p *Program) readsThroughPointer(call Site) bool {
	if p.readers == nil {
		p.readers = map[Site]bool{}
		for _, b := range p.bodies {
			if p.addressed[b.Func] && p.may(b, effect{deed: readsInput}) {
				for _, site := range p.callersOf(b) {
					p.readers[site] = true
				}
			}
		}
	}
	return p.readers[call]
}

// stops says whether control never gets to the end of a block, though no declaration says so.
func (p *Program) stops(b *ir.Body, block *ir.Block) bool {
	for at := block.Start; at < block.End; at++ {
		if in := b.At(at); in.Op != ir.Call {
			continue
		} else if callee := p.callee(b, in); callee != nil && !p.returns(callee) || isFatal(b, in) {
			return true
		}
	}
	return false
}

// isFatal says whether a call is one of glibc's error with a status.
func isFatal(b *ir.Body, call *ir.Instr) bool {
	return b.Callee(call).Facts().Is(library.ExitsOnStatus) && len(call.Extra.Args) > 0 && b.Uncast(call.Extra.Args[0]).Int != 0
}

func (p *Program) returns(b *ir.Body) bool {
	if answer, known := p.comesBack[b]; known || !p.may(b, effect{deed: exits}) {
		return answer || !known
	}
	p.comesBack[b] = true // for a cycle of calls
	seen := make([]bool, len(b.Blocks))
	for stack := []int32{0}; len(stack) > 0; {
		block := &b.Blocks[stack[len(stack)-1]]
		if stack = stack[:len(stack)-1]; p.stops(b, block) {
			continue
		} else if lastOf(b, block).Op == ir.Return {
			return true
		}
		for i, next := range block.Succs {
			if block.Takes(i) && !seen[next] {
				seen[next], stack = true, append(stack, next)
			}
		}
	}
	p.comesBack[b] = false
	return false
}

// lastOf gives the instruction that ends a block. For an empty block it is the unused one.
func lastOf(b *ir.Body, block *ir.Block) *ir.Instr {
	if block.Start == block.End {
		return b.At(0)
	}
	return b.At(block.End - 1)
}
