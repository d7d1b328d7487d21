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

// use is a gate that has another in a term, together with a partner. If that is Never, it has the other as its guard.
type use struct{ user, partner Gate }

// Reduced is a circuit that is ready to run. A run costs only as much as it switches on.
type Reduced struct {
	// guards has that of each gate. The last gates are the outputs.
	guards      []Gate
	firstOutput Gate
	// uses has those of gate g from firstUse[g] up to firstUse[g+1].
	uses     []use
	firstUse []int32

	// fed has the bits in which some term of a gate is on, and on those in which the gate is. touched lists the gates that have any.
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
		c.Or(output)
	}
	size := c.gates.Len()
	r := &Reduced{
		guards: make([]Gate, size), firstOutput: firstOutput, firstUse: make([]int32, size+2),
		fed: make([]uint64, size), on: make([]uint64, size), stale: make([]uint64, size/64+1),
	}
	for g := range Gate(size) {
		r.guards[g] = c.gate(g).guard
	}
	for g := range c.uses {
		r.firstUse[g+2]++
	}
	for i := 2; i < len(r.firstUse); i++ {
		r.firstUse[i] += r.firstUse[i-1]
	}
	r.uses = make([]use, r.firstUse[size+1])
	for g, u := range c.uses {
		r.uses[r.firstUse[g+1]] = u
		r.firstUse[g+1]++
	}
	return r
}

// uses yields each gate with its uses. A run sets the constants and inputs first and in order, so a use is left out if it waits for a later gate anyway.
func (c *Circuit) uses(yield func(Gate, use) bool) {
	for g := range Gate(c.gates.Len()) {
		d := c.gate(g)
		if d.guard >= c.firstGate && !yield(d.guard, use{g, Never}) {
			return
		}
		for i := d.start; i < d.end; i++ {
			a, b := c.terms.At(i).gates()
			if !yield(b, use{g, a}) || a >= c.firstGate && !yield(a, use{g, b}) {
				return
			}
		}
	}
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
	const wordsPerStep = 8
	r.Steps += len(r.stale) / wordsPerStep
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
	uses := r.uses[r.firstUse[g]:r.firstUse[g+1]]
	r.Steps += 1 + len(uses)
	for _, u := range uses {
		if u.partner == Never {
			r.markStale(u.user)
		} else {
			r.feed(u.user, on&r.on[u.partner])
		}
	}
}
