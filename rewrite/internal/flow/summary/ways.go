package summary

// This file stores the ways in which the states came about. In a flood there are ten for each state, in no order.
// They are filed by blocks of states, and a block is sorted when it is first read, which is quick as it fits the cache.

import (
	"iter"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/paged"
)

// way is a Provenance in little space. The meaning of via depends on the others:
//
//	from  arc  via
//	0     0    the source, or 0 at the start of a summary
//	set   0    for an escape to a global, its label plus 1
//	set   set  for a return, the call
type way struct {
	from     State
	arc, via int32
}

func (w *way) isReturn() bool { return w.arc != 0 && w.via != 0 }

const blockSize = 1 << 12

// wayBlock has the ways to blockSize states.
type wayBlock struct {
	ways paged.List[way]
	// start has, by state, the first of its ways among those that are sorted. unsorted has the state of each later way.
	start    []int32
	unsorted paged.List[uint16]
}

type wayTable struct {
	blocks []wayBlock
	count  int
	// scratch is for sorting.
	scratch []way
}

func (t *wayTable) add(state State, w way) {
	if int(state/blockSize) == len(t.blocks) {
		t.blocks = append(t.blocks, wayBlock{})
	}
	block := &t.blocks[state/blockSize]
	block.ways.Push(w)
	block.unsorted.Push(uint16(state % blockSize))
	t.count++
}

// of gives a list, and the part of it that has the ways to a state, the earliest first.
func (t *wayTable) of(state State) (ways *paged.List[way], start, end int32) {
	block := &t.blocks[state/blockSize]
	if block.unsorted.Len() > 0 {
		t.sort(block)
	}
	return &block.ways, block.start[state%blockSize], block.start[state%blockSize+1]
}

// sort is a counting sort, which keeps the ways to one state in their order.
func (t *wayTable) sort(block *wayBlock) {
	next := make([]int32, blockSize+2)
	for state := range block.states() {
		next[state+2]++
	}
	for i := 2; i < len(next); i++ {
		next[i] += next[i-1]
	}
	t.scratch = t.scratch[:0]
	for i := range block.ways.Len() {
		t.scratch = append(t.scratch, *block.ways.At(i))
	}
	at := 0
	for state := range block.states() {
		*block.ways.At(next[state+1]) = t.scratch[at]
		next[state+1]++
		at++
	}
	block.start, block.unsorted = next, paged.List[uint16]{}
}

// states yields the state of each way, counted within the block.
func (b *wayBlock) states() iter.Seq[int] {
	return func(yield func(int) bool) {
		for state := 0; state < blockSize && b.start != nil; state++ {
			for range b.start[state+1] - b.start[state] {
				if !yield(state) {
					return
				}
			}
		}
		for i := range b.unsorted.Len() {
			if !yield(int(*b.unsorted.At(i))) {
				return
			}
		}
	}
}

// Provenance is one way in which a state came about.
type Provenance struct {
	// From is the state before it. It is 0 for a source, and for the start of a summary.
	From State
	// Arc is the edge that was taken, or 0.
	Arc int32
	// Call is, for a return, the caller's state at the call, and Entry the edge that it took. From is in the callee then.
	Call  State
	Entry int32
	// Source indexes the solver's sources, from 1.
	Source int32
}

func (s *Solver) provenanceOf(w *way) Provenance {
	p := Provenance{From: w.from, Arc: w.arc}
	switch {
	case w.from == 0:
		p.Source = w.via
	case w.isReturn():
		call := s.calls.At(w.via)
		p.Call, p.Entry = call.State, call.Arc
	}
	return p
}

// Provenance gives the first provenance of a state, which is on a shortest path.
func (s *Solver) Provenance(state State) Provenance {
	ways, start, _ := s.ways.of(state)
	return s.provenanceOf(ways.At(start))
}

// Provenances lists the first provenance of a state, and then the others from the latest back.
// Of those it leaves out the returns of data that goes forwards: they are many, and none is ever blamed for an error.
func (s *Solver) Provenances(state State) iter.Seq[Provenance] {
	return func(yield func(Provenance) bool) {
		for w := range s.listedWays(state) {
			if !yield(s.provenanceOf(w)) {
				return
			}
		}
	}
}

func (s *Solver) listedWays(state State) iter.Seq[*way] {
	return func(yield func(*way) bool) {
		ways, start, end := s.ways.of(state)
		if !yield(ways.At(start)) {
			return
		}
		listsReturns := s.fact(state).Channels&graph.Forward == 0
		for i := end - 1; i > start; i-- {
			if w := ways.At(i); (listsReturns || !w.isReturn()) && !yield(w) {
				return
			}
		}
	}
}
