package circuit

// This file merges the gates that have the same value under all inputs, as far as the wiring shows it.

import (
	"slices"
)

// Reduce gives a small circuit that has the same outputs. The work is about twice the size of c, which it uses up.
func (c *Circuit) Reduce(outputs []Gate) *Reduced {
	outputs = slices.Clone(outputs)
	for {
		// Gates that are merged in one round make others alike for the next.
		before := c.Size()
		m := newMerger(c)
		m.mergeAll()
		c = m.keepFor(outputs)
		if c.Size() >= before-before/4 {
			return newReduced(c, outputs)
		}
	}
}

// merger is one round. It finds the strongly connected components of the operands that imply their gate, as
// Tarjan does. Each becomes one gate, which then gives way to its only operand, or to an equal gate.
type merger struct {
	*Circuit
	// standIn has, by gate, one with the same value, or itself.
	standIn []Gate
	// low is 0 for a gate that has not been visited, and finished once its component is. Else it is the lowest place
	// in open, counted from 1, that the gate is known to have a component in common with.
	low  []int32
	open []Gate
	path []frame
	// outside has the operands that the open gates have in other components.
	outside []Gate
	// byHash finds an equal gate. Of two that differ and have one hash, it knows the later.
	byHash map[uint64]Gate
}

const finished = -1

// frame is a gate on the path of the search, and its next operand. place and outside are the lengths that those lists had before it.
type frame struct {
	gate                 Gate
	next, place, outside int32
}

func newMerger(c *Circuit) *merger {
	m := &merger{Circuit: c, standIn: make([]Gate, c.gates.Len()), low: make([]int32, c.gates.Len()), byHash: map[uint64]Gate{}}
	for g := range m.standIn {
		m.standIn[g] = Gate(g)
	}
	for g := range c.firstGate {
		m.low[g] = finished
	}
	return m
}

func (m *merger) find(g Gate) Gate {
	for m.standIn[g] != g {
		m.standIn[g] = m.standIn[m.standIn[g]]
		g = m.standIn[g]
	}
	return g
}

func (m *merger) guardOf(g Gate) Gate { return m.find(m.gate(g).guard) }

// implies says whether an operand that is on is enough for a gate with some guard.
func (m *merger) implies(operand, guard Gate) bool {
	return guard == Always || operand == guard || m.guardOf(operand) == guard
}

func (m *merger) mergeAll() {
	for g := range Gate(len(m.low)) {
		if m.low[g] == 0 {
			m.enter(g)
		}
		for len(m.path) > 0 {
			m.advance(&m.path[len(m.path)-1])
		}
	}
}

func (m *merger) enter(g Gate) {
	m.path = append(m.path, frame{g, m.gate(g).start, int32(len(m.open)), int32(len(m.outside))})
	m.open = append(m.open, g)
	m.low[g] = int32(len(m.open))
}

// advance goes through the operands of the last gate on the path, up to one that must be visited first.
func (m *merger) advance(f *frame) {
	guard := m.guardOf(f.gate)
	for end := m.gate(f.gate).end; f.next < end; f.next++ {
		operand := m.find(*m.operands.At(f.next))
		switch low := m.low[operand]; {
		case low == finished || guard != Always && m.guardOf(operand) != guard:
			m.addOutside(f, operand)
		case low == 0:
			m.enter(operand)
			return
		default:
			m.low[f.gate] = min(m.low[f.gate], low)
		}
	}
	if m.low[f.gate] > f.place {
		m.finish(f, guard)
	}
	m.path = m.path[:len(m.path)-1]
}

func (m *merger) addOutside(f *frame, operand Gate) {
	last := len(m.outside) - 1
	isRepeated := last >= int(f.outside) && m.outside[last] == operand
	if operand != Never && !isRepeated {
		m.outside = append(m.outside, operand)
	}
}

// finish makes one gate of the component that starts at a frame. All its members have the same guard.
func (m *merger) finish(f *frame, guard Gate) {
	for _, member := range m.open[f.place:] {
		m.standIn[member], m.low[member] = f.gate, finished
	}
	operands := m.outside[f.outside:]
	for i, operand := range operands {
		operands[i] = m.find(operand)
	}
	slices.Sort(operands)
	operands = slices.DeleteFunc(slices.Compact(operands), func(operand Gate) bool { return operand == f.gate || operand == Never })
	m.standIn[f.gate] = m.simplest(f.gate, m.find(guard), operands)
	m.open, m.outside = m.open[:f.place], m.outside[:f.outside]
}

// simplest gives another gate with this guard and these operands if there is one, and else defines g so.
func (m *merger) simplest(g, guard Gate, operands []Gate) Gate {
	switch {
	case len(operands) == 0, guard == Never, guard == g:
		return Never
	case operands[0] == Always, slices.Contains(operands, guard):
		return guard
	case len(operands) == 1 && m.implies(operands[0], guard):
		return operands[0]
	}
	hash := hashOf(guard, operands)
	if other, known := m.byHash[hash]; known && m.isDefinedAs(other, guard, operands) {
		return other
	}
	m.byHash[hash] = g
	m.Define(g, guard, operands)
	return g
}

func hashOf(guard Gate, operands []Gate) uint64 {
	const mixer = 0x9E3779B97F4A7C15
	hash := uint64(guard) * mixer
	for _, operand := range operands {
		hash = (hash ^ hash>>32 ^ uint64(operand)) * mixer
	}
	return hash
}

func (c *Circuit) isDefinedAs(g, guard Gate, operands []Gate) bool {
	d := c.gate(g)
	if d.guard != guard || int(d.end-d.start) != len(operands) {
		return false
	}
	for i, operand := range operands {
		if *c.operands.At(d.start + int32(i)) != operand {
			return false
		}
	}
	return true
}

// keepFor copies the gates that some outputs need, and gives those their new numbers. But for cycles, a gate comes after all that it uses.
func (m *merger) keepFor(outputs []Gate) *Circuit {
	kept := New(int(m.firstGate - firstInput))
	order := m.neededBy(outputs)
	numbers := make([]Gate, len(m.standIn))
	for g := range m.firstGate {
		numbers[g] = g
	}
	for _, g := range order {
		numbers[g] = kept.Declare()
	}
	var operands []Gate
	for _, g := range order {
		operands = operands[:0]
		for i := m.gate(g).start; i < m.gate(g).end; i++ {
			operands = append(operands, numbers[m.find(*m.operands.At(i))])
		}
		kept.Define(numbers[g], numbers[m.guardOf(g)], operands)
	}
	for i, output := range outputs {
		outputs[i] = numbers[m.find(output)]
	}
	return kept
}

// neededBy lists the gates behind some outputs in postorder.
func (m *merger) neededBy(outputs []Gate) []Gate {
	var order []Gate
	seen := make([]bool, len(m.standIn))
	visit := func(g Gate) {
		if g >= m.firstGate && !seen[g] {
			seen[g] = true
			m.path = append(m.path, frame{gate: g, next: m.gate(g).start})
		}
	}
	for _, output := range outputs {
		for visit(m.find(output)); len(m.path) > 0; {
			f := &m.path[len(m.path)-1]
			at, end := f.next, m.gate(f.gate).end
			f.next++
			switch {
			case at < end:
				visit(m.find(*m.operands.At(at)))
			case at == end:
				visit(m.guardOf(f.gate))
			default:
				order, m.path = append(order, f.gate), m.path[:len(m.path)-1]
			}
		}
	}
	return order
}
