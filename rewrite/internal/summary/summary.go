// Package summary follows labels through the flow graph, and matches each
// return with its call.
//
// The first label that enters a function at some node starts a summary: all the
// places that this node reaches, inside the function and on the way out. Every
// later call, with whatever label, only reads that summary. This is the
// tabulation of Reps, Horwitz and Sagiv, done on demand, so that code which no
// label reaches costs nothing.
package summary

import (
	"flowcc/rewrite/internal/graph"
)

// MaxStates is how many states are followed. Past it, the program is not checked.
const MaxStates = 40_000_000

// State is a label's being in some channels of a node, within one context. 0 stands for none.
type State int32

// Fact is what a state says.
type Fact struct {
	Node     graph.Node
	Channels graph.Channels
	Mode     graph.Mode
	context  int32
	// cause leads to the first of its causes, and sibling to another state of the same node.
	cause   int32
	sibling State
}

// Cause is one way in which a state came about.
type Cause struct {
	// From is the state before it. It is 0 for a source, and for the start of a summary.
	From State
	// Way is the edge that was taken, or 0.
	Way int32
	// Call is, for a return, the caller's state at the call, and Entry the edge that it took. From is in the callee then.
	Call  State
	Entry int32
	// Source indexes the solver's sources, from 1.
	Source int32
	next   int32
}

// Caller is a state at a call, and the edge by which it entered.
type Caller struct {
	State State
	Way   int32
}

// context is a summary, or the place of one label outside all summaries.
type context struct {
	class int32
	// entry is the state that a summary starts from. It is 0 for a label's own context.
	entry State
	// labels have entered it, and callers are where they did.
	labels  []Label
	callers []Caller
	// exits are its ways out to a caller, by call. escapes are those to a node that all calls share.
	exits   map[int32][]exit
	escapes []exit
	// callersAt indexes callers by call, and callees lists the summaries that it has entered.
	callersAt map[int32][]Caller
	callees   []int32
}

// exit is a state, an edge from it, and the fact at the other end.
type exit struct {
	from State
	way  int32
	fact Fact
}

// Solver holds all that has been found.
type Solver struct {
	g *graph.Graph
	labelTable
	sources  []graph.Source
	facts    []Fact
	causes   []Cause
	contexts []*context
	index    map[uint64]State
	// summaries finds a context by its class and its entry.
	summaries map[uint64]int32
	reached   map[[2]int32]bool
	// first has one state of each node, and done counts the states whose edges have been taken.
	first []State
	done  State
}

// New starts on a graph, with no source.
func New(g *graph.Graph) *Solver {
	return &Solver{
		g: g, labelTable: newLabelTable(), sources: make([]graph.Source, 1), facts: make([]Fact, 1), causes: make([]Cause, 1),
		index: map[uint64]State{}, summaries: map[uint64]int32{}, reached: map[[2]int32]bool{}, first: make([]State, len(g.Nodes)), done: 1,
	}
}

// Follow adds sources, and follows them as far as they go. It is false past the limit.
func (s *Solver) Follow(sources []graph.Source) bool {
	for _, source := range sources {
		s.sources = append(s.sources, source)
		for name := range source.Names.All() {
			label := s.labelOf(source.Kind, name)
			s.addAll(Fact{Node: source.Node, Channels: source.Channels, Mode: source.Mode, context: s.home(label)}, Cause{Source: int32(len(s.sources) - 1)})
		}
	}
	// States are taken in the order in which they were found, so that the first cause of each is on a shortest path.
	for ; int(s.done) < len(s.facts); s.done++ {
		if len(s.facts) > MaxStates {
			return false
		}
		s.spread(s.done)
	}
	return true
}

// Summarise works out the summary of a port as if some call had passed a secret to it.
func (s *Solver) Summarise(port graph.Node) bool {
	home := s.home(s.labelOf(graph.Secret, "any"))
	caller := s.add(Fact{context: home}, Cause{})
	each(Fact{Node: port, Channels: graph.Forward, context: home}, func(f Fact) { s.enter(exit{from: caller, fact: f}) })
	return s.Follow(nil)
}

// home gives a label's own context.
func (s *Solver) home(l Label) int32 {
	info := &s.labels[l]
	if info.home < 0 {
		info.home, info.class = int32(len(s.contexts)), s.classOf(info, s.g.Filters)
		s.contexts = append(s.contexts, &context{class: info.class, labels: []Label{l}})
	}
	return info.home
}

func keyOf(context int32, f Fact) uint64 {
	return uint64(context)<<42 | uint64(f.Node)<<14 | uint64(f.Channels)<<6 | uint64(f.Mode)
}

// each splits a fact by channel. Text and bytes mostly go together, and stay one.
func each(f Fact, visit func(Fact)) {
	for rest := f.Channels; rest != 0; rest &^= f.Channels {
		if f.Channels = rest & -rest; f.Channels == graph.Text && rest&graph.Bytes != 0 {
			f.Channels = graph.Data
		}
		visit(f)
	}
}

func (s *Solver) addAll(f Fact, cause Cause) { each(f, func(one Fact) { s.add(one, cause) }) }

func (s *Solver) add(f Fact, cause Cause) State {
	key := keyOf(f.context, f)
	state := s.index[key]
	if state == 0 {
		state = State(len(s.facts))
		f.cause, f.sibling = int32(len(s.causes)), s.first[f.Node]
		s.facts, s.index[key], s.first[f.Node] = append(s.facts, f), state, state
	} else {
		first := &s.causes[s.facts[state].cause]
		cause.next, first.next = first.next, int32(len(s.causes))
	}
	s.causes = append(s.causes, cause)
	return state
}

func (s *Solver) spread(from State) {
	f := s.facts[from]
	class := &s.classes[s.contexts[f.context].class]
	if channels, mode := graph.Settle(f.Channels, f.Mode, s.g.Nodes[f.Node]); channels != 0 {
		s.add(Fact{Node: f.Node, Channels: channels, Mode: mode, context: f.context}, Cause{From: from})
	}
	for _, way := range s.g.Ways(f.Node) {
		e := s.g.Edge(way)
		next, crossing := Fact{Node: e.To, context: f.context}, e.Crossing
		if next.Channels, next.Mode = e.Kind.Pass(f.Channels, f.Mode, way < 0); next.Channels == 0 {
			continue
		}
		var passes bool
		if next.Mode, passes = class.pass(e, &s.g.Filters[e.Filter], next.Mode); !passes {
			continue
		}
		if way < 0 {
			next.Node, crossing = e.From, [...]graph.Crossing{graph.Within, graph.Leaves, graph.Enters}[crossing]
		}
		each(next, func(one Fact) { s.take(exit{from, way, one}, crossing) })
	}
}

// take moves along one edge.
func (s *Solver) take(x exit, crossing graph.Crossing) {
	here := s.contexts[x.fact.context]
	switch {
	case crossing == graph.Leaves && here.entry != 0:
		call := s.g.Edge(x.way).Call
		if here.exits == nil {
			here.exits = map[int32][]exit{}
		}
		here.exits[call] = append(here.exits[call], x)
		for _, caller := range here.callersAt[call] {
			s.giveBack(x, caller)
		}
	case crossing == graph.Enters && s.g.Nodes[x.fact.Node]&graph.Shared == 0:
		s.enter(x)
	default:
		s.arrive(x.fact, Cause{From: x.from, Way: x.way})
	}
}

// arrive adds a state. At a node that all calls share, a label is outside every summary.
func (s *Solver) arrive(f Fact, cause Cause) {
	here := s.contexts[f.context]
	if here.entry == 0 || s.g.Nodes[f.Node]&graph.Shared == 0 {
		s.add(f, cause)
		return
	}
	// The state stays in the summary too, as the cause of those outside it, but is not spread.
	escaped := exit{from: State(len(s.facts)), fact: f}
	key := keyOf(f.context, f)
	if known := s.index[key]; known != 0 {
		s.add(f, cause)
		return
	}
	f.cause, f.Channels = int32(len(s.causes)), 0
	s.facts, s.causes, s.index[key] = append(s.facts, f), append(s.causes, cause), escaped.from
	here.escapes = append(here.escapes, escaped)
	for _, l := range here.labels {
		s.escape(escaped, l)
	}
}

func (s *Solver) escape(x exit, l Label) {
	x.fact.context = s.labels[l].home
	s.add(x.fact, Cause{From: x.from})
}

func (s *Solver) giveBack(x exit, caller Caller) {
	x.fact.context = s.facts[caller.State].context
	s.arrive(x.fact, Cause{From: x.from, Way: x.way, Call: caller.State, Entry: caller.Way})
}

// enter makes a call use the summary of the node that it leads to.
func (s *Solver) enter(x exit) {
	here := s.contexts[x.fact.context]
	key := keyOf(here.class, x.fact)
	number, known := s.summaries[key]
	if !known {
		number = int32(len(s.contexts))
		s.summaries[key], s.contexts = number, append(s.contexts, &context{class: here.class, callersAt: map[int32][]Caller{}})
		entry := x.fact
		entry.context = number
		s.contexts[number].entry = s.add(entry, Cause{})
	}
	callee, caller, call := s.contexts[number], Caller{x.from, x.way}, s.g.Edge(x.way).Call
	callee.callers, callee.callersAt[call] = append(callee.callers, caller), append(callee.callersAt[call], caller)
	for _, out := range callee.exits[call] {
		s.giveBack(out, caller)
	}
	here.callees = append(here.callees, number)
	for _, l := range here.labels {
		s.reach(number, l)
	}
}

// reach notes that a label has entered a summary, and so all those that it uses.
func (s *Solver) reach(number int32, l Label) {
	for stack := []int32{number}; len(stack) > 0; {
		number, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if key := [2]int32{number, int32(l)}; !s.reached[key] {
			c := s.contexts[number]
			s.reached[key], c.labels, stack = true, append(c.labels, l), append(stack, c.callees...)
			for _, x := range c.escapes {
				s.escape(x, l)
			}
		}
	}
}
