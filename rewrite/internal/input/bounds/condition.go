package bounds

// This file finds what is known on the way to an instruction, and where more may be learnt.

import (
	"slices"

	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// condition says that x has a relation to y.
type condition struct {
	relation annot.Relation
	x, y     form
	role
}

// role is what a condition does for a loop.
type role uint8

const (
	tests role = iota
	stays      // it keeps control in the loop
	ends       // it ends a loop that has an untrusted limit. That the counter has got there does not bound the limit
)

// event is a place that hides tests from the code after it: a block with several
// ways in, or the instruction at, which is a call.
type event struct {
	block int32
	at    ir.Value
}

// entering gives what holds in a block that has one way in.
func (f *function) entering(number int32) []condition {
	b := &f.blocks[number]
	if !b.enteredKnown {
		b.enteredKnown = true
		forward := slices.DeleteFunc(slices.Clone(b.into), func(e ir.Edge) bool { return f.goesBack(e, number) })
		if len(forward) == 1 {
			b.entered = f.along(forward[0])
		}
	}
	return b.entered
}

// along gives what holds when control takes an edge.
func (f *function) along(e ir.Edge) []condition {
	from := &f.body.Blocks[e.From]
	branch := lastOf(f.body, from)
	if branch.Op != ir.Branch || from.Exit != ir.ToAny {
		return nil
	}
	c := condition{relation: annot.Equal, x: f.value(branch.X)}
	switch {
	case branch.Extra == nil:
		if e.Succ == 0 {
			c.relation = annot.NotEqual
		}
		for _, l := range f.blocks[e.From].around {
			if inside := f.inLoop(from.Succs[e.Succ], l); inside && f.leavesLoop(e.From, l) {
				c.role = stays
			} else if !inside && f.limitOf(l) != nil && l.test == e.From {
				c.role = ends
			}
		}
		return []condition{c}
	case int(e.Succ) >= len(branch.Extra.Cases):
		return nil // a computed goto
	case branch.Extra.Cases[e.Succ] != 0:
		c.y = f.value(branch.Extra.Cases[e.Succ])
		return []condition{c}
	}
	var all []condition
	for _, label := range branch.Extra.Cases[:min(len(branch.Extra.Cases), maxTerms)] {
		if label != 0 {
			all = append(all, condition{relation: annot.NotEqual, x: c.x, y: f.value(label)})
		}
	}
	return all
}

// cleaning is an argument that a call cleans, if the call's result meets a condition.
type cleaning struct {
	subject, result form
	when            *annot.Condition
}

// cleanedBy lists what a call cleans.
func (f *function) cleanedBy(at ir.Value) []cleaning {
	var all []cleaning
	call := f.body.At(at)
	for _, in := range f.body.InputsOf(call) {
		for i, arg := range call.Extra.Args {
			if in.Kind != annot.Cleans || in.Slot != annot.Slot(i) && (in.Slot != annot.Rest || !f.isRest(call, i)) {
				continue
			}
			c := cleaning{subject: f.value(arg), result: f.value(at), when: in.By.When}
			if f.body.At(arg).Type.Address() {
				c.subject = f.textAfter(arg, at)
			}
			all = append(all, c)
		}
	}
	return all
}

func (f *function) isRest(call *ir.Instr, i int) bool {
	callee := f.body.Callee(call)
	return callee != nil && i >= len(callee.Contract.Params)
}

func (f *function) textAfter(pointer, call ir.Value) form {
	held := f.before(f.place(f.textAt(f.value(pointer)), textType), f.body.BlockOf(call), call+1)
	if s := held.only(); s != nil && s.taint == nil {
		s.taint, s.seen = f.labels.Data(f.body, pointer), true
	}
	return held
}

// mentions lists the untrusted symbols that the tests behind an event are about.
func (f *function) mentions(e event) []*symbol {
	found, known := f.mentioned[e]
	if known {
		return found
	}
	f.mentioned[e] = nil
	if e.at != 0 {
		found = f.testedByCall(e.at)
	} else {
		seen := map[int32]bool{}
		for stack := []int32{e.block}; len(stack) > 0; stack = stack[1:] {
			for _, edge := range f.blocks[stack[0]].into {
				if seen[edge.From] || f.goesBack(edge, stack[0]) {
					continue
				}
				if seen[edge.From] = true; edge.From != f.blocks[e.block].dominator {
					found, stack = f.testedIn(edge.From, found), append(stack, edge.From)
				} else if branch := lastOf(f.body, &f.body.Blocks[edge.From]); branch.Op == ir.Branch {
					found = f.testedByBranch(branch, found)
				}
			}
		}
	}
	f.mentioned[e] = found
	return found
}

func addLeaves(found []*symbol, v form) []*symbol {
	v.leaves(func(s *symbol) {
		if !slices.Contains(found, s) {
			found = append(found, s)
		}
	})
	return found
}

// addTested adds what a value is made from, if it is untrusted.
func (f *function) addTested(found []*symbol, v ir.Value) []*symbol {
	if v == 0 || f.labels.Number(f.body, v) == nil {
		return found
	}
	return addLeaves(found, f.value(v))
}

// testedByBranch also looks at a comparison or a call that was made earlier, and whose result is branched on.
func (f *function) testedByBranch(branch *ir.Instr, found []*symbol) []*symbol {
	f.value(branch.X).leaves(func(s *symbol) {
		if s.kind == returned {
			for _, tested := range f.mentions(event{s.block, s.at}) {
				found = addLeaves(found, tested.alone)
			}
		}
		if s.taint != nil {
			found = addLeaves(found, s.alone)
		}
	})
	return found
}

// testedIn adds what the instructions of a block test.
func (f *function) testedIn(number int32, found []*symbol) []*symbol {
	f.eachInstr(number, func(at ir.Value, in *ir.Instr) {
		switch {
		case in.Op == ir.Call:
			for _, s := range f.mentions(event{number, at}) {
				found = addLeaves(found, s.alone)
			}
		case in.Op == ir.Branch || in.Op == ir.Return && f.body.At(in.X).Type.Kind == ir.Arithmetic || in.Op == ir.Compute && in.Operator.Tests():
			found = f.addTested(f.addTested(found, in.X), in.Y)
		case in.Op == ir.Offset && untrusted.TableOf(f.body, in.X) == untrusted.Classes:
			found = f.addTested(found, in.Y)
		}
	})
	return found
}

func (f *function) testedByCall(at ir.Value) (found []*symbol) {
	call := f.body.At(at)
	for _, c := range f.cleanedBy(at) {
		found = addLeaves(found, c.subject)
	}
	if len(call.Extra.Args) > 0 && !f.handsOnInput(call, -1) && !f.body.InputsOf(call).Has(annot.Cleans) {
		return found
	}
	callee := f.callee(f.body, call)
	if callee == nil {
		if s := f.value(at).only(); s != nil && (s.kind == equated || s.kind == classified) {
			found = addLeaves(found, s.alone)
		}
		return found
	}
	if call.Is(ir.Discarded) && !f.may(callee, effect{deed: exits}) && !f.may(callee, effect{deed: cleans}) {
		return found
	}
	g := f.function(callee)
	for _, input := range g.testedInputs() {
		if outer, ok := f.outward(g, at, input); ok {
			found = addLeaves(found, outer)
		}
	}
	return found
}

// testsAny says whether the function tests something that a value is made from.
func (f *function) testsAny(v form) (found bool) {
	if f.allTested == nil {
		f.allTested = map[*symbol]bool{}
		for number := range f.blocks {
			if f.blocks[number].order > 0 {
				for _, s := range f.testedIn(int32(number), nil) {
					f.allTested[s] = true
				}
			}
		}
	}
	v.leaves(func(s *symbol) { found = found || f.allTested[s] })
	return found
}

// testedInputs lists the inputs that a function tests, or returns for its caller to test.
func (f *function) testedInputs() []*symbol {
	const most = 32
	if !f.testsKnown {
		f.testsKnown = true
		var found []*symbol
		for number := range f.blocks {
			if f.blocks[number].order > 0 && len(found) < most {
				found = slices.DeleteFunc(f.testedIn(int32(number), found), func(s *symbol) bool { return !s.input })
			}
		}
		f.tested = found
	}
	return f.tested
}
