package dominance_test

import (
	"flag"
	"os"
	"runtime/debug"
	"testing"

	"pgregory.net/rapid"

	"flowcc/rewrite/internal/ir/dominance"
)

func TestMain(m *testing.M) {
	if flag.Set("rapid.seed", "1") != nil || flag.Set("rapid.checks", "2000") != nil {
		os.Exit(2)
	}
	os.Exit(m.Run())
}

// reached says, by node, whether the root reaches it once one node is taken out.
func reached(graph [][]int32, root, without int32) []bool {
	seen := make([]bool, len(graph))
	for queue := []int32{root}; len(queue) > 0; queue = queue[1:] {
		if node := queue[0]; node != without && !seen[node] {
			seen[node] = true
			queue = append(queue, graph[node]...)
		}
	}
	return seen
}

func TestADominatorCutsOffWhatItDominates(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(1, 14).Draw(t, "size")
		anyNode := rapid.Int32Range(0, int32(size-1))
		graph := rapid.SliceOfN(rapid.SliceOfN(anyNode, 0, 3), size, size).Draw(t, "graph")
		root := anyNode.Draw(t, "root")
		tree := dominance.Find(size, root, func(node int32) []int32 { return graph[node] })

		live := reached(graph, root, dominance.None)
		for above := range int32(size) {
			if tree.Reaches(above) != live[above] {
				t.Fatalf("reaches %d: %v", above, tree.Reaches(above))
			}
			if hasNone := above == root || !live[above]; hasNone != (tree.Immediate(above) == dominance.None) {
				t.Fatalf("%d has the immediate dominator %d", above, tree.Immediate(above))
			}
			left := reached(graph, root, above)
			for below := range int32(size) {
				want := live[below] && !left[below]
				if tree.Dominates(above, below) != want {
					t.Fatalf("%d dominates %d: %v", above, below, !want)
				}
				if want && above != below && !tree.Dominates(above, tree.Immediate(below)) {
					t.Fatalf("%d is nearer to %d than %d is", above, below, tree.Immediate(below))
				}
			}
		}
	})
}

func TestAMillionNodesInARowNeedNoDeepStack(t *testing.T) {
	const size = 1_000_000
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	next := make([]int32, 2)
	tree := dominance.Find(size, 0, func(node int32) []int32 {
		next[0], next[1] = node/2, min(node+1, size-1)
		return next
	})
	if tree.Immediate(size-1) != size-2 || !tree.Dominates(1, size-1) || tree.Dominates(size-1, 1) {
		t.Errorf("the last node has the dominator %d", tree.Immediate(size-1))
	}
}
