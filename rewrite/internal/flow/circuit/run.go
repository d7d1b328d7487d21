package circuit

// This file works out the outputs for 64 settings of the inputs at once, one in each bit of a word.

import (
	"math/bits"
	"slices"
)

// Signal has the bits in which an input or an output is on.
type Signal struct {
	Index int
	On    uint64
}

// Reduced is a circuit that is ready to run. A run costs only as much as it switches on.
type Reduced struct {
	// guards has that of each gate. The last gates are the outputs.
	guards      []Gate
	firstOutput Gate
	// feeds has, by gate, those that it is an operand of. guarded has those that it guards, unless it is set before the run.
	feeds, guarded [][]Gate

	// fed has the bits in which some operand of a gate is on, and on those in which the gate is. touched lists the gates that have any.
	fed, on []uint64
	touched []Gate
	// stale has a bit for each gate that may have more to switch on.
	stale []uint64
	// Steps counts the work of the last run.
	Steps int
}

func newReduced(c *Circuit, outputs []Gate) *Reduced {
	firstOutput := Gate(c.gates.Len())
	for _, output := range outputs {
		c.Define(c.Declare(), Always, []Gate{output})
	}
	size := c.gates.Len()
	r := &Reduced{
		guards: make([]Gate, size), firstOutput: firstOutput, feeds: make([][]Gate, size), guarded: make([][]Gate, size),
		fed: make([]uint64, size), on: make([]uint64, size), stale: make([]uint64, size/64+1),
	}
	for g := range Gate(size) {
		d := c.gate(g)
		r.guards[g] = d.guard
		if d.guard >= c.firstGate {
			r.guarded[d.guard] = append(r.guarded[d.guard], g)
		}
		for i := d.start; i < d.end; i++ {
			operand := *c.operands.At(i)
			r.feeds[operand] = append(r.feeds[operand], g)
		}
	}
	return r
}

// Run gives the outputs that are on in any bit, in their order. An input that is not given is off.
func (r *Reduced) Run(inputs []Signal) []Signal {
	r.Steps = 0
	r.feed(Always, ^uint64(0))
	for _, input := range inputs {
		r.feed(Input(input.Index), input.On)
	}
	for r.sweep() {
	}
	var outputs []Signal
	for _, g := range r.touched {
		if g >= r.firstOutput {
			outputs = append(outputs, Signal{int(g - r.firstOutput), r.on[g]})
		}
		r.fed[g], r.on[g] = 0, 0
	}
	r.touched = r.touched[:0]
	slices.SortFunc(outputs, func(a, b Signal) int { return a.Index - b.Index })
	return outputs
}

func (r *Reduced) feed(g Gate, on uint64) {
	if on&^r.fed[g] == 0 {
		return
	}
	if r.fed[g] == 0 {
		r.touched = append(r.touched, g)
	}
	r.fed[g] |= on
	r.markStale(g)
}

func (r *Reduced) markStale(g Gate) { r.stale[g/64] |= 1 << (g % 64) }

// sweep updates the stale gates in their order, and says whether there were any. Only a cycle makes an earlier one stale again.
func (r *Reduced) sweep() (found bool) {
	for i := range r.stale {
		for r.stale[i] != 0 {
			g := Gate(64*i + bits.TrailingZeros64(r.stale[i]))
			r.stale[i] &= r.stale[i] - 1
			r.update(g)
			found = true
		}
	}
	return found
}

func (r *Reduced) update(g Gate) {
	on := r.fed[g]
	if r.guards[g] != Always {
		on &= r.on[r.guards[g]]
	}
	if on == r.on[g] {
		return
	}
	r.on[g] = on
	r.Steps += 1 + len(r.feeds[g]) + len(r.guarded[g])
	for _, user := range r.feeds[g] {
		r.feed(user, on)
	}
	for _, user := range r.guarded[g] {
		r.markStale(user)
	}
}
