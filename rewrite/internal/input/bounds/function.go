package bounds

// This file holds what is known of one function, and finds its dominators and loops.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/dominance"
	"flowcc/rewrite/internal/lang/annot"
)

type function struct {
	*Program
	body       *ir.Body
	blocks     []block
	dominators *dominance.Tree
	// returns are the Return instructions that control can reach.
	returns []ir.Value
	params  []*symbol
	// registers says, by local, that its address is never taken.
	registers []bool
	// values has the form of each value that has been asked for, and the address of each place.
	values []*form
	memory
	inductions map[*symbol]*form
	steps      map[*symbol]interval
	// given remembers what outward has found.
	given     map[passed]*form
	mentioned map[event][]*symbol
	// tested are the inputs that it tests, once testsKnown is set.
	tested     []*symbol
	testsKnown bool
	allTested  map[*symbol]bool
	prepared   bool
}

type block struct {
	// order counts from 1 in reverse post-order, and is 0 if control cannot get here.
	order, dominator int32
	into             []ir.Edge
	// writes are the instructions that may change a place.
	writes []ir.Value
	// loop is set for the head of a loop, and around lists the loops that the block is part of.
	loop   *loop
	around []*loop
	// entered is what holds on its only way in, once enteredKnown is set.
	entered      []condition
	enteredKnown bool
}

type loop struct {
	head   int32
	blocks []int32
	// rounds counts how often it has gone round, and counters how far what has steps of several lengths has moved.
	rounds   *symbol
	counters []*symbol
	// effects are those of its own instructions, and callees the bodies that it calls.
	effects map[effect]bool
	callees []*ir.Body
	// limit is the taint of a number that its counter is compared with in the block test, once limitKnown is set.
	limit      Taint
	test       int32
	limitKnown bool
}

func (p *Program) function(b *ir.Body) *function {
	if f := p.functions[b]; f != nil {
		return f
	}
	f := &function{
		Program: p, body: b, blocks: make([]block, len(b.Blocks)), values: make([]*form, len(b.Instrs)), memory: newMemory(),
		inductions: map[*symbol]*form{}, steps: map[*symbol]interval{}, mentioned: map[event][]*symbol{},
		given: map[passed]*form{},
	}
	p.functions[b] = f
	order := f.orderBlocks()
	f.findDominators(order)
	f.findLoops(order)
	f.findWrites(order)
	for i, v := range b.Locals[:b.Params] {
		s := f.leaf(parameter, v.Type, 0)
		isSource := b.Func.Input.Find(annot.Param, annot.Slot(i)) != nil || v.Input.Has(annot.Requires)
		s.n, s.input, s.seen, s.taint = int64(i), !isSource, true, p.labels.Param(b, i)
		f.params = append(f.params, s)
	}
	return f
}

// leaf makes a symbol for a value that arises at an instruction, or at the entry.
func (f *function) leaf(k kind, t *ir.Type, at ir.Value) *symbol {
	return f.newSymbol(symbol{shape: shape{kind: k, pointer: t.Address(), span: spanOf(t)}, typ: t, at: at, block: f.body.BlockOf(at)})
}

// orderBlocks gives the blocks that control can reach, in reverse post-order.
func (f *function) orderBlocks() []int32 {
	var order []int32
	var walk func(int32)
	walk = func(number int32) {
		f.blocks[number].order = -1
		block := &f.body.Blocks[number]
		stops := f.stops(f.body, block)
		for i, next := range slices.Backward(block.Succs) {
			if block.Takes(i) && !stops {
				if f.blocks[next].into = append(f.blocks[next].into, ir.Edge{From: number, Succ: int32(i)}); f.blocks[next].order == 0 {
					walk(next)
				}
			}
		}
		if order = append(order, number); !stops && lastOf(f.body, block).Op == ir.Return {
			f.returns = append(f.returns, block.End-1)
		}
	}
	walk(0)
	slices.Reverse(order)
	for i, number := range order {
		f.blocks[number].order = int32(i + 1)
		slices.SortFunc(f.blocks[number].into, func(a, b ir.Edge) int { return int(a.From - b.From) })
	}
	return order
}

// goesBack says whether an edge into a block closes a loop.
func (f *function) goesBack(e ir.Edge, to int32) bool {
	return f.blocks[e.From].order >= f.blocks[to].order
}

// findDominators leaves out the edges that go back. A jump into a loop may so get past a test unseen.
func (f *function) findDominators(order []int32) {
	forward := make([][]int32, len(f.blocks))
	for _, number := range order {
		for _, e := range f.blocks[number].into {
			if !f.goesBack(e, number) {
				forward[e.From] = append(forward[e.From], number)
			}
		}
	}
	f.dominators = dominance.Find(len(f.blocks), 0, func(number int32) []int32 { return forward[number] })
	for _, number := range order[1:] {
		f.blocks[number].dominator = f.dominators.Immediate(number)
	}
}

// dominates says whether control always gets past the block of one instruction before another.
func (f *function) dominates(first, second ir.Value) bool {
	return f.dominators.Dominates(f.body.BlockOf(first), f.body.BlockOf(second))
}

func (f *function) findLoops(order []int32) {
	for _, head := range order {
		var stack []int32
		for _, e := range f.blocks[head].into {
			if f.goesBack(e, head) {
				stack = append(stack, e.From)
			}
		}
		if stack == nil {
			continue
		}
		l := &loop{head: head, blocks: []int32{head}, rounds: f.newSymbol(symbol{shape: shape{kind: counted, span: notNegative}, block: head})}
		f.blocks[head].loop, f.blocks[head].around = l, append(f.blocks[head].around, l)
		for len(stack) > 0 {
			number := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; f.inLoop(number, l) || f.blocks[number].order < f.blocks[head].order {
				continue
			}
			l.blocks, f.blocks[number].around = append(l.blocks, number), append(f.blocks[number].around, l)
			for _, e := range f.blocks[number].into {
				stack = append(stack, e.From)
			}
		}
	}
}

func (f *function) inLoop(number int32, l *loop) bool {
	return slices.Contains(f.blocks[number].around, l)
}

// eachInstr visits the instructions of a block.
func (f *function) eachInstr(number int32, visit func(ir.Value, *ir.Instr)) {
	for at := f.body.Blocks[number].Start; at < f.body.Blocks[number].End; at++ {
		visit(at, f.body.At(at))
	}
}

func (f *function) findWrites(order []int32) {
	f.registers = make([]bool, len(f.body.Locals))
	for i, v := range f.body.Locals {
		f.registers[i] = !v.Lasting() && v.Type.Kind != ir.Array && v.Type.Kind != ir.Composite
	}
	for _, number := range order {
		f.eachInstr(number, func(at ir.Value, in *ir.Instr) {
			switch of := f.body.At(in.X); {
			case (in.Op == ir.Ref || in.Op == ir.Member) && f.isRegister(of.Var):
				f.registers[of.Var.Index] = false
			case (in.Op == ir.Store || in.Op == ir.Declare || in.Op == ir.Call) && !in.Is(ir.Once|ir.Blank):
				f.blocks[number].writes = append(f.blocks[number].writes, at)
			}
		})
	}
}

func (f *function) isRegister(v *ir.Var) bool {
	return v != nil && !v.Lasting() && int(v.Index) < len(f.registers) && f.body.Locals[v.Index] == v && f.registers[v.Index]
}

// does says whether a loop, or a function that it calls, has an effect.
func (f *function) does(l *loop, e effect) bool {
	if l.effects == nil {
		l.effects = map[effect]bool{}
		for _, number := range l.blocks {
			f.eachInstr(number, func(_ ir.Value, in *ir.Instr) {
				if f.effectsOf(f.body, in, func(e effect) { l.effects[e] = true }); in.Op == ir.Call && f.callee(f.body, in) != nil {
					l.callees = append(l.callees, f.callee(f.body, in))
				}
			})
		}
	}
	return l.effects[e] || (e.variable == nil || e.variable.Lasting()) && slices.ContainsFunc(l.callees, func(b *ir.Body) bool { return f.may(b, e) })
}

// prepare evaluates the untrusted reads, so that each symbol has its taint whichever is asked for first.
func (f *function) prepare() *function {
	if f.prepared {
		return f
	}
	f.prepared = true
	for number := range f.blocks {
		if f.blocks[number].order > 0 {
			f.eachInstr(int32(number), func(at ir.Value, in *ir.Instr) {
				if in.Op == ir.Load && f.labels.Number(f.body, at) != nil {
					f.value(at)
				}
			})
		}
	}
	return f
}
