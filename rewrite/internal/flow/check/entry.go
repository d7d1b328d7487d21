package check

// This file keeps an entry from being blamed for what only other code does. Large
// structs are followed by member and not by call, so an entry's parameter can share
// its members with the program's own objects. That matters only if a call of the
// entry can come by the label at all: from a source, or from a global that has it.

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
)

// labelInGlobals is a label, and the channels in which a global counts as having it.
type labelInGlobals struct {
	label    summary.Label
	channels graph.Channels
}

// entryCanReach says whether the call from outside that a sink belongs to, if any, can come by a label.
func (c *checker) entryCanReach(sink *graph.Sink, l summary.Label) bool {
	if sink.Entry == nil || sink.Reads == graph.CallArgument || sink.Blame == graph.TheArgument && sink.Callee.Annotated() { // its caller may have left a callback anywhere
		return true
	}
	m := labelInGlobals{l, graph.Forward | sink.Reads&graph.Demanded}
	if c.entryReach[m] == nil {
		c.entryReach[m] = c.framesReaching(l, m.channels)
	}
	return c.entryReach[m][sink.Entry.Number]
}

func (c *checker) framesReaching(l summary.Label, channels graph.Channels) []bool {
	var stack []int32
	for _, source := range c.Sources() {
		if source.Kind == c.Kind(l) && source.Names.Has(c.Name(l)) {
			stack = append(stack, source.Frame)
		}
	}
	for global, frames := range c.g.Naming {
		if slices.ContainsFunc(c.At(global, channels, 0), func(s summary.State) bool { return c.Has(s, l) }) {
			stack = append(stack, frames...)
		}
	}
	meets := make([]bool, len(c.g.Users))
	for len(stack) > 0 {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !meets[top] {
			meets[top], stack = true, append(stack, c.g.Users[top]...)
		}
	}
	return meets
}
