package bounds

// This file holds what is known of one function, and finds the order, the dominators and the loops of its blocks.

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/dominance"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/lang/annot"
)

type function struct {
	*Program
	body       *ir.Body
	blocks     []block
	dominators *dominance.Tree
	// returns are the Return instructions that control can reach.
	returns []ir.Value
	params  []*linear.Symbol
	// registers says, by local, that its address is never taken.
	registers []bool
	// variableArrays has the Declare of each array of variable size.
	variableArrays map[*ir.Var]ir.Value
	// values has the expression of each value that has been asked for, and the address of each place.
	values []*linear.Expr
	memory
	prepared bool

	// Each of these remembers the answers of the method with a like name.
	inductions   map[*linear.Symbol]*linear.Expr
	steps        map[*linear.Symbol]linear.Interval
	inCaller     map[calleeInput]*linear.Expr
	testedBehind map[splitPoint][]*linear.Symbol
	allTested    map[*linear.Symbol]bool
	positions    map[*linear.Symbol]untrusted.Taint
	inputsTested []*linear.Symbol
	// inputsKnown says that inputsTested has been asked for.
	inputsKnown bool
	// overwritten remembers the answer of textBuffers.
	overwritten []*linear.Symbol
}

type block struct {
	// order counts from 1 in reverse post-order, and is 0 if control cannot get here.
	order        int32
	predecessors []ir.Edge
	// writes are the instructions that may change a place.
	writes []ir.Value
	// loop is set for the header of a loop, and loops lists those that the block is part of.
	loop  *loop
	loops []*loop
	// onEntry is what holds on its only way in, once onEntryKnown is set.
	onEntry      []condition
	onEntryKnown bool
}

type loop struct {
	header int32
	blocks []int32
	// rounds counts how often it has gone round, and counters how far what has steps of several lengths has moved.
	rounds   *linear.Symbol
	counters []*linear.Symbol
	// effects are those of its own instructions, and callees the bodies that it may call.
	effects map[action]bool
	callees []*ir.Body
	// limit is the taint of a number that its counter is compared with in the block test, once limitKnown is set.
	limit      untrusted.Taint
	test       int32
	limitKnown bool
	drive      *drive
}

func (p *Program) function(b *ir.Body) *function {
	if f := p.functions[b]; f != nil {
		return f
	}
	f := &function{
		Program: p, body: b, blocks: make([]block, len(b.Blocks)), values: make([]*linear.Expr, len(b.Instrs)), memory: newMemory(),
		inductions: map[*linear.Symbol]*linear.Expr{}, steps: map[*linear.Symbol]linear.Interval{},
		inCaller: map[calleeInput]*linear.Expr{}, testedBehind: map[splitPoint][]*linear.Symbol{}, variableArrays: map[*ir.Var]ir.Value{},
	}
	p.functions[b] = f
	order := f.orderBlocks()
	f.findDominators(order)
	f.findLoops(order)
	f.findWrites(order)
	f.registers = effect.Registers(b, func(number int32, in *ir.Instr) bool {
		return f.isLive(number) && (in.Op == ir.Ref || in.Op == ir.Member)
	})
	for i, v := range b.Locals[:b.Params] {
		s := f.leaf(linear.Parameter, v.Type, 0)
		isSource := b.Func.Input.Find(annot.Param, annot.Slot(i)) != nil || v.Input.Has(annot.Requires)
		s.N, s.FromCaller = int64(i), !isSource
		setTaint(s, p.labels.Param(b, i))
		f.params = append(f.params, s)
	}
	return f
}

// leaf makes a symbol for a value that arises at an instruction, or at the entry.
func (f *function) leaf(k linear.Kind, t *ir.Type, at ir.Value) *linear.Symbol {
	shape := linear.Shape{Kind: k, Pointer: t.Address(), Range: guess.RangeOf(t)}
	return f.symbols.New(linear.Symbol{Shape: shape, Type: t, At: at, Block: f.body.BlockOf(at)})
}

func setTaint(s *linear.Symbol, taint untrusted.Taint) { s.Taint, s.TaintKnown = taint, true }

func (f *function) numberTaint(v ir.Value) untrusted.Taint { return f.labels.Number(f.body, v) }
func (f *function) dataTaint(v ir.Value) untrusted.Taint   { return f.labels.Data(f.body, v) }

// carriesInput says whether a value is untrusted, or points to what is.
func (f *function) carriesInput(v ir.Value) bool {
	return f.numberTaint(v) != nil || f.dataTaint(v) != nil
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
			if stops || !block.Takes(i) {
				continue
			}
			f.blocks[next].predecessors = append(f.blocks[next].predecessors, ir.Edge{From: number, Succ: int32(i)})
			if f.blocks[next].order == 0 {
				walk(next)
			}
		}
		order = append(order, number)
		if !stops && terminator(f.body, block).Op == ir.Return {
			f.returns = append(f.returns, block.End-1)
		}
	}
	walk(0)
	slices.Reverse(order)
	for i, number := range order {
		f.blocks[number].order = int32(i + 1)
		slices.SortFunc(f.blocks[number].predecessors, func(a, b ir.Edge) int { return int(a.From - b.From) })
	}
	return order
}

// isLive says whether control can get to a block, and runs whether it can get to an instruction.
func (f *function) isLive(number int32) bool { return f.blocks[number].order > 0 }
func (f *function) runs(at ir.Value) bool    { return f.isLive(f.body.BlockOf(at)) }

func (f *function) isAfter(number, other int32) bool {
	return f.blocks[number].order > f.blocks[other].order
}

func (f *function) isHeader(number int32) bool { return f.blocks[number].loop != nil }

// isBackEdge says whether an edge into a block closes a loop.
func (f *function) isBackEdge(e ir.Edge, to int32) bool { return !f.isAfter(to, e.From) }

func (f *function) findDominators(order []int32) {
	next := make([][]int32, len(f.blocks))
	for _, number := range order {
		for _, e := range f.blocks[number].predecessors {
			next[e.From] = append(next[e.From], number)
		}
	}
	f.dominators = dominance.Find(len(f.blocks), 0, func(number int32) []int32 { return next[number] })
}

// isJumpedInto says whether a block starts a loop that a goto enters elsewhere. What holds before that loop need not hold in it.
func (f *function) isJumpedInto(header int32) bool {
	return f.isHeader(header) && !f.runsInEachRound(header, f.blocks[header].loop)
}

// dominates says whether control always gets past the block of one instruction before another.
func (f *function) dominates(first, second ir.Value) bool {
	return f.dominators.Dominates(f.body.BlockOf(first), f.body.BlockOf(second))
}

func (f *function) findLoops(order []int32) {
	for _, header := range order {
		var stack []int32
		for _, e := range f.blocks[header].predecessors {
			if f.isBackEdge(e, header) {
				stack = append(stack, e.From)
			}
		}
		if stack == nil {
			continue
		}
		rounds := linear.Symbol{Shape: linear.Shape{Kind: linear.Counter, Range: linear.NotNegative}, Block: header}
		l := &loop{header: header, rounds: f.symbols.New(rounds)}
		f.blocks[header].loop = l
		f.addToLoop(header, l)
		for len(stack) > 0 {
			number := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if f.inLoop(number, l) || f.isAfter(header, number) {
				continue
			}
			f.addToLoop(number, l)
			for _, e := range f.blocks[number].predecessors {
				stack = append(stack, e.From)
			}
		}
	}
}

func (f *function) addToLoop(number int32, l *loop) {
	l.blocks = append(l.blocks, number)
	f.blocks[number].loops = append(f.blocks[number].loops, l)
}

func (f *function) inLoop(number int32, l *loop) bool {
	return slices.Contains(f.blocks[number].loops, l)
}

// eachInstr visits the instructions of a block.
func (f *function) eachInstr(number int32, visit func(ir.Value, *ir.Instr)) {
	for at := f.body.Blocks[number].Start; at < f.body.Blocks[number].End; at++ {
		visit(at, f.body.At(at))
	}
}

// liveBlocks yields the blocks that control can reach, in the order of the source.
func (f *function) liveBlocks(yield func(int32) bool) {
	for number := range int32(len(f.blocks)) {
		if f.isLive(number) && !yield(number) {
			return
		}
	}
}

func (f *function) findWrites(order []int32) {
	for _, number := range order {
		f.eachInstr(number, func(at ir.Value, in *ir.Instr) {
			if (in.Op == ir.Store || in.Op == ir.Declare || in.Op == ir.Call) && !in.Is(ir.Once|ir.Blank) {
				f.blocks[number].writes = append(f.blocks[number].writes, at)
			}
			if in.Op == ir.Declare && in.Y != 0 && !in.Var.OutlivesCall() && f.isVariableArray(in.Var.Type) {
				f.variableArrays[in.Var] = at
			}
		})
	}
}

func (f *function) isRegister(v *ir.Var) bool {
	return v != nil && effect.Owns(f.body, v) && f.registers[v.Index]
}

// loopMay says whether a loop, or a function that it calls, has an effect.
func (f *function) loopMay(l *loop, e action) bool {
	if l.effects == nil {
		l.effects = map[action]bool{}
		for _, number := range l.blocks {
			f.eachInstr(number, func(at ir.Value, in *ir.Instr) {
				f.effectsOf(f.body, in, func(e action) { l.effects[e] = true })
				if in.Op == ir.Call && f.callee(f.body, in) != nil {
					l.callees = append(l.callees, f.callee(f.body, in))
				}
				l.callees = append(l.callees, f.targetsOf(ir.Point{Body: f.body, Instr: at})...)
			})
		}
	}
	return l.effects[e] || e.reachesCallers() && slices.ContainsFunc(l.callees, func(b *ir.Body) bool { return f.may(b, e) })
}

// prepare evaluates the untrusted reads, so that each symbol has its taint whichever is asked for first.
func (f *function) prepare() *function {
	if f.prepared {
		return f
	}
	f.prepared = true
	for number := range f.liveBlocks {
		f.eachInstr(number, func(at ir.Value, in *ir.Instr) {
			if in.Op == ir.Load && f.numberTaint(at) != nil {
				f.value(at)
			}
		})
	}
	return f
}
