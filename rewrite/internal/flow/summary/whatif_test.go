package summary

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"flowcc/rewrite/internal/flow/circuit"
	"flowcc/rewrite/internal/flow/graph"
)

const randomGraphs = 300

// randomEdges joins the nodes of three functions, which call each other. Node 1 is a global.
func randomEdges(random *rand.Rand) []graph.Edge {
	const functions, size = 3, 6
	nodeOf := func(function int) graph.Node { return graph.Node(2 + function*size + random.IntN(size)) }
	kinds := []graph.Kind{graph.Copy, graph.Arithmetic, graph.Arithmetic, graph.Write, graph.Load}
	edges := []graph.Edge{{From: nodeOf(0), To: 1}, {From: 1, To: nodeOf(1)}}
	for range 20 {
		f := random.IntN(functions)
		edges = append(edges, graph.Edge{From: nodeOf(f), To: nodeOf(f), Kind: kinds[random.IntN(len(kinds))]})
	}
	for call := int32(1); call <= 5; call++ {
		caller, callee := random.IntN(functions), random.IntN(functions)
		edges = append(edges,
			graph.Edge{From: nodeOf(caller), To: nodeOf(callee), Call: call, Crossing: graph.Enters},
			graph.Edge{From: nodeOf(callee), To: nodeOf(caller), Call: call, Crossing: graph.Leaves})
	}
	return edges
}

func solved(edges []graph.Edge, rule junctionRule) *Solver {
	g := graph.New(0)
	g.Nodes = make([]graph.Traits, 20)
	g.Nodes[1] = graph.Global
	g.Edges = append(g.Edges, edges...)
	g.Finish(func(n graph.Node) graph.Node { return n })
	s := New(g)
	s.junctionRule = rule
	s.Follow([]graph.Source{source(2, "A", "B"), source(3, "C"), source(8, "A"), source(14, "D")})
	return s
}

type labelAt struct {
	name     string
	node     graph.Node
	channels graph.Channels
}

// labelsLeft lists where each label is, by the states that a test lets pass.
func labelsLeft(s *Solver, isLeft func(State, Label) bool) map[labelAt]bool {
	found := map[labelAt]bool{}
	for n := range graph.Node(len(s.g.Nodes)) {
		for _, state := range s.At(n, graph.Forward|graph.Backward, 0) {
			for _, l := range s.Labels(state) {
				if isLeft(state, l) {
					found[labelAt{s.Name(l), n, s.Fact(state).Channels}] = true
				}
			}
		}
	}
	return found
}

func always(State, Label) bool { return true }

var everywhere = junctionRule{mostAlone: 0, oneIn: 1}

func TestJunctionsChangeNoLabelAndLeadBackToItsOwnContext(t *testing.T) {
	for seed := range uint64(randomGraphs) {
		edges := randomEdges(rand.New(rand.NewPCG(seed, 0)))
		s := solved(edges, everywhere)
		leadsBack := func(state State, l Label) bool {
			for steps := 0; s.InJunction(state) && steps < len(s.contexts); steps++ {
				state = s.Joiner(state, l).State
			}
			return state != 0 && !s.InJunction(state) && s.Has(state, l)
		}
		if got, want := labelsLeft(s, leadsBack), labelsLeft(solved(edges, usualJunctions), always); !maps.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

// Scenario i cuts edge i, and so does input i when it is off.
func TestWhatIfAndConditionsAgreeWithSolvingAgain(t *testing.T) {
	for seed := range uint64(randomGraphs) {
		random := rand.New(rand.NewPCG(seed, 0))
		edges := randomEdges(random)
		s := solved(edges, []junctionRule{usualJunctions, everywhere}[seed%2])
		left := s.WhatIf(Cuts{
			Arc:    func(arc int32) (closed, _ Scenarios) { return 1 << max(arc, -arc) >> 1, 0 },
			Source: func(*graph.Source) Scenarios { return 0 },
		})
		for _, cut := range random.Perm(len(edges))[:4] {
			got := labelsLeft(s, func(state State, l Label) bool { return left.Of(state, l)&(1<<cut) != 0 })
			want := labelsLeft(solved(slices.Delete(slices.Clone(edges), cut, cut+1), usualJunctions), always)
			if !maps.Equal(got, want) {
				t.Fatalf("seed %d, without edge %d: got %v, want %v", seed, cut, got, want)
			}
		}
		if got, want := runConditions(s, len(edges), left); !slices.Equal(got, want) {
			t.Fatalf("seed %d: the circuit gives %x, and WhatIf %x", seed, got, want)
		}
	}
}

// runConditions gives the outputs of a circuit that has one for each label in each state, and what WhatIf says of them.
func runConditions(s *Solver, edges int, left *Survivors) (got, want []circuit.Signal) {
	c := circuit.New(edges)
	conditions := s.Conditions(c, Switches{
		Arc: func(arc int32) (open, storing circuit.Gate) {
			return circuit.Input(int(max(arc, -arc)) - 1), circuit.Always
		},
		Source: func(*graph.Source) circuit.Gate { return circuit.Always },
	})
	var outputs []circuit.Gate
	for state := range s.States() {
		for _, l := range s.Labels(state) {
			want = append(want, circuit.Signal{Index: len(outputs), On: uint64(left.Of(state, l))})
			outputs = append(outputs, conditions.Of(state, l))
		}
	}
	inputs := make([]circuit.Signal, edges)
	for i := range inputs {
		inputs[i] = circuit.Signal{Index: i, On: ^(1 << i)}
	}
	return c.Reduce(outputs).Run(inputs), want
}

func TestWaysKeepTheirOrderWhenMoreComeAfterASort(t *testing.T) {
	const states = blockSize + 10
	var ways wayTable
	for round := range int32(3) {
		for state := range State(states) {
			ways.add(state, way{state, round, 0})
			ways.add(state/2, way{state / 2, round, 1})
		}
		for state := range State(states) {
			list, start, end := ways.of(state)
			for i := start; i < end; i++ {
				if w := list.At(i); w.from != state || i > start && w.arc < list.At(i-1).arc || list.At(end-1).arc != round {
					t.Fatalf("round %d: way %d of state %d is %v", round, i-start, state, *w)
				}
			}
		}
	}
}
