package propose

// This file joins the units, and follows data through them.
//
// The graph in flow/ cannot serve here. It tells where a label may get to, and so must miss
// no flow. A project has no label yet, and the question is another: which of the places that
// a for(...) line can name hold the same data, also backwards from a library's key parameter.
// So this graph has one node for each such place and no aliases, and it takes any xstrdup
// for a copy. A flow that it misses or makes up costs only a wrong line in a proposal.

import "slices"

type graph struct {
	places   map[id]*place
	named    map[id]bool
	clues    []clue
	forward  map[id][]move
	backward map[id][]move
}

func newGraph(units []*Unit) *graph {
	g := &graph{places: map[id]*place{}, named: map[id]bool{}, forward: map[id][]move{}, backward: map[id][]move{}}
	seen := map[move]bool{}
	for number, u := range units {
		for i, p := range u.places {
			g.addPlace(i, *p, number)
		}
		for function := range u.named {
			g.named[function] = true
		}
		for _, m := range u.moves {
			if !seen[m] {
				seen[m] = true
				g.forward[m.from] = append(g.forward[m.from], m)
				g.backward[m.to] = append(g.backward[m.to], m.reversed())
			}
		}
		g.clues = append(g.clues, u.clues...)
	}
	return g
}

func (g *graph) addPlace(i id, p place, unit int) {
	known := g.places[i]
	if known == nil {
		p.unit = unit
		g.places[i] = &p
		return
	}
	known.used, known.labelled, known.prose = known.used || p.used, known.labelled || p.labelled, known.prose || p.prose
}

func (m move) reversed() move {
	m.from, m.to = m.to, m.from
	m.way = [...]way{within: within, intoCall: outOfCall, outOfCall: intoCall}[m.way]
	return m
}

// isEntry says whether a place is a parameter of a function that only outside code can call.
func (g *graph) isEntry(p *place) bool {
	return p.role == parameter && p.file == "" && !g.named[p.function()]
}

// fidelity says which moves a search takes.
type fidelity uint8

const (
	copies fidelity = iota
	// nearCopies end at the first member or global. That may be a buffer for
	// everything, such as a packet, whose other contents the search says nothing of.
	nearCopies
	anyMove
)

// arrival is how a search came to a place.
type arrival struct {
	// start numbers the nearest start.
	start  int
	inCall bool
}

// reach lists each place that the moves lead to from the starts.
// What has gone into a call does not come out of it again,
// except through a member or global, so a helper does not join all its callers.
func reach(moves map[id][]move, starts []id, f fidelity) map[id]arrival {
	type state struct {
		id
		inCall bool
	}
	nearest, from := map[id]arrival{}, map[state]int{}
	var queue []state
	visit := func(s state, start int) {
		if _, seen := from[s]; seen {
			return
		}
		from[s], queue = start, append(queue, s)
		if _, seen := nearest[s.id]; !seen {
			nearest[s.id] = arrival{start, s.inCall}
		}
	}
	for number, start := range starts {
		visit(state{id: start}, number)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		here := queue[0]
		if f == nearCopies && here.role.outlivesCalls() {
			continue
		}
		for _, m := range moves[here.id] {
			if (m.exact || f == anyMove) && (m.way != outOfCall || !here.inCall) {
				visit(state{m.to, (here.inCall || m.way == intoCall) && !m.to.role.outlivesCalls()}, from[here])
			}
		}
	}
	return nearest
}

// follow gives the nearest clue of a kind for each place that holds the same data.
func (g *graph) follow(kind clueKind, moves map[id][]move) map[id]clue {
	clues := slices.DeleteFunc(slices.Clone(g.clues), func(c clue) bool { return c.kind != kind })
	starts := make([]id, len(clues))
	for i, c := range clues {
		starts[i] = c.at
	}
	found := map[id]clue{}
	for place, arrival := range reach(moves, starts, nearCopies) {
		c := clues[arrival.start]
		c.inHelper = arrival.inCall
		found[place] = c
	}
	return found
}
