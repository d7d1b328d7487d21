package ssa

import (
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
	if want := map[graph.Node][]graph.Node{atHead: {first, second}, afterLoop: {once}}; !reflect.DeepEqual(operands, want) {
		t.Errorf("the phis have the operands %v, want %v", operands, want)
	}
}
