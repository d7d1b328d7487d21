package propose

// This file joins the units, and follows data through them.
//
// The graph in flow/ cannot serve here. It tells where a label may get to, and so must miss
// no flow. A project has no label yet, and the question is another: which of the places that
// a for(...) line can name hold the same data, also backwards from a library's key parameter.
// So this graph has one node for each such place and no aliases, and it takes any xstrdup
// for a copy. A flow that it misses or makes up costs only a wrong line in a proposal.

import (
	"maps"
	"slices"
)

type graph struct {
	places        map[id]*place
	named         map[id]bool
	functions     map[id]*function
	calledThrough map[id]bool
	clues         []clue
	forward       map[id][]move
	backward      map[id][]move
}

func newGraph(units []*Unit) *graph {
	g := &graph{places: map[id]*place{}, named: map[id]bool{}, forward: map[id][]move{}, backward: map[id][]move{}}
	g.functions, g.calledThrough = map[id]*function{}, map[id]bool{}
	seen := map[move]bool{}
	for number, u := range units {
		for i, p := range u.places {
			g.addPlace(i, *p, number)
		}
		for i, f := range u.functions {
			g.addFunction(i, *f, number)
		}
		maps.Copy(g.named, u.named)
		maps.Copy(g.calledThrough, u.calledThrough)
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
	known.steps = known.steps || p.steps
}

func (g *graph) addFunction(i id, f function, unit int) {
	known := g.functions[i]
	if known == nil {
		known = &function{}
		g.functions[i] = known
	}
	if known.pos.File == "" || f.defined {
		known.pos, known.unit = f.pos, unit
	}
	known.defined, known.called = known.defined || f.defined, known.called || f.called
	known.known, known.allocates = known.known || f.known, known.allocates || f.allocates
	known.service = max(known.service, f.service)
}

func (m move) reversed() move {
	m.from, m.to = m.to, m.from
	m.way = [...]way{within: within, intoCall: outOfCall, outOfCall: intoCall}[m.way]
	return m
}

// isEntry says whether a place is a parameter of a function that only outside code can call.
func (g *graph) isEntry(p *place) bool {
	return p.role == parameter && (p.file == "" && !g.named[p.function()] || g.isCallback(p.function()))
}

// isCallback says that the project takes a function's address, and calls it neither by name nor through a pointer that gets that.
func (g *graph) isCallback(i id) bool {
	if f := g.functions[i]; f == nil || f.called || !g.named[i] {
		return false
	}
	for holder := range reach(g.forward, []id{i}, copies) {
		if g.calledThrough[holder] {
			return false
		}
	}
	return true
}

// fidelity says which moves a search takes.
type fidelity uint8

const (
	copies fidelity = iota
	// nearCopies end at the first member or global. That may be a buffer for
	// everything, such as a packet, whose other contents the search says nothing of.
	nearCopies
	// aliases are the near copies that move a pointer, and no data.
	aliases
	anyMove
)

func (f fidelity) takes(m move) bool {
	return f == anyMove || m.exact && (f != aliases || m.form != copied)
}

// arrival is how a search came to a place.
type arrival struct {
	// start numbers the nearest start.
	start int
	// inCall says that the way has gone into a call, and leftCall that it has gone from a function to a caller.
	inCall, leftCall bool
}

// reach lists each place that the moves lead to from the starts.
// What has gone into a call does not come out of it again,
// except through a member or global, so a helper does not join all its callers.
func reach(moves map[id][]move, starts []id, f fidelity) map[id]arrival {
	type state struct {
		id
		inCall bool
	}
	nearest, from := map[id]arrival{}, map[state]arrival{}
	var queue []state
	visit := func(s state, a arrival) {
		if _, seen := from[s]; seen {
			return
		}
		from[s], queue = a, append(queue, s)
		if _, seen := nearest[s.id]; !seen {
			nearest[s.id] = a
		}
	}
	for number, start := range starts {
		visit(state{id: start}, arrival{start: number})
	}
	for ; len(queue) > 0; queue = queue[1:] {
		here := queue[0]
		if (f == nearCopies || f == aliases) && here.role.outlivesCalls() {
			continue
		}
		for _, m := range moves[here.id] {
			if !f.takes(m) || m.way == outOfCall && here.inCall {
				continue
			}
			a := from[here]
			a.inCall = (here.inCall || m.way == intoCall) && !m.to.role.outlivesCalls()
			a.leftCall = a.leftCall || m.way == outOfCall && here.id != starts[a.start]
			visit(state{m.to, a.inCall}, a)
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
		c.inHelper, c.fromHelper = arrival.inCall, arrival.leftCall
		found[place] = c
	}
	return found
}
