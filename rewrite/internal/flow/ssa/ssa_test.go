package ssa

import (
	"maps"
	"math/rand/v2"
	"reflect"
	"testing"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
)

func TestPhisStandWherePathsMeet(t *testing.T) {
	// 0: x = 1; 1: while (...) { 2: x = 2; } 3: use(x). y is set once, in block 0.
	const x, y, first, second, once = 0, 1, 1, 2, 3
	next := graph.Node(10)
	form := New(ir.Paths{Into: [][]ir.Edge{nil, {{From: 0}, {From: 2}}, {{From: 1}}, {{From: 1, Succ: 1}}}}, func() graph.Node {
		next++
		return next
	})
	form.Define(0, x, first)
	form.Define(0, y, once)
	atHead := form.Current(1, x)
	form.Define(2, x, second)
	if form.Current(2, x) != second || form.Current(3, x) != atHead {
		t.Error("a use does not see the last write, or the loop's phi")
	}
	afterLoop := form.Current(3, y)
	operands := map[graph.Node][]graph.Node{}
	form.CompletePhis(func(_ int32, operand, phi graph.Node, _ bool) { operands[phi] = append(operands[phi], operand) })
	if want := map[graph.Node][]graph.Node{atHead: {first, second}}; afterLoop != once || !reflect.DeepEqual(operands, want) {
		t.Errorf("the phis have the operands %v, want %v", operands, want)
	}
}

// randomPaths gives a chain of blocks with some further edges, forwards and back.
func randomPaths(r *rand.Rand, blocks int) ir.Paths {
	into := make([][]ir.Edge, blocks)
	for block := 1; block < blocks; block++ {
		into[block] = []ir.Edge{{From: int32(max(0, block-1-r.IntN(2)))}}
		if r.IntN(2) == 0 {
			into[block] = append(into[block], ir.Edge{From: int32(min(blocks-1, max(0, block-3+r.IntN(5))))})
		}
	}
	return ir.Paths{Into: into}
}

// reachingWrites searches the paths back from the start of a block. Each block that writes has its number, plus one, as its node.
func reachingWrites(paths ir.Paths, writes []bool, block int32, seen map[int32]bool, found map[graph.Node]bool) {
	for _, edge := range paths.Into[block] {
		switch {
		case writes[edge.From]:
			found[graph.Node(edge.From+1)] = true
		case !seen[edge.From]:
			seen[edge.From] = true
			reachingWrites(paths, writes, edge.From, seen, found)
		}
	}
}

func TestAUseSeesExactlyTheWritesThatReachIt(t *testing.T) {
	const blocks, firstPhi = 60, 1000
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		paths, writes, uses, next := randomPaths(r, blocks), make([]bool, blocks), make([]graph.Node, blocks), graph.Node(firstPhi)
		form := New(paths, func() graph.Node { next++; return next })
		for block := range int32(blocks) {
			if r.IntN(4) == 0 {
				uses[block] = form.Current(block, 0)
			}
			writes[block] = block == 0 || r.IntN(15) == 0
			if writes[block] {
				form.Define(block, 0, graph.Node(block+1))
			}
		}
		operands := map[graph.Node][]graph.Node{}
		form.CompletePhis(func(_ int32, operand, phi graph.Node, _ bool) { operands[phi] = append(operands[phi], operand) })
		for block, use := range uses {
			got, want := map[graph.Node]bool{}, map[graph.Node]bool{}
			for queue := []graph.Node{use}; len(queue) > 0; queue = queue[1:] {
				if !got[queue[0]] {
					got[queue[0]], queue = true, append(queue, operands[queue[0]]...)
				}
			}
			maps.DeleteFunc(got, func(n graph.Node, _ bool) bool { return n > firstPhi })
			reachingWrites(paths, writes, int32(block), map[int32]bool{}, want)
			if use != 0 && !maps.Equal(got, want) {
				t.Fatalf("seed %d, block %d: got %v, want %v", seed, block, got, want)
			}
		}
	}
}

func TestAnIfGivesNoPhiToTheLocalsThatItLeavesAlone(t *testing.T) {
	const ifs = 200
	into := make([][]ir.Edge, 1)
	for test := int32(0); test < 2*ifs; test += 2 {
		into = append(into, []ir.Edge{{From: test}}, []ir.Edge{{From: test, Succ: 1}, {From: test + 1}})
	}
	phis := graph.Node(0)
	form := New(ir.Paths{Into: into}, func() graph.Node { phis++; return 1000 + phis })
	for local := range int32(ifs) {
		form.Define(2*local+1, local, graph.Node(local+1))
	}
	for local := range int32(ifs) {
		form.Current(2*ifs, local)
	}
	form.CompletePhis(func(int32, graph.Node, graph.Node, bool) {})
	if phis != ifs {
		t.Errorf("%d phis for %d locals", phis, ifs)
	}
}
