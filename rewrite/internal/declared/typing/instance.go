package typing

// This file keeps the instances of the frames, and the worklist of those that are to be checked.

import (
	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
)

// MaxStates is how many states of its arguments one function is checked for.
const MaxStates = 1024

// instance is a frame in one calling context: one typestate of its arguments.
type instance struct {
	frame *plan.Frame
	// args is nil if nothing is known of the arguments.
	args []typestate.Object
	// caller and calledAt tell of the first call that led here.
	caller   *instance
	calledAt ir.Span
	// callees are the instances that its last pass called, and dependents those that have used its summary.
	callees, dependents []*instance
	queued, collected   bool

	flows   []Flow
	facts   Facts
	summary typestate.Summary
	// depth is how many members deep the summary goes. It only falls, so that the summary comes to rest.
	depth int
}

// dependOn notes that the instance uses the summary of another.
func (inst *instance) dependOn(callee *instance) {
	inst.callees = append(inst.callees, callee)
	if n := len(callee.dependents); n == 0 || callee.dependents[n-1] != inst {
		callee.dependents = append(callee.dependents, inst)
	}
}

// callChain gives the calls that led to the instance, the last one first.
func (inst *instance) callChain() []violation.Hop {
	var hops []violation.Hop
	for ; inst.caller != nil; inst = inst.caller {
		at := inst.caller.frame.Body.Pos(inst.calledAt)
		hops = append(hops, violation.Hop{Kind: violation.CalledFrom, At: at, Name: inst.frame.Body.Name()})
	}
	return hops
}

// instances has all those of a program.
type instances struct {
	known    map[callContext]*instance
	counts   []int // by frame
	worklist []*instance
}

type callContext struct {
	frame *plan.Frame
	args  string
}

func newInstances(frames int) *instances {
	return &instances{known: map[callContext]*instance{}, counts: make([]int, frames)}
}

// of gives the instance of a frame for some arguments. It is nil past MaxStates, unless args is nil.
func (all *instances) of(f *plan.Frame, args []typestate.Object) (inst *instance, isNew bool) {
	key := callContext{f, typestate.Key(args)}
	if known := all.known[key]; known != nil {
		return known, false
	}
	if args != nil && all.counts[f.Number] >= MaxStates {
		return nil, false
	}
	inst = &instance{frame: f, args: args, depth: typestate.MaxDepth}
	all.known[key] = inst
	all.counts[f.Number]++
	return inst, true
}

func (all *instances) enqueue(inst *instance) {
	if !inst.queued {
		inst.queued = true
		all.worklist = append(all.worklist, inst)
	}
}

// dequeue gives nil if the worklist is empty.
func (all *instances) dequeue() *instance {
	if len(all.worklist) == 0 {
		return nil
	}
	inst := all.worklist[0]
	all.worklist = all.worklist[1:]
	inst.queued = false
	return inst
}

// addToSummary joins more into the summary of an instance. If that changes it, those that have used it are checked again.
// It says whether a typestate was lost to the bound on members.
func (all *instances) addToSummary(inst *instance, more typestate.Summary) (forgot bool) {
	before := inst.summary.Key()
	inst.summary = inst.summary.Join(more)
	inst.depth, forgot = typestate.Bound(inst.summary.Params, inst.depth)
	if inst.summary.Key() == before {
		return forgot
	}
	for _, dependent := range inst.dependents {
		all.enqueue(dependent)
	}
	inst.dependents = nil
	return forgot
}
