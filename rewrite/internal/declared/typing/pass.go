package typing

// This file makes passes over a body until what is known at each block has settled.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
)

// instance is a frame, for one state of its arguments' endorsements and stages.
type instance struct {
	frame *plan.Frame
	// given is nil if nothing is known of the arguments.
	given []parameter
	// caller and calledAt tell of the first call that led here.
	caller   *instance
	calledAt ir.Span
	// callees are the instances that its last pass called, and readers those that have used its outcome.
	callees, readers []*instance
	queued, live     bool

	flows   []Flow
	facts   Facts
	outcome outcome
}

// checker is the state of the passes over one instance.
type checker struct {
	*analysis
	inst  *instance
	frame *plan.Frame
	body  *ir.Body
	// values has what is known of the instructions that the current one can use.
	values *table
	locals []*variable
	// numbered counts the followed variables.
	numbered int
	// holders are the locals that may hold a verdict, and ways has the state on each way into a block.
	// Both are nil if verdicts are not followed.
	holders map[*ir.Var]bool
	ways    map[int32][]state
	// arrivals has the state at the start of each block, and looped what jumps backwards have brought there in any pass.
	arrivals, looped []state

	// at is the current instruction, and state what holds before it.
	at    ir.Value
	state state
	// unreachable says that control cannot get to it.
	unreachable bool
	next        outcome
	// repeats counts the granted flows of each kind.
	repeats map[flowKind]int
	// changed says that this pass learnt something, so another is due.
	changed bool
}

func (a *analysis) enqueue(inst *instance) {
	if !inst.queued {
		inst.queued, a.queue = true, append(a.queue, inst)
	}
}

func (a *analysis) drain() {
	for len(a.queue) > 0 {
		inst := a.queue[0]
		a.queue, inst.queued = a.queue[1:], false
		a.solve(inst)
	}
}

// solve passes over an instance until a pass learns nothing. Only the flows of
// that pass count. Those who used an older outcome are looked at again.
func (a *analysis) solve(inst *instance) {
	body := inst.frame.Body
	if a.depth == len(a.tables) {
		a.tables = append(a.tables, &table{})
	}
	a.tables[a.depth].open(body)
	c := &checker{
		analysis: a, inst: inst, frame: inst.frame, body: body, values: a.tables[a.depth],
		locals: make([]*variable, len(body.Locals)), looped: make([]state, len(body.Blocks)),
	}
	for i := range c.looped {
		c.looped[i].dead = true
	}
	if a.correlates {
		c.holders, c.ways = findHolders(body), map[int32][]state{}
	}
	a.depth++
	for paths := body.Paths(); c.pass(paths.Live); {
	}
	a.depth--
	before := inst.outcome.key()
	if inst.outcome = inst.outcome.joined(c.next); before != inst.outcome.key() {
		for _, reader := range inst.readers {
			a.enqueue(reader)
		}
		inst.readers = nil
	}
}

// pass goes over the blocks once, and tells whether it learnt something.
func (c *checker) pass(live []bool) bool {
	inst := c.inst
	inst.flows, inst.callees, inst.facts = inst.flows[:0], inst.callees[:0], Facts{}
	c.changed, c.repeats, c.next, c.state = false, nil, outcome{}, state{}
	c.arrivals = append(c.arrivals[:0], c.looped...)
	clear(c.ways)
	c.bindParameters()
	for i := range c.body.Blocks {
		// Code that cannot be reached is judged in the state of the code before it.
		if c.unreachable = !live[i]; c.unreachable {
			c.state.dead = true
		} else if i > 0 {
			c.state = c.arrivals[i]
		}
		block := &c.body.Blocks[i]
		for c.at = block.Start; c.at < block.End; c.at++ {
			c.values.set(c.at, c.evaluate(c.body.At(c.at)))
		}
		c.leaveBlock(int32(i), block)
	}
	return c.changed
}

func (c *checker) leaveBlock(number int32, block *ir.Block) {
	for i, next := range block.Succs {
		leaving := c.state
		if last := c.body.At(block.End - 1); !block.Takes(i) {
			leaving = state{dead: true}
		} else if block.End > block.Start && last.Op == ir.Branch {
			leaving = c.afterTest(last, i)
		}
		if c.ways != nil {
			c.ways[next] = append(c.ways[next], leaving)
		}
		if !block.Takes(i) {
			continue
		}
		joined := join(c.arrivals[next], leaving)
		if next <= number && joined != c.arrivals[next] {
			// A block that has been judged knowing nothing need not be judged again for that.
			stale := joined.root != c.arrivals[next].root || c.arrivals[next].dead && c.ordered
			c.looped[next], c.changed = join(c.looped[next], joined), c.changed || stale
		}
		c.arrivals[next] = joined
	}
}

func (c *checker) instr() *ir.Instr { return c.body.At(c.at) }

func (c *checker) evaluate(in *ir.Instr) value {
	switch in.Op {
	case ir.Const:
		return constant(in.Type)
	case ir.Addr:
		return c.function(in)
	case ir.Name:
		return c.name(in)
	case ir.Deref:
		return deref(*c.values.at(in.X), in.Type)
	case ir.Member:
		return c.memberOf(in)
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
		return c.convert(*c.values.at(in.X), in.Type)
	case ir.Select:
		return c.selection(in)
	case ir.Call:
		return c.call(in)
	case ir.Declare:
		c.declare(in)
	case ir.Opaque:
		c.unparsed(in)
	case ir.Branch:
		c.doubt(in)
	case ir.Return:
		c.leave(in)
	case ir.Observe:
	}
	return value{}
}
