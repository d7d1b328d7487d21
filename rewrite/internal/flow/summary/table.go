package summary

// This file stores the states. There can be millions, so they lie in pages that
// never move, and are found through a hash table that holds only their numbers.

import "flowcc/rewrite/internal/flow/paged"

// table is the facts, by state and by what they say.
type table struct {
	facts paged.List[Fact]
	// slots has a length that is a power of two. Each has part of a hash above a state.
	slots []uint64
}

func newTable() table {
	var t table
	t.facts.Push(Fact{})
	return t
}

func (t *table) fact(s State) *Fact { return t.facts.At(int32(s)) }

func hashOf(f *Fact) uint32 {
	const mixer = 0x9E3779B97F4A7C15
	key := (uint64(f.context)<<32 | uint64(f.Node)) * mixer
	return uint32((key ^ key>>32 ^ uint64(f.Channels)<<16 ^ uint64(f.Mode) ^ uint64(f.excused)<<24 ^ uint64(f.Extent.From)<<36 ^ uint64(f.Extent.To)<<48) * mixer >> 32)
}

// intern gives the state of a fact, and says whether it is new.
func (t *table) intern(f Fact) (State, bool) {
	if 3*int(t.facts.Len()) >= 2*len(t.slots) {
		t.grow()
	}
	hash := hashOf(&f)
	slot := t.slotOf(&f, hash)
	if *slot != 0 {
		return State(*slot), false
	}
	f.sibling = 0
	state := t.facts.Push(f)
	*slot = uint64(hash)<<32 | uint64(state)
	return State(state), true
}

// find gives the state of a fact, or 0.
func (t *table) find(f Fact) State {
	if t.slots == nil {
		return 0
	}
	return State(*t.slotOf(&f, hashOf(&f)))
}

// slotOf gives the slot that holds a fact, or the free one in which it belongs.
func (t *table) slotOf(f *Fact, hash uint32) *uint64 {
	mask := uint32(len(t.slots) - 1)
	i := hash & mask
	for t.slots[i] != 0 && (uint32(t.slots[i]>>32) != hash || !t.fact(State(t.slots[i])).equals(f)) {
		i = (i + 1) & mask
	}
	return &t.slots[i]
}

func (f *Fact) equals(g *Fact) bool {
	return f.Node == g.Node && f.context == g.context && f.Channels == g.Channels && f.Mode == g.Mode && f.Extent == g.Extent && f.excused == g.excused
}

func (t *table) grow() {
	old := t.slots
	t.slots = make([]uint64, max(256, 2*len(old)))
	mask := uint32(len(t.slots) - 1)
	for _, slot := range old {
		if slot == 0 {
			continue
		}
		i := uint32(slot>>32) & mask
		for t.slots[i] != 0 {
			i = (i + 1) & mask
		}
		t.slots[i] = slot
	}
}
