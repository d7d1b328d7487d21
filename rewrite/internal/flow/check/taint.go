package check

// This file tells package bounds which values untrusted input reaches, and by which ways.

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
)

// maxOriginStates bounds the states that are gone through to find the stores to one place.
const maxOriginStates = 20000

// taints implements untrusted.Labels.
type taints struct {
	c      *checker
	frames map[*ir.Body][]*graph.Frame
	known  map[taintKey]*taint
	// written has a buffer that each call of a source fills.
	written map[ir.Point]graph.Node
	// filled has the arguments that those calls write through.
	filled map[ir.Point]bool
	// trusted has the pointers whose text is trusted where they are used, though their buffer holds input at other times.
	trusted map[ir.Point]bool
}

type taintKey struct {
	body     *ir.Body
	node     graph.Node
	channels graph.Channels
}

// taint is the states of one value of a body. Those that are not graph.Moved come first.
type taint struct {
	of     *taints
	body   *ir.Body
	states []summary.State
	// joined also has the states of the same value in later frames.
	joined *taint
	// from remembers what From has given.
	from map[ir.Point]*taint
	// origins and complete are what Origins gives, once retraced is set.
	origins            []untrusted.Origin
	complete, retraced bool
}

func newTaints(c *checker) *taints {
	return &taints{c: c, frames: c.framesByBody(), known: map[taintKey]*taint{}}
}

func (t *taints) newTaint(b *ir.Body, states []summary.State) *taint {
	if len(states) == 0 {
		return nil
	}
	slices.SortStableFunc(states, func(a, b summary.State) int {
		return int(t.c.Fact(a).Mode&graph.Moved) - int(t.c.Fact(b).Mode&graph.Moved)
	})
	return &taint{of: t, body: b, states: states}
}

func (t *taints) taintAt(b *ir.Body, n graph.Node, channels graph.Channels) *taint {
	if !t.c.Reaches(n) {
		return nil
	}
	key := taintKey{b, n, channels}
	found, known := t.known[key]
	if !known {
		found = t.newTaint(b, t.c.At(n, channels, 0))
		t.known[key] = found
	}
	return found
}

// inAnyFrame joins the taints that a node has in the frames of a body. Calls with other constants have other frames.
func (t *taints) inAnyFrame(b *ir.Body, channels graph.Channels, node func(*graph.Frame) graph.Node) untrusted.Taint {
	var parts []*taint
	for _, f := range t.frames[b] {
		if found := t.taintAt(b, node(f), channels); found != nil {
			parts = append(parts, found)
		}
	}
	switch len(parts) {
	case 0:
		return nil
	case 1:
		return parts[0]
	}
	if first := parts[0]; first.joined == nil {
		var states []summary.State
		for _, part := range parts {
			states = append(states, part.states...)
		}
		first.joined = t.newTaint(b, states)
	}
	return parts[0].joined
}

func (t *taints) Number(b *ir.Body, v ir.Value) untrusted.Taint {
	return t.inAnyFrame(b, graph.Bits, func(f *graph.Frame) graph.Node { return f.Nodes[v] })
}

func (t *taints) Data(b *ir.Body, v ir.Value) untrusted.Taint {
	if t.trusted[ir.Point{Body: b, Instr: v}] {
		return nil
	}
	return t.inAnyFrame(b, graph.Data|graph.Members, func(f *graph.Frame) graph.Node { return f.Nodes[v] })
}

func (t *taints) Param(b *ir.Body, i int) untrusted.Taint {
	return t.inAnyFrame(b, graph.Bits, func(f *graph.Frame) graph.Node { return f.Ports[i] })
}

func (t *taints) ReadBy(b *ir.Body, call ir.Value) untrusted.Taint {
	if t.written == nil {
		t.written = map[ir.Point]graph.Node{}
		for _, source := range t.c.g.Inputs {
			if step := &t.c.g.Steps[source.Step]; source.Channels == graph.Written {
				t.written[step.Point()] = source.Node
			}
		}
	}
	found := t.taintAt(b, t.written[ir.Point{Body: b, Instr: call}], graph.Written)
	if found != nil {
		return found
	}
	if in := b.At(call); b.Callee(in) == nil {
		for _, arg := range in.Extra.Args {
			if found := t.inAnyFrame(b, graph.Written, func(f *graph.Frame) graph.Node { return f.Nodes[arg] }); found != nil {
				return found
			}
		}
	}
	return nil
}

func (t *taints) IsFilled(b *ir.Body, arg ir.Value) bool {
	if t.filled == nil {
		t.filled = map[ir.Point]bool{}
		for _, source := range t.c.g.Inputs {
			step := &t.c.g.Steps[source.Step]
			t.filled[ir.Point{Body: step.Body, Instr: step.Target}] = true
		}
	}
	return t.filled[ir.Point{Body: b, Instr: arg}]
}

func (t *taints) Fills(b *ir.Body, i int) bool {
	return t.inAnyFrame(b, graph.Written, func(f *graph.Frame) graph.Node { return f.Ports[i] }) != nil
}

func (t *taints) Follows(f *ir.Function) bool { return t.c.Enters(f) }

func (t *taint) Direct() bool { return t.of.c.Fact(t.states[0]).Mode&graph.Moved == 0 }

// isGiven says whether a state is one that a call of the taint's own function brought about.
func (t *taint) isGiven(state summary.State) bool {
	c := t.of.c
	if !c.cameByParameter(state) {
		return false
	}
	callee := c.g.Calls[c.g.Edge(c.EntryArc(state)).Call].Callee
	return callee != nil && callee.Body == t.body
}

func (t *taint) Given(callee *ir.Body) bool {
	return t.body == callee && !slices.ContainsFunc(t.states, func(s summary.State) bool { return !t.isGiven(s) })
}

func (t *taint) From(callee *ir.Body, call ir.Point) untrusted.Taint {
	if t.body != callee {
		return t
	}
	found, known := t.from[call]
	if !known {
		found = t.through(call)
		if t.from == nil {
			t.from = map[ir.Point]*taint{}
		}
		t.from[call] = found
	}
	if found == nil {
		return nil
	}
	return found
}

func (t *taint) through(call ir.Point) *taint {
	c := t.of.c
	if callers := t.of.frames[call.Body]; len(callers) == 0 || callers[0].Cycle == t.of.frames[t.body][0].Cycle {
		return t // within a cycle, calls are not told apart
	}
	var own, given []summary.State
	for _, state := range t.states {
		if !t.isGiven(state) {
			own = append(own, state)
			continue
		}
		for _, l := range c.Labels(state) {
			for caller := range c.Callers(state, l) {
				if step := &c.g.Steps[c.g.Edge(caller.Arc).Step]; step.Point() == call && !slices.Contains(given, caller.State) {
					given = append(given, caller.State)
				}
			}
		}
	}
	if own != nil {
		return t.of.newTaint(nil, own)
	}
	return t.of.newTaint(call.Body, given)
}

// retraced is a state on the way back, and the caller's state to go on from when its summary starts.
type retraced struct{ state, resume summary.State }

func (t *taint) Origins() ([]untrusted.Origin, bool) {
	if !t.retraced {
		t.origins, t.complete = t.retrace()
		t.retraced = true
	}
	return t.origins, t.complete
}

func (t *taint) retrace() ([]untrusted.Origin, bool) {
	c := t.of.c
	var origins []untrusted.Origin
	var queue []retraced
	seen := map[retraced]bool{}
	push := func(r retraced) {
		if !seen[r] && c.Fact(r.state).Mode&graph.Moved == 0 {
			seen[r] = true
			queue = append(queue, r)
		}
	}
	for _, state := range t.states {
		push(retraced{state: state})
	}
	for ; len(queue) > 0; queue = queue[1:] {
		here := queue[0]
		for provenance := range c.Provenances(here.state) {
			switch origin, found := c.originOf(provenance); {
			case found && isBuffer(origin), len(seen) > maxOriginStates, !found && provenance.Source != 0:
				return nil, false
			case found:
				if !slices.Contains(origins, origin) {
					origins = append(origins, origin)
				}
			case provenance.Call != 0:
				push(retraced{provenance.From, provenance.Call})
			case provenance.From != 0:
				push(retraced{provenance.From, here.resume})
			case here.resume != 0:
				push(retraced{state: here.resume})
			default:
				for _, l := range c.Labels(here.state) {
					for caller := range c.Callers(here.state, l) {
						push(retraced{state: caller.State})
					}
				}
			}
		}
	}
	return origins, true
}

// isBuffer says whether an origin fills bytes, which no test can speak for.
func isBuffer(o untrusted.Origin) bool {
	if o.Target == 0 {
		return false
	}
	in := o.Body.Uncast(o.Target)
	return in.Type.Pointee().Size <= 1 && in.Type.Pointee().Record == nil && (in.Op != ir.Ref || o.Body.At(in.X).Type.Kind == ir.Array)
}

// originOf says whether a cause is a store or a return of a number, or a write by a function.
func (c *checker) originOf(provenance summary.Provenance) (untrusted.Origin, bool) {
	e := c.g.Edge(provenance.Arc)
	step := &c.g.Steps[e.Step]
	if source := c.Source(provenance); source != nil {
		step = &c.g.Steps[source.Step]
		return untrusted.Origin{Point: step.Point(), Target: step.Target}, step.Target != 0
	}
	origin := untrusted.Origin{Point: step.Point()}
	if e.Step == 0 || provenance.Arc < 0 || provenance.Call != 0 {
		return origin, false
	}
	switch in, isNumber := step.Body.At(step.Instr), c.Fact(provenance.From).Channels == graph.Bits; {
	case in.Op == ir.Return:
		return origin, isNumber && step.Hop == violation.ReturnedBy
	case !e.Kind.Writes():
		return origin, false
	case in.Op == ir.Store:
		return origin, step.Body.At(in.X).Type.Kind == ir.Arithmetic
	case step.Use == violation.Written && step.Target != 0:
		origin.Target = step.Target
		return origin, !isNumber || step.Body.Uncast(step.Target).Type.Pointee().Record == nil // a copy of a struct goes member by member
	}
	return origin, false
}
