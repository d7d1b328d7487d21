// Package graph is the flow graph of a program. It is data only.
//
// A node is a value, or the address of a place. An edge says how labels pass
// between two nodes, channel by channel: what is read goes forwards, and what is
// written through a pointer goes backwards, to where the pointer came from.
package graph

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// Node indexes Graph.Nodes. The zero Node stands for data that has no label.
type Node int32

// Traits are the properties of a node.
type Traits uint8

// The traits.
const (
	// Global says that all calls see the same node, as they do a global.
	Global Traits = 1 << iota
	// Owns marks the address of an object, as opposed to a copy of that address.
	Owns
	// Join marks a node that only gathers others, and so is no write that could be given a name.
	Join
)

// Crossing says whether an edge leads from one function into another.
type Crossing uint8

// The crossings.
const (
	Within Crossing = iota
	Enters
	Leaves
)

// Edge is one way for labels. Call, Filter and Step index the graph's lists, and are 0 for none.
type Edge struct {
	From, To           Node
	Call, Filter, Step int32
	// Extent is, for a Load, a Write, a CopyNumbers or an Unmarked, the bytes that it takes. For an Offset it is how far the pointer may move.
	Extent   Extent
	Kind     Kind
	Crossing Crossing
	Input    Passage
}

// Step is the place in the code that an edge stands for.
type Step struct {
	violation.Site
	Hop violation.HopKind
	// Control says that the edge carries the condition that the code runs under.
	Control bool
	// Indirect marks an argument of a call through a pointer, and Variadic one that "..." or a va_list takes.
	Indirect, Variadic bool
	// Filter is that of a release with if_stored that covers the statement, or 0.
	Filter int32
}

// Stores says whether an edge puts what its statement is given somewhere, so that a release with if_stored acts on it.
func (g *Graph) Stores(e *Edge) bool { return e.Kind != IndirectArgument && g.Steps[e.Step].Stores() }

// Stores is Graph.Stores for a step alone.
func (s *Step) Stores() bool {
	return s.Body != nil && !s.Control && (s.Use == violation.Stored || s.Use == violation.Passed || s.Use == violation.Written || s.Use == violation.Indexed)
}

// Call is one call into a frame, or through a pointer.
type Call struct {
	// Callee is nil for a call through a pointer.
	Callee *plan.Frame
	// Of counts all the calls of that function, or through that pointer.
	Of int
	// Indirect says that it stands for the calls through pointers to the function.
	Indirect bool
}

// LabelKind tells apart what the graph follows.
type LabelKind uint8

// The kinds of label.
const (
	Secret LabelKind = iota
	Tag              // a MAC or a tag, which must not be compared with an early exit
	Untrusted
	Early // data that is copied into a secret elsewhere on its path
	Near  // a secret that has not been mixed with other data in storage that all calls share
)

// Source is where labels start.
type Source struct {
	Node     Node
	Channels Channels
	Mode     Mode
	Kind     LabelKind
	Names    policy.Set
	// Trail leads back to the annotation.
	Trail []violation.Hop
	// Step is the store or the argument that gives an alias the label, if that is the source.
	Step int32
	// Decl is what is annotated, if it has a name.
	Decl *ir.Decl
	// Frame is the number of the frame that it lies in.
	Frame int32
}

// Blame says which place on a label's way to a sink gets the error.
type Blame uint8

// The places.
const (
	TheSink     Blame = iota
	TheStore          // the store that wrote it behind a pointer
	TheReturn         // the return that gave it
	TheArgument       // the argument of a call through a pointer
)

// Sink is a place that takes only some labels.
type Sink struct {
	violation.Site
	Node Node
	// Reads are the channels that count, and Ignores the modes that do not.
	Reads   Channels
	Ignores Mode
	Kind    LabelKind
	Reason  policy.Reason
	Blame   Blame
	// Takes is the secrecy that it allows. Members may also have TakesInside.
	Takes, TakesInside policy.Set
	Place              *ir.Decl
	// Entry is the function that outside code is calling, if the place is that code's own.
	Entry *plan.Frame
	// Option is set if the sink is there only for one of the everyday options.
	Option annot.Options
}

// Frame ties the instructions of a frame to the graph.
type Frame struct {
	*plan.Frame
	// Nodes has the node of each value, and Live says which blocks count.
	Nodes []Node
	Live  []bool
	// Ports are the nodes of its parameters, then of "...", its result and the condition of its calls.
	Ports []Node
	// Varying is what the time of the functions that it calls depends on.
	Varying []Varying
}

// Varying is an argument, or the result of a callback, that the time of a call depends on.
type Varying struct {
	violation.Site
	Node  Node
	Reads Channels
	Blame Blame
}

// Graph is the flow graph of a program.
type Graph struct {
	// Budget pays for building it, and for following labels through it.
	Budget *plan.Budget
	// Instrs counts the instructions of all frames.
	Instrs int

	Nodes   []Traits
	Edges   []Edge
	Steps   []Step
	Calls   []Call
	Filters []Filter
	Sources []Source
	// Inputs are the sources of untrusted input.
	Inputs []Source
	// Sinks are the places whose label is declared.
	Sinks []Sink
	// Handed are the pointers that outside code hands over. They refuse nothing, but what is written through them is listed.
	Handed []Sink
	// Frames is indexed by a frame's number. An entry is nil if the frame has nothing to follow.
	Frames []*Frame

	// Users lists the frames that may run each frame. After the frames come the
	// function pointers that all calls share, which use their targets.
	Users [][]int32
	// Targets has those of the calls through pointers that another graph could tell apart better.
	Targets plan.Targets
	// Globals has the nodes of the inferred variables that all calls share.
	Globals map[*ir.Var]Node
	// Members has, by node, the member that it is or that it lies behind. It may be nil.
	Members []*ir.Field
	// ChecksTiming says that some frame has that option. If none has, nothing asks where a revealed label goes.
	ChecksTiming bool
	// ReleasesStores says that some step has a filter.
	ReleasesStores bool
	// Own lists the program's own structs that entries take or return.
	Own []*ir.Record
	// Wanted has, by node, the channels in which labels are worth following. If it is nil, all are.
	Wanted []Channels
	// Naming lists the frames that name each variable that all calls share.
	Naming       map[Node][]int32
	inner, exits arcIndex
}

// New makes a graph that has only the entries that stand for none.
func New(frames int) *Graph {
	return &Graph{
		Budget: &plan.Budget{},
		Nodes:  []Traits{0}, Members: []*ir.Field{nil}, Edges: []Edge{{}}, Steps: []Step{{}}, Calls: []Call{{}}, Filters: []Filter{{}}, Frames: make([]*Frame, frames),
		Users: make([][]int32, frames), Naming: map[Node][]int32{},
	}
}

// Reserve makes room for the graph of so many instructions, a little more than real programs
// need. Growing by steps would leave four times its size behind as garbage.
func (g *Graph) Reserve(instrs int) {
	nodes := instrs * 5 / 8
	g.Nodes, g.Members = withRoom(g.Nodes, nodes), withRoom(g.Members, nodes)
	g.Edges = withRoom(g.Edges, instrs)
	g.Steps = withRoom(g.Steps, instrs/5)
	g.Calls = withRoom(g.Calls, instrs/16)
}

// withRoom is slices.Grow, but does not write to the room.
func withRoom[T any](list []T, room int) []T { return append(make([]T, 0, len(list)+room), list...) }

// Finish replaces each node by the one that stands for it, and indexes the edges.
func (g *Graph) Finish(representative func(Node) Node) {
	for n, traits := range g.Nodes {
		g.Nodes[representative(Node(n))] |= traits
	}
	for v, n := range g.Globals {
		g.Globals[v] = representative(n)
	}
	for i := range g.Sources {
		g.Sources[i].Node = representative(g.Sources[i].Node)
	}
	for i := range g.Inputs {
		g.Inputs[i].Node = representative(g.Inputs[i].Node)
	}
	for i := range g.Sinks {
		g.Sinks[i].Node = representative(g.Sinks[i].Node)
	}
	for i := range g.Handed {
		g.Handed[i].Node = representative(g.Handed[i].Node)
	}
	for _, f := range g.Frames {
		if f != nil {
			f.rename(representative)
		}
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		e.From, e.To = representative(e.From), representative(e.To)
	}
	g.indexArcs()
}

func (f *Frame) rename(representative func(Node) Node) {
	for i, n := range f.Nodes {
		f.Nodes[i] = representative(n)
	}
	for i, n := range f.Ports {
		f.Ports[i] = representative(n)
	}
	for i := range f.Varying {
		f.Varying[i].Node = representative(f.Varying[i].Node)
	}
}

// StaticBuffers gives the nodes of the static arrays in functions.
func (g *Graph) StaticBuffers() map[Node]bool {
	buffers := map[Node]bool{}
	for v, n := range g.Globals {
		if v.Storage == ir.StaticLocal && v.Type.Kind == ir.Array {
			buffers[n] = true
		}
	}
	return buffers
}

// Wants says whether a label is worth following in any of some channels of a node.
func (g *Graph) Wants(n Node, c Channels) bool { return g.Wanted == nil || g.Wanted[n]&c != 0 }

// AddEdge adds an edge that stands for no step of the code.
func (g *Graph) AddEdge(kind Kind, from, to Node) {
	g.Edges = append(g.Edges, Edge{Kind: kind, From: from, To: to})
}
