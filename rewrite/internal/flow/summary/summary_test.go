package summary

import (
	"slices"
	"testing"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// A function returns its parameter, and has two calls.
const (
	param graph.Node = iota + 1
	result
	firstArgument
	firstResult
	secondArgument
	secondResult
	global
	nodes
)

func twoCalls(more ...graph.Edge) *graph.Graph {
	g := graph.New(0)
	g.Nodes = make([]graph.Traits, nodes)
	g.Nodes[global] = graph.Global
	g.Filters = append(g.Filters, graph.Filter{Action: graph.Drop, Names: policy.SetOf("Released")})
	g.Edges = append(append(g.Edges, more...),
		graph.Edge{From: param, To: result},
		graph.Edge{From: firstArgument, To: param, Call: 1, Crossing: graph.Enters},
		graph.Edge{From: result, To: firstResult, Call: 1, Crossing: graph.Leaves},
		graph.Edge{From: secondArgument, To: param, Call: 2, Crossing: graph.Enters},
		graph.Edge{From: result, To: secondResult, Call: 2, Crossing: graph.Leaves, Filter: 1})
	g.Finish(func(n graph.Node) graph.Node { return n })
	return g
}

func source(at graph.Node, names ...string) graph.Source {
	return graph.Source{Node: at, Channels: graph.Bits, Names: policy.SetOf(names...)}
}

func wantNames(t *testing.T, s *Solver, at graph.Node, want ...string) {
	t.Helper()
	var got []string
	for _, state := range s.At(at, graph.Forward, 0) {
		for _, l := range s.Labels(state) {
			got = append(got, s.Name(l))
		}
	}
	slices.Sort(got)
	if !slices.Equal(slices.Compact(got), want) {
		t.Errorf("node %d has %v, want %v", at, got, want)
	}
}

func countSummaries(s *Solver) (summaries int32) {
	for _, c := range s.classes {
		summaries += c.summaries.size
	}
	return summaries
}

func TestOneSummaryServesEveryCallAndLabel(t *testing.T) {
	s := New(twoCalls())
	s.Follow([]graph.Source{source(firstArgument, "A", "B"), source(secondArgument, "C")})
	wantNames(t, s, firstResult, "A", "B")
	wantNames(t, s, secondResult, "C")
	if summaries := countSummaries(s); summaries != 1 {
		t.Errorf("%d summaries", summaries)
	}
}

func TestAFunctionsOwnLabelGoesToEveryCall(t *testing.T) {
	s := New(twoCalls())
	s.Follow([]graph.Source{source(result, "Own", "Released")})
	wantNames(t, s, firstResult, "Own", "Released")
	wantNames(t, s, secondResult, "Own")
}

func TestAGlobalCarriesALabelFromOneCallToAnother(t *testing.T) {
	s := New(twoCalls(graph.Edge{From: param, To: global}, graph.Edge{From: global, To: result}))
	s.Follow([]graph.Source{source(firstArgument, "A")})
	s.Follow([]graph.Source{source(firstArgument, "Later")})
	wantNames(t, s, secondResult, "A", "Later")
}

func TestAWriteGoesBackToItsOwnCall(t *testing.T) {
	s := New(twoCalls())
	s.Follow([]graph.Source{{Node: firstResult, Channels: graph.Written, Names: policy.SetOf("A")}})
	wantNames(t, s, firstArgument, "A")
	wantNames(t, s, secondArgument)
}

func TestCoarseLabelsMissNothing(t *testing.T) {
	s := New(twoCalls())
	s.Follow([]graph.Source{source(global, "A")})
	s.classes[0].contextInsensitive = true
	s.Follow([]graph.Source{source(firstArgument, "A")})
	wantNames(t, s, firstResult, "A")
	wantNames(t, s, secondResult, "A")
}

func TestSummariseGivesUpPastItsBudget(t *testing.T) {
	if New(twoCalls()).Summarise(param, 1) {
		t.Error("a summary of several states fitted into one")
	}
	s := New(twoCalls())
	if !s.Summarise(param, 100) {
		t.Fatal("a small summary was given up")
	}
	wantNames(t, s, result, "any")
}

func TestTheTableFindsEachFactAgain(t *testing.T) {
	var facts []Fact
	for node := range graph.Node(1000) {
		facts = append(facts, Fact{Node: node}, Fact{Node: node, Mode: 1}, Fact{Node: node, Channels: 1}, Fact{Node: node, excused: 1},
			Fact{Node: node, Extent: graph.Between(0, 1+int64(node))})
	}
	var numbers table
	keys := variants{}
	for i := range facts {
		if k := keys.keyOf(&facts[i]); numbers.find(k) == 0 {
			numbers.add(k, int32(i+1))
		}
	}
	for i := range facts {
		if got := numbers.find(keys.keyOf(&facts[i])); int(got) != i+1 {
			t.Fatalf("fact %d has the number %d", i+1, got)
		}
	}
}

func TestAFloodDropsWhatAnUnreleasedLabelOutdoes(t *testing.T) {
	for exact, want := range map[int32]int{exactExcuses: 2, 0: 1} {
		s := New(twoCalls())
		s.exactExcuses = exact
		s.Follow([]graph.Source{source(global, "A")})
		released := s.Fact(s.At(global, graph.Bits, 0)[0])
		s.excuses.set(&released, excuse{now: ir.Permit{Sinks: policy.SetOf("send")}})
		s.add(released, way{})
		released.Node = result
		s.add(released, way{})
		if got := len(s.At(global, graph.Bits, 0)); got != want || !s.Reaches(result) {
			t.Errorf("exact up to %d: got %d states, want %d, and one where there was none", exact, got, want)
		}
	}
}

func TestAnewTellsNoCallsApartFromTheStart(t *testing.T) {
	sources := []graph.Source{source(firstArgument, "A"), source(firstArgument, "Released")}
	s := New(twoCalls())
	s.Follow(sources)
	s.classes[s.labels[s.labelOf(graph.Secret, "A")].class].contextInsensitive = true
	s = s.anew()
	s.Follow(sources)
	wantNames(t, s, secondResult, "A")
	if summaries := countSummaries(s); summaries != 1 || len(s.SpreadTooFar()) != 1 {
		t.Errorf("%d summaries, and %d labels have spread too far; want one of each", summaries, len(s.SpreadTooFar()))
	}
}
