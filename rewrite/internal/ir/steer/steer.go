// Package steer finds what a call's constant arguments decide in the function that it calls:
//
//	void set(struct job *j, enum option o, char *v) { switch (o) { case HOST: j->host = v; break; ... } }
//	set(j, HOST, name); // stores name in j->host, and nowhere else
//
// Calls that decide the same share one Choice, and the function is analysed once for each.
package steer

import (
	"cmp"
	"fmt"
	"slices"

	"flowcc/rewrite/internal/ir"
)

// This file makes the choices.

const (
	// maxDepth is how many calls deep a constant is handed on.
	maxDepth = 16
	// baseWork, and workPerInstr for each instruction of the program, is how many instructions are looked at.
	// Past that, constants decide nothing, and so less is told apart.
	baseWork, workPerInstr = 200_000, 8
)

// Choice is what some constants decide in one body. A nil Choice decides nothing.
type Choice struct {
	// taken has the one successor of each block whose branch is decided.
	taken map[int32]int
	// indexes has the index of each Offset into an array of pointers or structs that is decided.
	indexes map[ir.Value]int64
	// calls has the choices of the calls that the constants are handed on to.
	calls map[Call]*Choice
	// Size counts the instructions that can run.
	Size int
	id   int
}

// Call is a call, and one of the functions that it may go to.
type Call struct {
	At     ir.Value
	Callee *ir.Function
}

// Callees lists the functions that a call is known to go to.
type Callees func(*ir.Body, *ir.Instr) []*ir.Function

// Table has the choices of one program.
type Table struct {
	// enters says whether calls are followed into a function.
	enters   func(*ir.Function) bool
	callees  Callees
	bodies   map[*ir.Body]*body
	work     int
	depth    int
	numbered int
}

// New starts on a program.
func New(bodies []*ir.Body, enters func(*ir.Function) bool, callees Callees) *Table {
	t := &Table{enters: enters, callees: callees, bodies: map[*ir.Body]*body{}, work: baseWork}
	for _, b := range bodies {
		t.work += workPerInstr * len(b.Instrs)
	}
	return t
}

// Paths is Body.Paths under the choice.
func (c *Choice) Paths(b *ir.Body) ir.Paths {
	if c == nil {
		return b.Paths()
	}
	return b.PathsTaking(c.taken)
}

// AtCall gives the choice that a Call makes in its callee, where the caller has the choice c.
func (t *Table) AtCall(caller *ir.Body, c *Choice, call Call) *Choice {
	if c != nil {
		if handedOn, found := c.calls[call]; found {
			return handedOn
		}
	}
	return t.choose(caller.At(call.At), call.Callee, func(v ir.Value) int64 { return literal(caller.At(v)) })
}

// entered gives the body that a call of a function enters, if there is just one.
func (t *Table) entered(f *ir.Function) *body {
	if len(f.Bodies) != 1 || !t.enters(f) {
		return nil
	}
	return t.bodyOf(f.Bodies[0])
}

func (t *Table) choose(call *ir.Instr, f *ir.Function, valueOf func(ir.Value) int64) *Choice {
	if !slices.ContainsFunc(call.Extra.Args, func(v ir.Value) bool { return valueOf(v) != unknown }) {
		return nil
	}
	callee := t.entered(f)
	if callee == nil || callee.steering == 0 {
		return nil
	}
	constants := make([]int64, callee.Params)
	for i := range constants {
		constants[i] = unknown
		if i < len(call.Extra.Args) && callee.steering.has(i) {
			constants[i] = converted(valueOf(call.Extra.Args[i]), callee.Locals[i].Type)
		}
	}
	key := fmt.Sprint(constants)
	c, known := callee.byConstants[key]
	if !known && slices.Max(constants) != unknown && t.work > 0 && t.depth < maxDepth {
		callee.byConstants[key] = nil // it may call itself
		t.work -= len(callee.Instrs)
		t.depth++
		c = t.intern(callee, t.decide(callee, constants))
		t.depth--
		callee.byConstants[key] = c
	}
	return c
}

func (t *Table) decide(b *body, constants []int64) *Choice {
	values := b.fold(constants)
	c := &Choice{taken: b.branchesTaken(values), indexes: map[ir.Value]int64{}, calls: map[Call]*Choice{}}
	live := b.PathsTaking(c.taken).Live
	if !b.losesCode(live) {
		c.taken, live = nil, b.live
	}
	for i, block := range b.Blocks {
		for at := block.Start; at < block.End && live[i]; at++ {
			c.Size++
			switch in := b.At(at); {
			case in.Op == ir.Offset && values[in.Y] != unknown && b.At(in.Y).Op != ir.Const && ArrayOf(b.Body, in.X) != nil:
				c.indexes[at] = values[in.Y]
			case in.Op == ir.Call:
				t.handOn(c, b, at, values)
			}
		}
	}
	return c
}

// handOn notes the choices of a call that differ from what its own literals choose.
func (t *Table) handOn(c *Choice, b *body, at ir.Value, values []int64) {
	for _, callee := range t.callees(b.Body, b.At(at)) {
		call := Call{at, callee}
		chosen := t.choose(b.At(at), callee, func(v ir.Value) int64 { return values[v] })
		if chosen != t.AtCall(b.Body, nil, call) {
			c.calls[call] = chosen
		}
	}
}

// intern gives the first choice that decides the same.
func (t *Table) intern(b *body, c *Choice) *Choice {
	if len(c.taken)+len(c.indexes)+len(c.calls) == 0 {
		return nil
	}
	calls := map[string]int{}
	for call, handedOn := range c.calls {
		calls[fmt.Sprint(call.At, call.Callee.Name)] = cmp.Or(handedOn, &Choice{}).id
	}
	key := fmt.Sprint(c.taken, c.indexes, calls) // maps are printed in the order of their keys
	if b.byOutcome[key] == nil {
		t.numbered++
		c.id, b.byOutcome[key] = t.numbered, c
	}
	return b.byOutcome[key]
}
