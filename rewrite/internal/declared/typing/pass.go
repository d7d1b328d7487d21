package typing

// This file makes passes over a body until the state at each block is a fixed point.

import (
	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
)

// solve passes over an instance until a pass learns nothing. Only the flows of that pass count.
func (a *analysis) solve(inst *instance) {
	c := a.newChecker(inst)
	live := c.body.Paths().Live
	a.depth++
	for c.changed {
		c.Budget.SpendOn(c.body, plan.StepsPerInstr*len(c.body.Instrs))
		c.pass(live)
	}
	a.depth--
	if forgot := a.instances.addToSummary(inst, c.summary); forgot {
		a.forgetful[c.body] = true
	}
}

func (a *analysis) newChecker(inst *instance) *checker {
	body := inst.frame.Body
	if a.depth == len(a.tables) {
		a.tables = append(a.tables, &table{})
	}
	c := &checker{
		analysis: a, inst: inst, frame: inst.frame, body: body,
		vars:      variables{frame: inst.frame, locals: make([]*variable, len(body.Locals)), globals: a.globals},
		values:    a.tables[a.depth],
		backEdges: make([]typestate.State, len(body.Blocks)),
		changed:   true,
	}
	c.values.reset(body)
	c.vars.scope.HistoryMatters = a.asked.mayInclude
	for i := range c.backEdges {
		c.backEdges[i].Dead = true
	}
	if a.correlates {
		c.vars.statuses = statusVariables(body)
		c.incoming = map[int32][]typestate.State{}
	}
	return c
}

// pass goes over the blocks once, in the order of the source.
func (c *checker) pass(live []bool) {
	inst := c.inst
	inst.flows, inst.callees, inst.facts = inst.flows[:0], inst.callees[:0], Facts{}
	c.changed, c.repeats = false, nil
	c.state, c.summary = typestate.State{}, typestate.Summary{}
	c.entries = append(c.entries[:0], c.backEdges...)
	clear(c.incoming)
	c.bindParameters()
	for i := range c.body.Blocks {
		c.unreachable = !live[i]
		if c.unreachable {
			c.state.Dead = true // it is judged in the state of the code before it
		} else if i > 0 {
			c.state = c.entries[i]
		}
		block := &c.body.Blocks[i]
		for c.at = block.Start; c.at < block.End; c.at++ {
			c.values.set(c.at, c.evaluate(c.instr()))
		}
		c.leaveBlock(int32(i), block)
	}
}

// leaveBlock hands the state on to the successors of a block.
func (c *checker) leaveBlock(number int32, block *ir.Block) {
	for i, next := range block.Succs {
		leaving := c.state
		if last := c.body.At(block.End - 1); !block.Takes(i) {
			leaving = typestate.State{Dead: true}
		} else if block.End > block.Start && last.Op == ir.Branch {
			leaving = c.stateAfter(last, i)
		}
		if c.correlates {
			c.incoming[next] = append(c.incoming[next], leaving)
		}
		before := c.entries[next]
		joined := typestate.Join(before, leaving)
		c.entries[next] = joined
		if isBackEdge := next <= number; isBackEdge && joined != before {
			c.backEdges[next] = typestate.Join(c.backEdges[next], joined)
			// A block that has been judged knowing nothing need not be judged again for that.
			if !typestate.SameBindings(joined, before) || before.Dead && c.hasTypestate {
				c.changed = true
			}
		}
	}
}

func (c *checker) evaluate(in *ir.Instr) value {
	switch in.Op {
	case ir.Const:
		return constant(in.Type)
	case ir.Addr:
		return c.functionName(in)
	case ir.Name:
		return c.variableName(in)
	case ir.Deref:
		return deref(*c.values.at(in.X), in.Type)
	case ir.Member:
		return c.memberName(in)
	case ir.Ref:
		return addressOf(*c.values.at(in.X), in.Type)
	case ir.Load:
		return *c.values.at(in.X)
	case ir.Store:
		return c.assignment(in)
	case ir.Offset:
		return c.offset(in)
	case ir.Compute:
		return c.compute(in)
	case ir.Convert:
		return c.types.convert(*c.values.at(in.X), in.Type)
	case ir.Select:
		return c.selection(in)
	case ir.Call:
		return c.call(in)
	case ir.Declare:
		c.declare(in)
	case ir.Opaque:
		c.unparsed(in)
	case ir.Branch:
		if c.Tracks && in.Is(ir.FlagTest) {
			c.state.UntrackDiverged()
		}
	case ir.Return:
		c.returnStatement(in)
	case ir.Observe:
	}
	return value{}
}
