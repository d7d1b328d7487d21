package bounds

// This file finds what is known on the way to an instruction, and where more may be learnt.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// maxExcludedLabels is how many case labels of a switch its default learns of.
const maxExcludedLabels = 12

var notZero = annot.Condition{Relation: annot.NotEqual}

// condition says that x has a relation to y.
type condition struct {
	relation annot.Relation
	x, y     linear.Expr
	role     prover.Role
	// inEachRoundOf is a loop that has only gone round while it held, or nil.
	inEachRoundOf *loop
}

func (c condition) isFalse() bool {
	return c.x.IsConstant() && c.y.IsConstant() && !annot.Condition{Relation: c.relation}.Holds(c.x.Constant-c.y.Constant)
}

// splitPoint hides tests from the code after it. It is a call, or if that is 0 a block with several ways in.
type splitPoint struct {
	block int32
	call  ir.Value
}

// conditionsOnEntry gives what holds in a block that has one way in.
func (f *function) conditionsOnEntry(number int32) []condition {
	b := &f.blocks[number]
	if !b.onEntryKnown {
		b.onEntryKnown = true
		forward := slices.DeleteFunc(slices.Clone(b.predecessors), func(e ir.Edge) bool { return f.isBackEdge(e, number) })
		if len(forward) == 1 && !f.isJumpedInto(number) {
			b.onEntry = f.conditionsAlong(forward[0])
		}
	}
	return b.onEntry
}

// conditionsAlong gives what holds when control takes an edge.
func (f *function) conditionsAlong(e ir.Edge) []condition {
	from := &f.body.Blocks[e.From]
	branch := terminator(f.body, from)
	if branch.Op != ir.Branch || from.Exit != ir.ToAny {
		return nil
	}
	x := f.value(branch.X)
	switch {
	case branch.Extra == nil && e.Succ == 0: // if (x)
		return []condition{{relation: annot.NotEqual, x: x, role: f.roleOf(e), inEachRoundOf: f.loopGuardedBy(e)}}
	case branch.Extra == nil: // else
		return []condition{{relation: annot.Equal, x: x, role: f.roleOf(e), inEachRoundOf: f.loopGuardedBy(e)}}
	case int(e.Succ) >= len(branch.Extra.Cases): // goto *x
		return nil
	case branch.Extra.Cases[e.Succ] != 0: // case y:
		return []condition{{relation: annot.Equal, x: x, y: f.value(branch.Extra.Cases[e.Succ])}}
	}
	var all []condition
	for _, label := range branch.Extra.Cases[:min(len(branch.Extra.Cases), maxExcludedLabels)] {
		if label != 0 {
			all = append(all, condition{relation: annot.NotEqual, x: x, y: f.value(label)})
		}
	}
	return all
}

func (f *function) roleOf(e ir.Edge) prover.Role {
	role := prover.Plain
	for _, l := range f.blocks[e.From].loops {
		inside := f.inLoop(f.body.Blocks[e.From].Succs[e.Succ], l)
		if inside && f.leavesLoop(e.From, l) {
			role = prover.StaysInLoop
		} else if !inside && f.limitOf(l) != nil && l.test == e.From {
			role = prover.EndsLoop
		}
	}
	return role
}

// loopGuardedBy gives the innermost loop of a branch if each round takes this edge, since the other one leaves the loop. Otherwise it gives nil.
func (f *function) loopGuardedBy(e ir.Edge) *loop {
	loops := f.blocks[e.From].loops
	if len(loops) == 0 {
		return nil
	}
	l := loops[len(loops)-1]
	if !f.inLoop(f.body.Blocks[e.From].Succs[e.Succ], l) || !f.leavesLoop(e.From, l) || !f.runsInEachRound(e.From, l) {
		return nil
	}
	return l
}

// cleaning is an argument that a call cleans, if the call's result meets a condition.
type cleaning struct {
	subject, result linear.Expr
	when            *annot.Condition
}

// cleanedBy lists what a call cleans.
func (f *function) cleanedBy(at ir.Value) []cleaning {
	var all []cleaning
	call := f.body.At(at)
	for _, in := range f.body.InputsOf(call) {
		for i, arg := range call.Extra.Args {
			isMeant := in.Slot == annot.Slot(i) || in.Slot == annot.Rest && f.isRest(call, i)
			if in.Kind != annot.Cleans || !isMeant {
				continue
			}
			c := cleaning{subject: f.value(arg), result: f.value(at), when: in.By.When}
			if f.body.At(arg).Type.Address() {
				c.subject = withTaint(f.contentsAfter(f.symbols.TextAt(c.subject), textType, at), f.dataTaint(arg))
			}
			all = append(all, c)
		}
	}
	return all
}

// isRest says whether an argument goes to "...".
func (f *function) isRest(call *ir.Instr, i int) bool {
	callee := f.body.Callee(call)
	return callee != nil && i >= len(callee.Contract.Params)
}

// testedAt lists the untrusted symbols that the tests behind a split point are about.
func (f *function) testedAt(point splitPoint) []*linear.Symbol {
	found, known := f.testedBehind[point]
	if known {
		return found
	}
	f.testedBehind[point] = nil
	if point.call != 0 {
		found = f.testedByCall(point.call)
	} else {
		found = f.testedBeforeJoin(point.block)
	}
	f.testedBehind[point] = found
	return found
}

// testedBeforeJoin goes through the blocks between a join and its dominator.
func (f *function) testedBeforeJoin(join int32) (found []*linear.Symbol) {
	seen := map[int32]bool{}
	for queue := []int32{join}; len(queue) > 0; queue = queue[1:] {
		for _, e := range f.blocks[queue[0]].predecessors {
			if seen[e.From] || f.isBackEdge(e, queue[0]) {
				continue
			}
			seen[e.From] = true
			if e.From != f.dominators.Immediate(join) {
				found = f.appendTestedIn(found, e.From)
				queue = append(queue, e.From)
			} else if branch := terminator(f.body, &f.body.Blocks[e.From]); branch.Op == ir.Branch {
				found = f.appendTestedByBranch(found, branch)
			}
		}
	}
	return found
}

// appendTainted adds what a value is made from, if it is untrusted.
func (f *function) appendTainted(found []*linear.Symbol, v ir.Value) []*linear.Symbol {
	if v == 0 || f.numberTaint(v) == nil && f.measureOf(f.value(v)) == nil {
		return found
	}
	return f.value(v).AppendLeaves(found)
}

func (f *function) appendTestedAt(found []*linear.Symbol, point splitPoint) []*linear.Symbol {
	for _, s := range f.testedAt(point) {
		found = s.Expr().AppendLeaves(found)
	}
	return found
}

// appendTestedByBranch also looks at a comparison or a call that was made earlier, and whose result is branched on.
func (f *function) appendTestedByBranch(found []*linear.Symbol, branch *ir.Instr) []*linear.Symbol {
	f.value(branch.X).EachLeaf(func(s *linear.Symbol) {
		if s.Kind == linear.Returned {
			found = f.appendTestedAt(found, splitPoint{s.Block, s.At})
		}
		if s.Taint != nil || !s.Pointer && f.measureOf(s.Expr()) != nil {
			found = s.Expr().AppendLeaves(found)
		}
	})
	return found
}

// appendTestedIn adds what the instructions of a block test, or return for a caller to test.
func (f *function) appendTestedIn(found []*linear.Symbol, number int32) []*linear.Symbol {
	if l := f.blocks[number].loop; l != nil && f.wordCountedBy(l.rounds) != nil {
		found = f.wordCountedBy(l.rounds).text.AppendLeaves(found)
	}
	f.eachInstr(number, func(at ir.Value, in *ir.Instr) {
		switch {
		case in.Op == ir.Call:
			found = f.appendTestedAt(found, splitPoint{number, at})
		case in.Op == ir.Branch,
			in.Op == ir.Return && f.body.At(in.X).Type.Kind == ir.Arithmetic,
			in.Op == ir.Compute && in.Operator.Tests():
			found = f.appendTainted(found, in.X)
			found = f.appendTainted(found, in.Y)
		case in.Op == ir.Offset && untrusted.TableOf(f.body, in.X) == untrusted.Classes:
			found = f.appendTainted(found, in.Y)
		}
	})
	return found
}

func (f *function) testedByCall(at ir.Value) (found []*linear.Symbol) {
	call := f.body.At(at)
	for _, c := range f.cleanedBy(at) {
		found = c.subject.AppendLeaves(found)
	}
	isMeasured := func(arg ir.Value) bool { return f.measureOf(f.value(arg)) != nil }
	if len(call.Extra.Args) > 0 && !f.handsOnInput(call, -1) && !slices.ContainsFunc(call.Extra.Args, isMeasured) && !f.body.InputsOf(call).Has(annot.Cleans) {
		return found
	}
	callee := f.callee(f.body, call)
	if callee == nil {
		if s := f.value(at).AsSymbol(); s != nil && (s.Kind == linear.TextComparison || s.Kind == linear.CharClass) {
			found = s.Expr().AppendLeaves(found)
		} else if shortfall, isMatch := f.shortfalls[s]; isMatch {
			found = shortfall.AppendLeaves(found)
		} else if w := f.words[s]; w != nil {
			found = w.text.AppendLeaves(found)
		}
		return found
	}
	if call.Is(ir.Discarded) && !f.may(callee, action{kind: exits}) && !f.may(callee, action{kind: cleans}) {
		return found
	}
	for _, input := range f.function(callee).testedInputs() {
		if outer, ok := f.valueInCaller(at, input); ok {
			found = outer.AppendLeaves(found)
		}
	}
	return found
}

// testsAny says whether the function tests something that a value is made from.
func (f *function) testsAny(v linear.Expr) bool {
	if f.allTested == nil {
		f.allTested = map[*linear.Symbol]bool{}
		for number := range f.liveBlocks {
			for _, s := range f.appendTestedIn(nil, number) {
				f.allTested[s] = true
			}
		}
	}
	return v.HasLeaf(func(s *linear.Symbol) bool { return f.allTested[s] })
}

// testedInputs lists what a function has from its caller and tests.
func (f *function) testedInputs() []*linear.Symbol {
	const most = 32
	if !f.inputsKnown {
		f.inputsKnown = true
		var found []*linear.Symbol
		for number := range f.liveBlocks {
			if len(found) < most {
				found = slices.DeleteFunc(f.appendTestedIn(found, number), func(s *linear.Symbol) bool { return !s.FromCaller })
			}
		}
		f.inputsTested = found
	}
	return f.inputsTested
}
