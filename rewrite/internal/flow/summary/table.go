package summary

// This file finds the state of a fact. Each context has a hash table of its own, since one look-up is mostly followed by more in the same context.

import "flowcc/rewrite/internal/flow/graph"

// key is what a fact says within its context. It is small, so that a table can hold it, and need not look at the facts.
type key struct {
	node graph.Node
	// variant has the channels and the mode in its low bits. If the fact has an extent or an excuse, it is a number from rareVariants up.
	variant uint32
}

const rareVariants = 1 << 24

// variants numbers the facts that have an extent or an excuse, with no node and no context.
type variants map[Fact]uint32

func (v variants) keyOf(f *Fact) key {
	if f.Extent.IsAll() && f.excused == 0 {
		return key{f.Node, uint32(f.Mode)<<8 | uint32(f.Channels)}
	}
	return key{f.Node, v.numberOf(Fact{Channels: f.Channels, Mode: f.Mode, excused: f.excused, Extent: f.Extent})}
}

func (v variants) numberOf(rare Fact) uint32 {
	number, known := v[rare]
	if !known {
		number = rareVariants + uint32(len(v))
		v[rare] = number
	}
	return number
}

// mixer spreads the bits of a number that is multiplied by it.
const mixer = 0x9E3779B97F4A7C15

// table maps keys to numbers other than 0. It is empty when it is zero.
type table struct {
	// slots has a length that is a power of two.
	slots []slot
	size  int32
}

type slot struct {
	key
	value int32
}

// find gives the value of a key, or 0.
func (t *table) find(k key) int32 {
	if t.slots == nil {
		return 0
	}
	return t.slotOf(k).value
}

// add takes a key that the table does not have.
func (t *table) add(k key, value int32) {
	if 4*int(t.size) >= 3*len(t.slots) {
		t.grow()
	}
	*t.slotOf(k) = slot{k, value}
	t.size++
}

// slotOf gives the slot that holds a key, or the free one in which it belongs.
func (t *table) slotOf(k key) *slot {
	for i := (uint64(k.variant)*mixer + uint64(k.node)) * mixer >> 32; ; i++ {
		if s := &t.slots[i&uint64(len(t.slots)-1)]; s.key == k || s.value == 0 {
			return s
		}
	}
}

func (t *table) grow() {
	const least = 4
	old := t.slots
	t.slots = make([]slot, max(least, 2*len(old)))
	for _, s := range old {
		if s.value != 0 {
			*t.slotOf(s.key) = s
		}
	}
}

func (s *Solver) fact(state State) *Fact { return s.facts.At(int32(state)) }

// find gives the state of a fact, or 0.
func (s *Solver) find(f Fact) State {
	return State(s.contexts[f.context].states.find(s.variants.keyOf(&f)))
}
