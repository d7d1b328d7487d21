package chop_test

import (
	"math/rand/v2"
	"testing"

	"flowcc/rewrite/internal/flow/chop"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/lang/policy"
)

func finished(nodes int, edges ...graph.Edge) *graph.Graph {
	g := graph.New(0)
	g.Nodes, g.Edges = make([]graph.Traits, nodes), append(g.Edges, edges...)
	g.Finish(func(n graph.Node) graph.Node { return n })
	return g
}

func TestOnlyTheWaysToWhatIsWatchedStay(t *testing.T) {
	const secret, copied, tested, plain, printed, nodes = 1, 2, 3, 4, 5, 6
	g := finished(nodes,
		graph.Edge{From: secret, To: copied}, graph.Edge{From: copied, To: printed, Kind: graph.Load},
		graph.Edge{From: copied, To: tested, Kind: graph.Load}, graph.Edge{From: plain, To: printed, Kind: graph.Value})
	part := chop.From(g, []graph.Source{{Node: secret, Channels: graph.Data}})
	if !part.Reaches(tested) || part.Reaches(plain) {
		t.Errorf("the label reaches the test: %t, and the plain number: %t", part.Reaches(tested), part.Reaches(plain))
	}
	part.Watch(printed, graph.Whole)
	part.Cut()
	if len(g.Edges) != 3 || g.Edges[1].To != copied || g.Edges[2].To != printed || g.Wants(tested, graph.Bits) || g.Wants(copied, graph.Text) {
		t.Errorf("left are %+v, with the channels %v", g.Edges[1:], g.Wanted)
	}
}

func randomGraph(seed uint64) (*graph.Graph, []graph.Source) {
	const nodes, edges, calls = 12, 40, 3
	r := rand.New(rand.NewPCG(seed, 0))
	node := func() graph.Node { return graph.Node(1 + r.IntN(nodes-1)) }
	var all []graph.Edge
	for range edges {
		e := graph.Edge{From: node(), To: node(), Kind: graph.Kind(r.IntN(int(graph.WriteToRead) + 1))}
		if r.IntN(4) == 0 {
			e.Crossing, e.Call = graph.Enters+graph.Crossing(r.IntN(2)), 1+r.Int32N(calls)
		}
		all = append(all, e)
	}
	g := finished(nodes, all...)
	for n := range g.Nodes {
		g.Nodes[n] = graph.Traits(r.IntN(2 * int(graph.Join)))
	}
	key := policy.SetOf("Key")
	return g, []graph.Source{
		{Node: node(), Channels: graph.Data | graph.Members, Mode: graph.Deep | graph.Carried, Names: key},
		{Node: node(), Channels: graph.Written, Mode: graph.Aliased | graph.Deep, Names: key},
		{Node: node(), Channels: graph.Demanded | graph.Data, Names: key},
	}
}

func TestEachLabelStillGetsToWhatIsWatched(t *testing.T) {
	const watched = 1
	reached, cut := 0, 0
	for seed := range uint64(800) {
		g, sources := randomGraph(seed)
		channel, edges := graph.Channels(1)<<(seed%8), len(g.Edges)
		whole, _ := summary.Solve(g, sources)
		want := len(whole.At(watched, channel, 0))
		part := chop.From(g, sources)
		part.Watch(watched, channel)
		part.Cut()
		chopped, _ := summary.Solve(g, sources)
		if got := len(chopped.At(watched, channel, 0)); got != want {
			t.Fatalf("seed %d: %d states in %v, want %d", seed, got, channel, want)
		}
		reached, cut = reached+min(want, 1), cut+edges-len(g.Edges)
	}
	if reached < 200 || cut == 0 {
		t.Errorf("a label has come there in %d graphs, and %d edges were cut", reached, cut)
	}
}
