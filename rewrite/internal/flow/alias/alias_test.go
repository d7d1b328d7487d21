package alias

import (
	"testing"

	"flowcc/rewrite/internal/flow/graph"
)

const left, right Key = 2, 4

func TestAliasesHaveTheSameMembers(t *testing.T) {
	c := New(graph.New(0))
	p, q := c.NewNode(0), c.NewNode(0)
	deepP, deepQ, other := c.Member(c.Member(p, left), Pointee), c.Member(c.Member(q, left), Pointee), c.Member(q, right)
	c.Unify(p, q)
	if c.Representative(deepP) != c.Representative(deepQ) || c.Member(p, right) != other || c.Representative(p) == c.Representative(q) {
		t.Error("the members are not merged, or the pointers are")
	}
}

func TestEachCallGetsItsOwnCopy(t *testing.T) {
	// The function returns what the member of its parameter points to.
	c := New(graph.New(0))
	param, result := c.NewNode(0), c.NewNode(0)
	c.Unify(c.Member(param, left), result)
	outline := c.Summarise([]graph.Node{param, result}, 8)
	var calls [2][]graph.Node
	for i := range calls {
		calls[i] = []graph.Node{c.NewNode(0), c.NewNode(0)}
		var pairs []Pair
		c.Apply(outline, calls[i], func(p Pair) { pairs = append(pairs, p) }, nil)
		if len(pairs) != 1 || pairs[0].Key != left || c.Cell(pairs[0].Caller) != c.Cell(calls[i][1]) {
			t.Errorf("call %d got %+v", i, pairs)
		}
	}
	if c.Cell(calls[0][1]) == c.Cell(calls[1][1]) {
		t.Error("both calls return the same object")
	}
}

func TestWhatLiesPastTheLimitIsShared(t *testing.T) {
	c := New(graph.New(0))
	param := c.NewNode(0)
	near := c.Member(param, left)
	far := c.Member(c.Member(near, left), left)
	c.Summarise([]graph.Node{param}, 2)
	if c.IsGlobal(near) || !c.IsGlobal(far) {
		t.Errorf("shared: near %v, far %v", c.IsGlobal(near), c.IsGlobal(far))
	}
}
