package graph

import (
	"slices"
	"testing"
)

func TestEveryKindHasARule(t *testing.T) {
	for kind, r := range rules {
		if r.name == "" || r.forward == nil {
			t.Errorf("kind %d has %+v", kind, r)
		}
	}
}

func TestWhatPassesAnEdge(t *testing.T) {
	for _, c := range []struct {
		kind      Kind
		from      Channels
		mode      Mode
		backwards bool
		want      Channels
	}{
		{kind: NewText, from: Data, want: Bytes},
		{kind: Offset, from: Bytes, want: Data},
		{kind: ReadText, from: Bytes},
		{kind: Part, from: Members},
		{kind: Part, from: Written, backwards: true, want: WrittenInside},
		{kind: Value, from: Written, backwards: true},
		{kind: StoreAlias, from: Bytes, backwards: true},
		{kind: StoreAlias, from: Bytes, mode: Deep, backwards: true, want: Written},
	} {
		if got, _ := c.kind.Pass(c.from, c.mode, c.backwards); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestExitsAreFoundByCall(t *testing.T) {
	g := New(0)
	g.Nodes = make([]Traits, 4)
	g.Edges = append(g.Edges,
		Edge{From: 1, To: 2, Call: 2, Crossing: Leaves}, Edge{From: 3, To: 1, Call: 1, Crossing: Enters}, Edge{From: 1, To: 3, Kind: Value})
	g.Finish(func(n Node) Node { return n })
	if !slices.Equal(g.Arcs(1), []int32{3}) || !slices.Equal(g.ExitsTo(1, 1), []int32{-2}) || !slices.Equal(g.ExitsTo(1, 2), []int32{1}) {
		t.Errorf("got the ways %v and the exits %v", g.Arcs(1), g.Exits(1))
	}
}
