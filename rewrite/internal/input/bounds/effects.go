package bounds

// This file finds, for the whole program, who calls a function and which functions may write to a variable or a member.
//
// Package effect asks the other way round: what one frame does with each address that it is given, and it
// may miss nothing. Here a place is known by its name, and a write through a pointer ends no bound on a named one.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// action is one effect: something that a function may do, itself or by its calls.
type action struct {
	kind actionKind
	// One of these is set for writesName.
	variable *ir.Var
	field    *ir.Field
}

type actionKind uint8

const (
	writesName    actionKind = iota // x = 1, p->x = 1, &x
	writesThrough                   // *p = 1, memset(p, 0, n)
	readsInput                      // recv(fd, p, n, 0)
	exits                           // abort()
	cleans                          // strcmp(p, "yes"), or a call of a cleaner
)

// typ gives the type of the variable or the member that is written.
func (e action) typ() *ir.Type {
	if e.field != nil {
		return e.field.Type
	}
	return e.variable.Type
}

// reachesCallers says whether it acts on something that outlives a call.
func (e action) reachesCallers() bool { return e.variable == nil || e.variable.OutlivesCall() }

type effects struct {
	// calls has the calls that name a body, and allCalls also those that may reach it through a pointer.
	calls, allCalls map[*ir.Body][]ir.Point
	indirectCalls   []ir.Point
	addressTaken    map[*ir.Function]bool
	// direct lists the instructions that have an effect, and transitive all the bodies that lead to one of those.
	direct     map[action][]ir.Point
	transitive map[action]map[*ir.Body]bool
	// targets has the bodies that each call through a pointer may go to.
	targets map[ir.Point][]*ir.Body
	// These remember the answers of canReturn and isPure.
	returning, pure map[*ir.Body]bool
	// textWriters has the bodies with a call that startsText.
	textWriters map[*ir.Body]bool
}

func (p *Program) findEffects() {
	p.effects = effects{
		calls: map[*ir.Body][]ir.Point{}, allCalls: map[*ir.Body][]ir.Point{}, addressTaken: map[*ir.Function]bool{},
		direct: map[action][]ir.Point{}, transitive: map[action]map[*ir.Body]bool{}, returning: map[*ir.Body]bool{},
		textWriters: map[*ir.Body]bool{}, pure: map[*ir.Body]bool{},
	}
	for _, b := range p.bodies {
		note := func(e action, at ir.Value) {
			if e.reachesCallers() {
				p.direct[e] = append(p.direct[e], ir.Point{Body: b, Instr: at})
			}
		}
		for _, block := range b.Blocks {
			if block.Exit == ir.ToNone {
				note(action{kind: exits}, block.Start)
			}
		}
		for i := range b.Instrs {
			p.effectsOf(b, &b.Instrs[i], func(e action) { note(e, ir.Value(i)) })
			if b.Instrs[i].Is(ir.Preset) {
				p.notePresets(&b.Instrs[i])
			}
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
			p.addressTaken[in.Extra.Func] = true
		}
	}
	for i := range b.Instrs {
		in, at := &b.Instrs[i], ir.Point{Body: b, Instr: ir.Value(i)}
		if in.Op != ir.Call {
			continue
		}
		if b.Callee(in) == nil {
			p.indirectCalls = append(p.indirectCalls, at)
		} else if callee := p.callee(b, in); callee != nil {
			p.calls[callee] = append(p.calls[callee], at)
		} else if startsText(b.Callee(in).Facts()) {
			p.textWriters[b] = true
		}
	}
}

// callee gives the body that a call goes to, if that is known and labels are followed into it.
func (p *Program) callee(b *ir.Body, call *ir.Instr) *ir.Body {
	if f := b.Callee(call); f != nil && len(f.Bodies) == 1 && p.labels.Follows(f) && !f.Facts().Is(library.Pure) {
		return f.Bodies[0]
	}
	return nil
}

// callersOf lists the calls of a body. If its address is taken, it guesses that any call through a pointer of its type may be one.
// A wrong guess refuses a use for a call that never gets there, or hides one whose function is called through a cast.
func (p *Program) callersOf(b *ir.Body) []ir.Point {
	if !p.addressTaken[b.Func] {
		return p.calls[b]
	}
	callers, known := p.allCalls[b]
	if !known {
		callers = slices.Clone(p.calls[b])
		for _, call := range p.indirectCalls {
			if slices.EqualFunc(call.Body.At(call.Instr).Extra.Bare.Params, b.Func.Contract.Params, mayHaveSameType) {
				callers = append(callers, call)
			}
		}
		p.allCalls[b] = callers
	}
	return callers
}

func mayHaveSameType(x, y *ir.Slot) bool {
	return x.Type == nil || y.Type == nil || x.Type.String() == y.Type.String() && x.Type.Size == y.Type.Size
}

// effectsOf visits what one instruction does itself. To take an address counts as a write.
func (p *Program) effectsOf(b *ir.Body, in *ir.Instr, visit func(action)) {
	switch place := b.At(in.X); {
	case in.Op == ir.Call:
		p.effectsOfCall(b, in, visit)
	case in.Op == ir.Declare:
		visit(action{variable: in.Var})
	case in.Op != ir.Store && in.Op != ir.Ref:
	case place.Op == ir.Name || place.Field != nil:
		visit(action{variable: place.Var, field: place.Field})
		if in.Op == ir.Store && place.Type.Kind == ir.Composite {
			visit(action{kind: writesThrough})
		}
	case in.Op == ir.Store:
		visit(action{kind: writesThrough})
	}
}

func (p *Program) effectsOfCall(b *ir.Body, call *ir.Instr, visit func(action)) {
	inputs, f := b.InputsOf(call), b.Callee(call)
	if p.fillsWithInput(b, call) {
		visit(action{kind: readsInput})
	}
	if inputs.Has(annot.Cleans) || f.Facts().Is(library.Equates|library.AcceptsSet|library.Classifies|library.ClassTable) {
		visit(action{kind: cleans})
	}
	if p.callee(b, call) != nil {
		return
	}
	for i := range call.Extra.Args {
		if writesArgument(b, call, i) {
			visit(action{kind: writesThrough})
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
	// The table only has the writes that a label may take. Others count too: fd.revents = 0; poll(&fd, 1, -1);
	slot, facts := f.Contract.Param(i), f.Facts()
	isPrinted := slot.Number == annot.Rest && facts.TakesFormat()
	mayWrite := t.Writable() && (slot.Writable || slot.Number == annot.Rest) && !isPrinted && !facts.Is(library.Frees)
	return mayWrite || effect.ChangesData(f.Contract, slot)
}

// may says whether a body, or one that it calls, has an effect.
func (p *Program) may(b *ir.Body, e action) bool {
	bodies, known := p.transitive[e]
	if !known {
		bodies = map[*ir.Body]bool{}
		for queue := slices.Clone(p.direct[e]); len(queue) > 0; queue = queue[1:] {
			if next := queue[0].Body; !bodies[next] {
				bodies[next] = true
				queue = append(queue, p.callsThatInherit(next, e)...)
			}
		}
		p.transitive[e] = bodies
	}
	return bodies[b]
}

// callsThatInherit lists the calls that have an effect of a body. Where it exits or cleans, only a call that surely goes there counts.
func (p *Program) callsThatInherit(b *ir.Body, e action) []ir.Point {
	if e.kind == exits || e.kind == cleans {
		return p.calls[b]
	}
	return p.callersOf(b)
}

// targetsOf lists the bodies that a call through a pointer may go to.
func (p *Program) targetsOf(call ir.Point) []*ir.Body {
	if p.targets == nil {
		p.targets = map[ir.Point][]*ir.Body{}
		for _, b := range p.bodies {
			for _, caller := range p.callersOf(b)[len(p.calls[b]):] {
				p.targets[caller] = append(p.targets[caller], b)
			}
		}
	}
	return p.targets[call]
}

// readsThroughPointer says whether a call through a pointer may go to a function that reads input.
func (p *Program) readsThroughPointer(call ir.Point) bool {
	return slices.ContainsFunc(p.targetsOf(call), func(b *ir.Body) bool { return p.may(b, action{kind: readsInput}) })
}

// stops says whether control never gets to the end of a block, though no declaration says so.
func (p *Program) stops(b *ir.Body, block *ir.Block) bool {
	for at := block.Start; at < block.End; at++ {
		in := b.At(at)
		if in.Op != ir.Call {
			continue
		}
		if callee := p.callee(b, in); callee != nil && !p.canReturn(callee) || isFatal(b, in) {
			return true
		}
	}
	return false
}

// isFatal says whether a call is one of glibc's error with a status, as in error(1, errno, "read").
func isFatal(b *ir.Body, call *ir.Instr) bool {
	return b.Callee(call).Facts().Is(library.ExitsOnStatus) && len(call.Extra.Args) > 0 && b.Uncast(call.Extra.Args[0]).Int != 0
}

func (p *Program) canReturn(b *ir.Body) bool {
	if answer, known := p.returning[b]; known {
		return answer
	}
	if !p.may(b, action{kind: exits}) {
		return true
	}
	p.returning[b] = true // for a cycle of calls
	seen := make([]bool, len(b.Blocks))
	for stack := []int32{0}; len(stack) > 0; {
		block := &b.Blocks[stack[len(stack)-1]]
		stack = stack[:len(stack)-1]
		if p.stops(b, block) {
			continue
		}
		if terminator(b, block).Op == ir.Return {
			return true
		}
		for i, next := range block.Succs {
			if block.Takes(i) && !seen[next] {
				seen[next] = true
				stack = append(stack, next)
			}
		}
	}
	p.returning[b] = false
	return false
}

// terminator gives the instruction that ends a block. For an empty block it is the unused one.
func terminator(b *ir.Body, block *ir.Block) *ir.Instr {
	if block.Start == block.End {
		return b.At(0)
	}
	return b.At(block.End - 1)
}
