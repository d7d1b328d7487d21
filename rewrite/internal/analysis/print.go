package analysis

// This file prints the summaries, for whoever works on flowcc.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/flow/wire"
)

// String gives, for each function that inference enters, which outputs and
// which sinks each of its parameters reaches.
func (r *Result) String() string {
	g := r.Graph
	if g == nil {
		g = wire.Build(r.Plan, typing.Check(r.Plan))
	}
	var out strings.Builder
	for _, f := range g.Frames {
		if f == nil || !f.Entered {
			continue
		}
		fmt.Fprintf(&out, "summary %s\n", f.Body.Name())
		for i, port := range f.Ports[:f.Body.Params+1] {
			if port != 0 {
				fmt.Fprintf(&out, "  %s -> %s\n", portName(f, i), strings.Join(reachedFrom(g, f, i), ", "))
			}
		}
	}
	return out.String()
}

func portName(f *graph.Frame, i int) string {
	switch {
	case i < f.Body.Params && f.Body.Locals[i].Name != "":
		return f.Body.Locals[i].Name
	case i < f.Body.Params:
		return "parameter " + strconv.Itoa(i+1)
	case i == f.Body.Params:
		return "..."
	}
	return "return"
}

// reachedFrom lists where a label goes that enters by one port.
func reachedFrom(g *graph.Graph, f *graph.Frame, port int) []string {
	s := summary.New(g)
	s.Summarise(f.Ports[port], summary.MaxStates)
	var reached []string
	for i, other := range f.Ports[:f.Body.Params+2] {
		channels := graph.Written | graph.WrittenInside
		if i > f.Body.Params {
			channels = graph.Forward
		}
		if i != port && s.At(other, channels, 0) != nil {
			reached = append(reached, portName(f, i))
		}
	}
	for i := range g.Sinks {
		if sink := &g.Sinks[i]; sink.Callee != nil && s.At(sink.Node, sink.Reads, sink.Ignores) != nil {
			if name := "sink " + sink.Callee.Name + " in " + sink.Body.Name(); !slices.Contains(reached, name) {
				reached = append(reached, name)
			}
		}
	}
	if reached == nil {
		return []string{"nothing"}
	}
	return reached
}
