package flow

// This file repeats passes over the copies of functions until all agree.

import (
	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/sema"
)

// maxCallDepth bounds the recursion of the analysis. A deeper call waits its turn.
const maxCallDepth = 2000

// instanceFor gives the copy of a function for a context, analysed as far as
// recursion allows. It is nil past the limits on copies.
func (c *checker) instanceFor(def *sema.Definition, given context, at lex.Span) *instance {
	key := instanceKey{def, given.key()}
	inst := c.instances[key]
	if inst == nil {
		if !c.budgetFor(&given).spend(key) {
			return nil
		}
		inst = c.newInstance(def.Unit, def, given)
		inst.caller, inst.calledAt, c.instances[key] = c.inst, at, inst
		if c.depth < maxCallDepth {
			c.solve(inst)
		} else {
			c.enqueue(inst)
		}
	}
	if n := len(inst.readers); n == 0 || inst.readers[n-1] != c.inst {
		inst.readers = append(inst.readers, c.inst)
	}
	c.inst.callees = append(c.inst.callees, inst)
	return inst
}

func (a *analysis) enqueue(inst *instance) {
	if !inst.queued {
		inst.queued = true
		a.queue = append(a.queue, inst)
	}
}

func (a *analysis) drain() {
	for len(a.queue) > 0 {
		inst := a.queue[0]
		a.queue, inst.queued = a.queue[1:], false
		if a.solve(inst); inst.def != nil && !a.Anywhere.Has(annot.Infer) {
			a.release(inst)
		}
	}
}

// solve passes over an instance until a pass learns nothing. Only the sites of
// that pass count. Those who used an older summary are looked at again.
func (a *analysis) solve(inst *instance) {
	a.depth++
	defer func() { a.depth-- }()
	if inst.arrivals == nil {
		a.start(inst)
	}
	for passes := 1; a.walk(inst, false); passes++ {
		// Labels that run against the order of the statements would advance by one
		// in each pass. Stages of sequences are lost backwards, and could mislead.
		if passes >= patience && inst.infersLocals && !a.Steps {
			arrived := inst.arrivals
			inst.arrivals = arrivals{}
			a.walk(inst, true)
			inst.arrivals = arrived
		}
	}
	if !inst.context.inferred {
		return
	}
	// The caller's next pass will give it the labels that it has just left there.
	if key := (instanceKey{inst.def, inst.settled().key()}); a.instances[key] == nil {
		a.instances[key] = inst
	}
	before := inst.summary
	if inst.summary = inst.summarise(); len(inst.readers) > 0 && before.key() != inst.summary.key() {
		for _, reader := range inst.readers {
			a.enqueue(reader)
		}
		inst.readers = nil
	}
}

// patience is how many passes are made before any goes backwards.
const patience = 4

// walk makes one pass over an instance, and tells whether it learnt something.
func (a *analysis) walk(inst *instance, backwards bool) bool {
	a.passes++
	c := checker{analysis: a, number: a.passes, backwards: backwards, inst: inst, frame: &frame{}, repeats: map[siteKind]int{}}
	inst.sites, inst.callees = inst.sites[:0], inst.callees[:0]
	if inst.def == nil {
		c.stmt(inst.unit.Stmt)
	} else {
		inst.next = summary{params: make([]parameter, len(inst.def.Params))}
		c.enter(inst.def)
	}
	return inst.prune() || c.changed
}
