package check

// This file closes the edges that hand on data which is untrusted no more. Input is then followed anew.

import (
	"iter"
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/input/bounds"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
)

// transfer is a value that an instruction loads, stores or passes.
type transfer struct {
	site  ir.Point
	value ir.Value
}

// mayBeCleaned says whether it can matter that some text has been cleaned.
func (c *inputChecker) mayBeCleaned(sinks []textSink) bool {
	return slices.ContainsFunc(sinks, func(s textSink) bool { return c.At(s.Node, s.Reads, 0) != nil }) ||
		slices.ContainsFunc(c.Units, func(u *ir.Unit) bool {
			return slices.ContainsFunc(u.Annotations, func(a *ir.Annotation) bool { return a.Kind == annot.Cleans })
		})
}

// cutCleaned closes the edges of data that has been cleaned, and says whether there were any.
func (c *inputChecker) cutCleaned() (cut bool) {
	isClean := map[transfer]bool{}
	for e, t := range c.transfers() {
		if _, known := isClean[t]; !known {
			isClean[t] = c.bounds.IsClean(t.site, t.value)
		}
		if isClean[t] {
			e.Input, cut = graph.Cleans, true
		}
	}
	return cut
}

// overwritten is the trusted text in buffers which hold input at other times.
type overwritten struct {
	// pointers lead to such text.
	pointers map[ir.Point]bool
	// writers are the calls that put it there. They are undecided, since a guess says how long it stays.
	writers []bounds.Undecided
}

func (o *overwritten) addWriters(body *ir.Body, calls []ir.Value) {
	for _, call := range calls {
		writer := bounds.Undecided{Point: ir.Point{Body: body, Instr: call}, Value: body.At(call).Extra.Args[0], Doubt: violation.Overwritten}
		if !slices.Contains(o.writers, writer) {
			o.writers = append(o.writers, writer)
		}
	}
}

// cutOverwritten closes the edges that read such text.
func (c *inputChecker) cutOverwritten(sinks []textSink) overwritten {
	found := overwritten{pointers: map[ir.Point]bool{}}
	for e, t := range c.transfers() {
		if c.copiesPointer(e) {
			continue // the copy may be read after the next input
		}
		if calls := c.bounds.Overwrites(t.site, t.value); calls != nil {
			e.Input = graph.Cleans
			found.addWriters(t.site.Body, calls)
		}
	}
	for _, sink := range sinks {
		if c.At(sink.Node, sink.Reads, 0) == nil {
			continue
		}
		if calls := c.bounds.Overwrites(sink.Point(), sink.Value); calls != nil {
			found.pointers[ir.Point{Body: sink.Body, Instr: sink.Value}] = true
			found.addWriters(sink.Body, calls)
		}
	}
	for _, writer := range found.writers {
		for i, in := range writer.Body.Instrs {
			at := ir.Point{Body: writer.Body, Instr: ir.Value(i)}
			if in.Op == ir.Load && in.Type.Kind == ir.Pointer && c.bounds.Overwrites(at, at.Instr) != nil {
				found.pointers[at] = true
			}
		}
	}
	return found
}

// copiesPointer says whether an edge neither reads data nor enters a function.
func (c *inputChecker) copiesPointer(e *graph.Edge) bool {
	reads := e.Kind == graph.Load || e.Kind == graph.ReadText || e.Kind == graph.Read || e.Kind.Writes()
	return !reads && c.g.Steps[e.Step].Hop != violation.PassedTo
}

// transfers yields the open edges that input takes, each with what it hands on.
func (c *inputChecker) transfers() iter.Seq2[*graph.Edge, transfer] {
	loads := map[graph.Node]transfer{}
	c.eachInstr(annot.Program, func(f *graph.Frame, at ir.Value, in *ir.Instr) {
		if _, taken := loads[f.Nodes[at]]; in.Op == ir.Load && in.Type.Kind == ir.Arithmetic && !taken && c.Data(f.Body, in.X) != nil {
			loads[f.Nodes[at]] = transfer{ir.Point{Body: f.Body, Instr: at}, at}
		}
	})
	return func(yield func(*graph.Edge, transfer) bool) {
		for i := 1; i < len(c.g.Edges); i++ {
			e := &c.g.Edges[i]
			step := &c.g.Steps[e.Step]
			t := transfer{step.Point(), step.Value}
			switch {
			case e.Input != graph.Passes || c.taintAt(nil, e.From, graph.Forward) == nil:
				continue
			case e.Kind == graph.Load:
				t = loads[e.To]
			case e.Step == 0 || step.Use == violation.Indexed:
				continue
			case step.Value == 0:
				t.value = c.argumentAt(t.site, e.From)
			}
			if t.value != 0 && !yield(e, t) {
				return
			}
		}
	}
}

// argumentAt gives the argument of a call that has a node, or 0.
func (c *inputChecker) argumentAt(call ir.Point, n graph.Node) ir.Value {
	if in := call.Body.At(call.Instr); in.Op == ir.Call {
		for _, arg := range in.Extra.Args {
			if slices.ContainsFunc(c.frames[call.Body], func(f *graph.Frame) bool { return f.Nodes[arg] == n }) {
				return arg
			}
		}
	}
	return 0
}
