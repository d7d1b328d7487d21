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
	"math"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/paged"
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
	// excused numbers the functions that a release with to(...) lets it reach.
	excused uint16
	Extent  graph.Extent
	context int32
	// sibling leads to another state of the same node.
	sibling State
}

// Caller is a state at a call, and the edge by which it entered.
type Caller struct {
	State State
	Arc   int32
}

// call is a Caller, with the context of its state and the graph's number for the call of its edge.
type call struct {
	Caller
	context, site int32
}

// context is a summary, a junction, or the place of one label outside all summaries.
type context struct {
	class int32
	// entry is the state that a summary starts from. It is 0 for any other context.
	entry State
	// junction is nil unless it is one.
	junction *junction
	// states has all that lie in it, and extents the number of the extents of each fact that has had any.
	states, extents table
	// labels have entered it, and calls numbers those by which they did.
	labels []Label
	calls  []int32
	// exits are its states that have a way out to a caller, and escapes those at a node that all calls share.
	exits, escapes []State
	// callees lists the summaries and junctions that it has entered.
	callees []int32
}

// Solver holds all that has been found.
type Solver struct {
	g    *graph.Graph
	size Size
	labelTable
	facts    paged.List[Fact]
	variants variants
	sources  []graph.Source
	ways     wayTable
	calls    paged.List[call]
	contexts []*context
	// reached has the place of each label in the list of each context, but for the first.
	reached map[[2]int32]int32
	// first has one state of each node, and done counts the states whose edges have been taken.
	first   []State
	done    State
	extents []extents
	excuses excuses
	// exactExcuses is how many states there may be before isOutdone drops any.
	exactExcuses int32
	// comers counts the labels that have come to each node at which a junction may start.
	comers       map[graph.Node]int
	junctionRule junctionRule
	// staticBuffers is nil until an Early label needs it.
	staticBuffers map[graph.Node]bool
	// isTrial says that labels which spread too far will be followed anew, and so need not go on here.
	isTrial bool
	// visits is nil until WhatIf needs it.
	visits *visits
	// mostSpent is how much the budget may have spent before following is given up.
	mostSpent int64
	// lastStep is the latest step that a label has taken.
	lastStep int32
}

// New starts on a graph, with no source.
func New(g *graph.Graph) *Solver {
	s := &Solver{
		g: g, size: SizeOf(g), mostSpent: math.MaxInt64, labelTable: newLabelTable(g.Filters), variants: variants{}, sources: make([]graph.Source, 1),
		reached: map[[2]int32]int32{}, first: make([]State, len(g.Nodes)), done: 1,
		extents: make([]extents, 1), excuses: newExcuses(), exactExcuses: exactExcuses, comers: map[graph.Node]int{}, junctionRule: usualJunctions,
	}
	s.facts.Push(Fact{})
	s.ways.add(0, way{})
	s.calls.Push(call{})
	return s
}

// Follow adds sources, and follows them as far as they go. It is false past the limit.
func (s *Solver) Follow(sources []graph.Source) bool { return s.followUpTo(MaxStates, sources) }

// Close frees what only following needs. No source may be added after it.
func (s *Solver) Close() {
	for _, c := range s.contexts {
		c.states, c.extents, c.exits, c.escapes, c.callees = table{}, table{}, nil, nil, nil
	}
	s.extents = nil
}

// Spreads says whether following the sources of a graph costs more than building the graph did.
func Spreads(g *graph.Graph) bool {
	const least, nodesPerState = 10_000, 3
	return !New(g).followUpTo(int32(least+len(g.Nodes)/nodesPerState), g.Sources)
}

func (s *Solver) followUpTo(limit int32, sources []graph.Source) bool {
	defer s.noteLastBody()
	for _, source := range sources {
		s.sources = append(s.sources, source)
		for name := range source.Names.All() {
			f := Fact{Node: source.Node, Channels: source.Channels, Mode: source.Mode, context: s.rootContext(s.labelOf(source.Kind, name))}
			s.excuseAtSource(&f, source.Step)
			s.each(f, func(one Fact) { s.add(one, way{via: int32(len(s.sources) - 1)}) })
		}
	}
	return s.drain(limit)
}

// drain takes the edges of all new states. It is false once there are more states than the limit.
func (s *Solver) drain(limit int32) bool {
	// States are taken in the order in which they were found, so that the first provenance of each is on a shortest path.
	for ; int32(s.done) < s.facts.Len(); s.done++ {
		if s.facts.Len() > limit || s.g.Budget.Spent > s.mostSpent {
			return false
		}
		s.propagate(s.done)
	}
	return true
}

// Summarise works out the summary of a port as if some call had passed a secret to it.
// It gives up, and is false, if that takes more new states than the budget.
func (s *Solver) Summarise(port graph.Node, budget int32) bool {
	limit := min(s.facts.Len()+budget, MaxStates)
	root := s.rootContext(s.labelOf(graph.Secret, "any"))
	caller := Caller{State: s.add(Fact{context: root}, way{})}
	s.each(Fact{Node: port, Channels: graph.Forward, context: root}, func(f Fact) { s.enter(s.summaryOf(f, s.contexts[root].class), caller) })
	return s.drain(limit)
}

// rootContext gives a label's own context.
func (s *Solver) rootContext(l Label) int32 {
	info := &s.labels[l]
	if info.rootContext < 0 {
		info.rootContext, info.class = int32(len(s.contexts)), s.classOf(info, s.g.Filters)
		s.contexts = append(s.contexts, &context{class: info.class, labels: []Label{l}})
		s.classes[info.class].labels++
	}
	return info.rootContext
}

// each splits a fact by channel, and leaves out those that are not wanted. Text and bytes mostly go together, and stay one.
func (s *Solver) each(f Fact, visit func(Fact)) {
	for rest := f.Channels; rest != 0; rest &^= f.Channels {
		f.Channels = rest & -rest
		if f.Channels == graph.Text && rest&graph.Bytes != 0 {
			f.Channels = graph.Data
		}
		if s.g.Wants(f.Node, f.Channels) {
			visit(f)
		}
	}
}

func (s *Solver) add(f Fact, w way) State {
	if !f.Extent.IsAll() {
		f.Extent = s.bounded(f)
	}
	if f.excused != 0 && s.isOutdone(f) {
		return 0
	}
	states, k := &s.contexts[f.context].states, s.variants.keyOf(&f)
	state := State(states.find(k))
	if state == 0 {
		state = s.newState(f)
		states.add(k, int32(state))
	} else if !s.isWorthKeeping(w, &f, state) {
		return state
	}
	s.ways.add(state, w)
	return state
}

func (s *Solver) newState(f Fact) State {
	f.sibling = 0
	if !s.escaping(&f) {
		f.sibling, s.first[f.Node] = s.first[f.Node], State(s.facts.Len())
	}
	return State(s.facts.Push(f))
}

// isWorthKeeping says whether anything asks for a further way to a state. Of a return of data that goes
// forwards only WhatIf does, which is not for untrusted input, and to which a way from the state itself is no news.
func (s *Solver) isWorthKeeping(w way, f *Fact, state State) bool {
	if !w.isReturn() || f.Channels&graph.Forward == 0 {
		return true
	}
	return s.calls.At(w.via).State != state && s.classes[s.contexts[f.context].class].kind != graph.Untrusted
}

// escaping says whether a fact of a summary is at a node that all calls share.
// Its labels go on from there outside every summary.
func (s *Solver) escaping(f *Fact) bool {
	here := s.contexts[f.context]
	return here.entry != 0 && (s.g.Nodes[f.Node]&graph.Global != 0 || s.classes[here.class].contextInsensitive)
}

func (s *Solver) propagate(from State) {
	f := s.Fact(from)
	here := s.contexts[f.context]
	class := &s.classes[here.class]
	s.count(class)
	if s.isTrial && class.contextInsensitive {
		return
	}
	if s.escaping(&f) {
		here.escapes = append(here.escapes, from)
		for _, l := range here.labels {
			s.escape(from, l)
		}
		return
	}
	if channels, mode := graph.Settle(f.Channels, f.Mode, s.g.Nodes[f.Node]); channels != 0 && s.g.Wants(f.Node, channels) {
		settled := f
		settled.Channels, settled.Mode = channels, mode
		s.add(settled, way{from: from})
	}
	for _, arc := range s.g.Arcs(f.Node) {
		next := s.pass(f, arc)
		switch {
		case next.Channels == 0:
		case s.leadsToJunction(here, arc):
			s.enter(s.junctionOf(next, here.class), Caller{from, arc})
		case class.contextInsensitive || s.g.Edge(arc).Crossing == graph.Within || s.g.Nodes[next.Node]&graph.Global != 0:
			s.each(next, func(one Fact) { s.add(one, way{from: from, arc: arc}) })
		default:
			s.each(next, func(one Fact) { s.enter(s.summaryOf(one, here.class), Caller{from, arc}) })
		}
	}
	if exits := s.g.Exits(f.Node); here.entry == 0 {
		for _, arc := range exits {
			s.each(s.pass(f, arc), func(one Fact) { s.add(one, way{from: from, arc: arc}) })
		}
	} else if len(exits) > 0 {
		here.exits = append(here.exits, from)
		for _, number := range here.calls {
			s.applySummary(from, number)
		}
	}
}

// pass gives the fact at the other end of an arc. It has no channels if the label does not get there.
func (s *Solver) pass(f Fact, arc int32) Fact {
	s.g.Budget.Spend(1)
	e := s.g.Edge(arc)
	next := Fact{Node: e.To, context: f.context, excused: f.excused}
	if arc < 0 {
		next.Node = e.From
	}
	next.Channels, next.Mode = e.Kind.Pass(f.Channels, f.Mode, arc < 0)
	if next.Channels == 0 {
		return next
	}
	class := &s.classes[s.contexts[f.context].class]
	if class.kind == graph.Untrusted {
		next.Channels, next.Mode = e.PassInput(f.Channels, next.Channels, next.Mode, arc < 0)
		return next
	}
	var passes bool
	next.Extent, passes = e.PassExtent(f.Extent, arc < 0)
	if passes {
		next.Mode, passes = class.pass(e, &s.g.Filters[e.Filter], next.Mode)
	}
	if passes && class.kind == graph.Near {
		next.Mode, passes = s.passNear(f, arc, next)
	}
	isMoot := next.Mode&graph.Revealed != 0 && !s.g.ChecksTiming
	if !passes || isMoot || class.kind == graph.Early && s.stopsEarly(e, next.Node) {
		next.Channels = 0
	}
	if next.Channels&(graph.Data|graph.Written) == 0 {
		next.Extent = graph.Extent{}
	}
	s.excuseAt(&next, arc, class)
	if next.Channels != 0 && e.Step != 0 {
		s.lastStep = e.Step
	}
	return next
}

func (s *Solver) escape(from State, l Label) {
	f := s.Fact(from)
	f.context = s.labels[l].rootContext
	s.add(f, way{from: from, via: int32(l) + 1})
}

// applySummary takes a state of a summary out by one of its calls.
func (s *Solver) applySummary(exit State, number int32) {
	f, caller := s.fact(exit), s.calls.At(number)
	class := &s.classes[s.contexts[f.context].class]
	if class.kind == graph.Early && s.endsWithCall(caller.State) {
		return
	}
	class.returns++
	s.g.Budget.Spend(1)
	for _, arc := range s.g.ExitsTo(f.Node, caller.site) {
		next := s.pass(*f, arc)
		next.context = caller.context
		s.excuseOnReturn(&next, caller.State)
		s.each(next, func(one Fact) { s.add(one, way{exit, arc, number}) })
	}
}

// enter makes a call use a summary, or a state go on in a junction.
func (s *Solver) enter(number int32, caller Caller) {
	from := s.fact(caller.State).context
	here := s.contexts[from]
	callNumber := s.calls.Push(call{caller, from, s.g.Edge(caller.Arc).Call})
	callee := s.contexts[number]
	callee.calls = append(callee.calls, callNumber)
	here.callees = append(here.callees, number)
	for _, exit := range callee.exits {
		s.applySummary(exit, callNumber)
	}
	for _, l := range here.labels {
		s.reach(arrival{from, number}, l)
	}
}

// summaryOf gives the context that starts with a fact, for labels of a class. It makes one if there is none.
func (s *Solver) summaryOf(f Fact, class int32) int32 {
	c := &s.classes[class]
	if !f.Extent.IsAll() {
		f.Extent = s.widened(f, &c.entryExtents)
	}
	k := s.variants.keyOf(&f)
	f.context = c.summaries.find(k)
	if f.context == 0 {
		f.context = int32(len(s.contexts))
		c.summaries.add(k, f.context)
		s.contexts = append(s.contexts, &context{class: class})
		s.contexts[f.context].entry = s.add(f, way{})
	}
	return f.context
}

func (s *Solver) holds(number int32, l Label) bool {
	labels := s.contexts[number].labels
	return len(labels) > 0 && labels[0] == l || len(labels) > 1 && s.reached[[2]int32{number, int32(l)}] != 0
}

// placeOf gives the place of a label in the list of a context that holds it.
func (s *Solver) placeOf(l Label, number int32) int32 {
	if s.contexts[number].labels[0] == l {
		return 0
	}
	return s.reached[[2]int32{number, int32(l)}]
}

// arrival is a label's way from one context into another.
type arrival struct{ from, to int32 }

// reach notes that a label has entered a context, and so all those that it uses.
func (s *Solver) reach(first arrival, l Label) {
	if s.holds(first.to, l) {
		return
	}
	for stack := []arrival{first}; len(stack) > 0; {
		at := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if s.holds(at.to, l) {
			continue
		}
		c := s.contexts[at.to]
		s.g.Budget.Spend(len(c.callees) + len(c.escapes))
		c.labels = append(c.labels, l)
		if len(c.labels) > 1 {
			s.reached[[2]int32{at.to, int32(l)}] = int32(len(c.labels) - 1)
		}
		if c.junction != nil {
			c.junction.cameFrom = append(c.junction.cameFrom, at.from)
		}
		for _, callee := range c.callees {
			stack = append(stack, arrival{at.to, callee})
		}
		for _, state := range c.escapes {
			s.escape(state, l)
		}
	}
}
