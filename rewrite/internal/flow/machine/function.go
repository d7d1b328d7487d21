package machine

// This file follows control through one function until nothing changes.

import (
	"math"
	"slices"

	"flowcc/rewrite/internal/flow/machine/assembly"
)

// function is the state of one function.
type function struct {
	*checker
	code   *assembly.Function
	source Source
	// end is the instruction after its last, and joins says of each that some jump leads to it.
	end   int
	joins map[int]bool
	// entry is what holds when it starts, or nil while no call of it is known. result is what it returns.
	entry  *state
	result value
	// written says, by register, that it or a callee may write it.
	written [assembly.Registers]bool
	callers []*function
	isDue   bool
	// lowestTaken is the lowest offset in the stack whose address is taken. Below it lie only saved registers.
	lowestTaken int64
	// heedsReleases says that the source is asked what they make plain, which takes another analysis of it.
	heedsReleases bool

	states  map[int]*state
	pending []int
	faults  map[int]Fault
}

func (c *checker) newFunction(code *assembly.Function, end int) *function {
	f := &function{checker: c, code: code, source: c.program.Function(code), end: end, joins: map[int]bool{}, lowestTaken: math.MaxInt64}
	for _, at := range code.Cases {
		f.joins[at] = true
	}
	for _, in := range f.instrs() {
		if at, isLabel := c.Labels[in.Target]; isLabel {
			f.joins[at] = true
		}
	}
	if code.IsExposed && f.source != nil {
		f.entry = f.withParams()
	}
	return f
}

func (f *function) instrs() []assembly.Instr { return f.Instrs[f.code.Entry:f.end] }

// follow finds the faults anew.
func (f *function) follow() {
	for again := true; again; {
		taken := f.lowestTaken
		f.states, f.faults = map[int]*state{}, map[int]Fault{}
		f.goTo(f.code.Entry, f.entry)
		for len(f.pending) > 0 {
			at := f.pending[0]
			f.pending = f.pending[1:]
			f.runFrom(at, f.states[at].clone())
		}
		again = taken != f.lowestTaken
		if len(f.faults) > 0 && !again && !f.heedsReleases {
			f.heedsReleases, again = true, true
		}
	}
	f.states = nil
}

// goTo lets control get to an instruction. The earliest is taken first, so that a loop settles before what follows it.
func (f *function) goTo(at int, s *state) {
	if at < f.code.Entry || at >= f.end {
		return
	}
	f.program.Spend(len(s.slots) + 1)
	if known := f.states[at]; known == nil {
		f.states[at] = s.clone()
	} else if !known.join(s, f.StackPointer) {
		return
	}
	if i, isPending := slices.BinarySearch(f.pending, at); !isPending {
		f.pending = slices.Insert(f.pending, i, at)
	}
}

func (f *function) runFrom(at int, s *state) {
	for f.run(at, s) && !f.Instrs[at].IsLast {
		at++
		if f.joins[at] {
			f.goTo(at, s)
			return
		}
	}
}

// run carries out one instruction, and says whether control may go on to the next.
func (f *function) run(at int, s *state) bool {
	in := &f.Instrs[at]
	f.program.Spend(1)
	for i := range in.Moves {
		f.move(at, &in.Moves[i], s)
	}
	switch in.Kind {
	case assembly.Divide:
		f.judge(InDivision, at, s.read(in.Tests))
	case assembly.Branch:
		f.judge(InJump, at, s.read(in.Tests))
		f.jump(at, s)
	case assembly.Jump:
		f.judge(InJump, at, s.read(in.Tests))
		f.jump(at, s)
		return false
	case assembly.Call:
		f.judge(InJump, at, s.read(in.Tests))
		f.call(at, s, f.FirstStackArgument)
		return !neverReturns(in.Target)
	case assembly.Return:
		f.leave(s)
		return false
	case assembly.Trap:
		return false
	case assembly.Plain:
	}
	return true
}

// jump goes to a label, to each case of a table, or to another function for good.
func (f *function) jump(at int, s *state) {
	in := &f.Instrs[at]
	target, isLabel := f.Labels[in.Target]
	switch {
	case isLabel && f.Symbols[in.Target] == nil:
		f.goTo(target, s)
	case in.IsInline:
	case in.Target == "" && f.code.Cases != nil:
		for _, target := range f.code.Cases {
			f.goTo(target, s)
		}
	default:
		s = s.clone()
		f.call(at, s, 0)
		f.leave(s)
	}
}

// judge notes a use of a value, if that is secret and the source does not use it so.
//
// A pointer that is loaded on a line with a secret is only perhaps one, and would make each access through it a fault. So
// that counts only for a conditional jump. A wrong guess misses an address that depends on a load with no line.
func (f *function) judge(use Use, at int, v value) {
	in := &f.Instrs[at]
	isTested := use == InJump && in.Kind == assembly.Branch
	if v.Certainty == Plain || v.Certainty == Perhaps && !isTested || in.IsInline {
		return
	}
	isOwn := f.source.Has(use, in.Line) || use == InJump && f.source.Has(use, v.setAt)
	if !isOwn && (!f.heedsReleases || !f.source.IsReleased(in.Line)) {
		f.faults[at] = Fault{Use: use, Function: f.code, Instr: in, Via: v.via, Witness: v.Witness}
	}
}
