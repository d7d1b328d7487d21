// Package circuit answers many questions of the form "what is still reached, if these ways are closed?" about one large graph.
//
// The graph is written down as a monotone Boolean circuit, which may have cycles. Its value is the least fixed point.
// In a flood nearly all gates have the same value as some other, whatever the inputs are. Reduce
// leaves one of each kind, so that a question costs thousands of steps and not millions.
package circuit

import (
	"slices"

	"flowcc/rewrite/internal/flow/paged"
)

// Gate is the number of a constant, an input or a gate. A gate is on if its guard is, and any of its operands.
type Gate int32

// The constants. The inputs come after them.
const (
	Never Gate = iota
	Always
	firstInput
)

// Input gives an input by its index.
func Input(i int) Gate { return firstInput + Gate(i) }

// definition has its operands from start up to end in those of the circuit.
type definition struct {
	guard      Gate
	start, end int32
}

// Circuit is one that is being built.
type Circuit struct {
	firstGate Gate
	gates     paged.List[definition]
	operands  paged.List[Gate]
}

// New makes a circuit that has only inputs.
func New(inputs int) *Circuit {
	c := &Circuit{firstGate: Input(inputs)}
	for range c.firstGate {
		c.Declare()
	}
	return c
}

// Size counts the gates and their operands.
func (c *Circuit) Size() int { return int(c.gates.Len()) + int(c.operands.Len()) }

func (c *Circuit) gate(g Gate) *definition { return c.gates.At(int32(g)) }

// Declare makes a gate that others can use before it is defined. Until then it is off.
func (c *Circuit) Declare() Gate { return Gate(c.gates.Push(definition{guard: Always})) }

// Define gives a declared gate its guard and its operands.
func (c *Circuit) Define(g, guard Gate, operands []Gate) {
	start, last := c.operands.Len(), Never
	for _, operand := range operands {
		if operand != last && operand != Never {
			c.operands.Push(operand)
			last = operand
		}
	}
	*c.gate(g) = definition{guard, start, c.operands.Len()}
}

// And gives a gate that is on if both are.
func (c *Circuit) And(a, b Gate) Gate {
	switch {
	case a == Always, a == b, b == Never:
		return b
	case b == Always, a == Never:
		return a
	}
	g := c.Declare()
	c.Define(g, a, []Gate{b})
	return g
}

// Or gives a gate that is on if any of some is.
func (c *Circuit) Or(operands []Gate) Gate {
	if slices.Contains(operands, Always) {
		return Always
	}
	g := c.Declare()
	c.Define(g, Always, operands)
	return g
}
