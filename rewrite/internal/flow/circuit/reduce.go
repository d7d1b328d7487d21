package circuit

// This file merges the gates that have the same value under all inputs, as far as the wiring shows it.

import "slices"

// Reduce gives a small circuit that has the same outputs. It uses c up.
func (c *Circuit) Reduce(outputs []Gate) *Reduced {
	outputs = slices.Clone(outputs)
	for {
		// Gates that are merged in one round make others alike for the next.
		before := c.Size()
		m := newMerger(c)
		m.mergeAll()
		c = m.keepFor(outputs)
		if c.Size() >= before/2 {
			return newReduced(c, outputs)
		}
	}
}

// merger is one round. It finds the strongly connected components of the plain terms that imply their gate, as
// Tarjan does. Each becomes one gate, which then gives way to its only term, or to an equal gate.
type merger struct {
	*Circuit
	// standIn has, by gate, one with the same value, or itself.
	standIn []Gate
	// low is 0 for a gate that has not been visited, and finished once its component is. Else it is the lowest place
	// in open, counted from 1, that the gate is known to have a component in common with.
	low  []int32
	open []Gate
	path []frame
	// outside has the terms of the open gates that do not lie within their component.
	outside []term
	// isPlainIn has, by gate, the last one that was found to have it as a plain term.
	isPlainIn []Gate
	// byHash finds an equal gate. Of two that differ and have one hash, it knows the later.
	byHash map[uint64]Gate
}

const finished = -1

// frame is a gate on the path of the search, and its next term. place and outside are the lengths that those lists had before it.
type frame struct {
	gate                 Gate
	next, place, outside int32
}

func newMerger(c *Circuit) *merger {
	size := c.gates.Len()
	m := &merger{Circuit: c, standIn: make([]Gate, size), low: make([]int32, size), isPlainIn: make([]Gate, size), byHash: map[uint64]Gate{}}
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

// resolved gives a term with the gates that stand in for its own.
func (m *merger) resolved(t term) term {
	a, b := t.gates()
	return termOf(m.find(a), m.find(b))
}

// implies says whether a plain term that is on is enough for a gate with some guard.
func (m *merger) implies(plain, guard Gate) bool { return guard == Always || m.guardOf(plain) == guard }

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

// advance goes through the terms of the last gate on the path, up to one that must be visited first.
func (m *merger) advance(f *frame) {
	guard := m.guardOf(f.gate)
	for end := m.gate(f.gate).end; f.next < end; f.next++ {
		t := m.resolved(*m.terms.At(f.next))
		switch a, b := t.gates(); {
		case a != Always || m.low[b] == finished || !m.implies(b, guard):
			m.addOutside(f, t)
		case m.low[b] == 0:
			m.enter(b)
			return
		default:
			m.low[f.gate] = min(m.low[f.gate], m.low[b])
		}
	}
	if m.low[f.gate] > f.place {
		m.finish(f, guard)
	}
	m.path = m.path[:len(m.path)-1]
}

func (m *merger) addOutside(f *frame, t term) {
	last := len(m.outside) - 1
	isRepeated := last >= int(f.outside) && m.outside[last] == t
	if !isRepeated {
		m.outside = append(m.outside, t)
	}
}

// finish makes one gate of the component that starts at a frame. All its members have the same guard.
func (m *merger) finish(f *frame, guard Gate) {
	for _, member := range m.open[f.place:] {
		m.standIn[member], m.low[member] = f.gate, finished
	}
	terms := m.needed(f.gate, m.outside[f.outside:])
	m.standIn[f.gate] = m.simplest(f.gate, m.find(guard), terms)
	m.open, m.outside = m.open[:f.place], m.outside[:f.outside]
}

// needed sorts the terms of a gate in place, and leaves out those that add nothing: x = a | a&b | x&c is x = a.
func (m *merger) needed(g Gate, terms []term) []term {
	for i, t := range terms {
		terms[i] = m.resolved(t)
	}
	slices.Sort(terms)
	kept := terms[:0]
	m.isPlainIn[g] = g
	for _, t := range slices.Compact(terms) {
		a, b := t.gates()
		if t == off || m.isPlainIn[a] == g || m.isPlainIn[b] == g {
			continue
		}
		if a == Always {
			m.isPlainIn[b] = g
		}
		kept = append(kept, t)
	}
	return kept
}

// simplest gives another gate with this guard and these terms if there is one, and else defines g so.
func (m *merger) simplest(g, guard Gate, terms []term) Gate {
	if len(terms) == 0 || guard == Never || guard == g {
		return Never
	}
	switch a, b := terms[0].gates(); {
	case b == Always, m.isPlainIn[guard] == g:
		return guard
	case len(terms) == 1 && a == Always && m.implies(b, guard):
		return b
	}
	hash := hashOf(guard, terms)
	if other, known := m.byHash[hash]; known && m.isDefinedAs(other, guard, terms) {
		return other
	}
	m.byHash[hash] = g
	m.redefine(g, guard, terms)
	return g
}

func hashOf(guard Gate, terms []term) uint64 {
	hash := uint64(guard) * mixer
	for _, t := range terms {
		hash = (hash ^ hash>>32 ^ uint64(t)) * mixer
	}
	return hash
}

func (c *Circuit) isDefinedAs(g, guard Gate, terms []term) bool {
	d := c.gate(g)
	if d.guard != guard || int(d.end-d.start) != len(terms) {
		return false
	}
	for i, t := range terms {
		if *c.terms.At(d.start + int32(i)) != t {
			return false
		}
	}
	return true
}

// redefine uses the room that a gate has, if that is enough.
func (c *Circuit) redefine(g, guard Gate, terms []term) {
	d := c.gate(g)
	if len(terms) > int(d.end-d.start) {
		c.Define(g, guard, int32(len(terms)))
	}
	d.guard, d.end = guard, d.start
	for _, t := range terms {
		*c.terms.At(d.end) = t
		d.end++
	}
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
	for _, g := range order {
		d := m.gate(g)
		kept.Define(numbers[g], numbers[m.guardOf(g)], d.end-d.start)
		for i := d.start; i < d.end; i++ {
			a, b := m.resolved(*m.terms.At(i)).gates()
			kept.Add(numbers[g], numbers[a], numbers[b])
		}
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
	isNew := func(g Gate) bool { return g >= m.firstGate && !seen[g] }
	for _, output := range outputs {
		next := m.find(output)
		for isNew(next) || len(m.path) > 0 {
			if isNew(next) {
				seen[next] = true
				m.path = append(m.path, frame{gate: next, next: m.gate(next).start})
			}
			f := &m.path[len(m.path)-1]
			next = m.firstUsed(f, isNew)
			if next == Never {
				order, m.path = append(order, f.gate), m.path[:len(m.path)-1]
			}
		}
	}
	return order
}

// firstUsed moves a frame on to the first gate of some kind that it uses, and gives that, or Never.
func (m *merger) firstUsed(f *frame, isWanted func(Gate) bool) Gate {
	if guard := m.guardOf(f.gate); isWanted(guard) {
		return guard
	}
	for end := m.gate(f.gate).end; f.next < end; f.next++ {
		switch a, b := m.resolved(*m.terms.At(f.next)).gates(); {
		case isWanted(a):
			return a
		case isWanted(b):
			return b
		}
	}
	return Never
}
