// Package circuit answers many questions of the form "what is still reached, if these ways are closed?" about one large graph.
//
// The graph is written down as a monotone Boolean circuit, which may have cycles. Its value is the least fixed point.
// In a flood most gates have the same value as some other, whatever the inputs are. Reduce
// merges those, so that a question costs a small part of a pass over the graph.
package circuit

import "flowcc/rewrite/internal/flow/paged"

// Gate is the number of a constant, an input or a gate. A gate is on if its guard is, and any of its terms.
type Gate int32

// The constants. The inputs come after them.
const (
	Never Gate = iota
	Always
	firstInput
)

// Input gives an input by its index.
func Input(i int) Gate { return firstInput + Gate(i) }

// term is on if two gates are. It has the lower in its upper half, so plain terms, which have Always there, sort first.
type term uint64

const off = term(0)

func termOf(a, b Gate) term {
	a, b = min(a, b), max(a, b)
	switch a {
	case Never:
		return off
	case b:
		a = Always
	}
	return term(a)<<32 | term(b)
}

func (t term) gates() (a, b Gate) { return Gate(t >> 32), Gate(t) }

// definition has its terms from start up to end in those of the circuit.
type definition struct {
	guard      Gate
	start, end int32
}

// Circuit is one that is being built.
type Circuit struct {
	firstGate Gate
	gates     paged.List[definition]
	terms     paged.List[term]
	// recent has, by a hash of their terms, gates that And has made.
	recent [1 << recentBits]Gate
}

const recentBits = 12

// mixer spreads the bits of a number that is multiplied by it.
const mixer = 0x9E3779B97F4A7C15

// New makes a circuit that has only inputs.
func New(inputs int) *Circuit {
	c := &Circuit{firstGate: Input(inputs)}
	for range c.firstGate {
		c.Declare()
	}
	return c
}

// Size counts the gates and their terms.
func (c *Circuit) Size() int { return int(c.gates.Len()) + int(c.terms.Len()) }

func (c *Circuit) gate(g Gate) *definition { return c.gates.At(int32(g)) }

// Declare makes a gate that others can use before it is defined. Until then it is off.
func (c *Circuit) Declare() Gate { return Gate(c.gates.Push(definition{guard: Always})) }

// Define gives a declared gate its guard, and room for some terms.
func (c *Circuit) Define(g, guard Gate, terms int32) {
	start := c.terms.Len()
	c.terms.Grow(terms)
	*c.gate(g) = definition{guard, start, start}
}

// Add gives a gate that has room for it a term, which is on if both a and b are.
func (c *Circuit) Add(g, a, b Gate) {
	d := c.gate(g)
	*c.terms.At(d.end) = termOf(a, b)
	d.end++
}

// And gives a gate that is on if both are.
func (c *Circuit) And(a, b Gate) Gate {
	t := termOf(a, b)
	if lower, higher := t.gates(); lower <= Always {
		return higher
	}
	known := &c.recent[t*mixer>>(64-recentBits)]
	if *known == Never || *c.terms.At(c.gate(*known).start) != t {
		*known = c.Declare()
		c.Define(*known, Always, 1)
		c.Add(*known, a, b)
	}
	return *known
}

// Or gives a gate that is on if any of some is.
func (c *Circuit) Or(some ...Gate) Gate {
	g := c.Declare()
	c.Define(g, Always, int32(len(some)))
	for _, one := range some {
		c.Add(g, Always, one)
	}
	return g
}
