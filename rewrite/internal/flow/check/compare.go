package check

// This file refuses a secret or a tag where it is compared with other data up to the first difference, under the option compare.

import (
	"slices"

	"flowcc/rewrite/internal/flow/compare"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/track"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
	"flowcc/rewrite/internal/lang/policy"
)

func (c *checker) comparisons(program *track.Program) {
	c.constants = compare.NewConstants(program, c.Bodies)
	var sinks []graph.Sink
	for _, f := range c.framesWith(annot.Compare) {
		if !slices.ContainsFunc(f.Nodes, c.Reaches) {
			continue
		}
		for _, v := range f.Varying {
			// A search, such as strstr, takes its time from where the match is.
			searches := slices.ContainsFunc(v.Callee.Params, func(s *ir.Slot) bool { return s.Points })
			if v.Callee.Role == library.Compares && !searches && v.Delay == ir.ByEarlyExit && c.Reaches(v.Node) && !c.hasOnlyConstants(&v.Site) {
				sinks = c.appendCompared(sinks, v)
			}
		}
		for _, loop := range compare.Loops(program.Of(f.Body)) {
			for i, load := range loop.Loads {
				site := violation.Site{Body: f.Body, Use: violation.Timed, Instr: loop.Branch, Value: load, Delay: ir.ByOwnLoop}
				if node := f.Nodes[f.Body.At(load).X]; c.Reaches(node) && !c.constants.Is(f.Body, loop.Loads[1-i]) {
					sinks = c.appendCompared(sinks, graph.Varying{Site: site, Node: node, Reads: graph.Bytes})
				}
			}
		}
	}
	c.judgeAll(sinks)
}

// appendCompared adds the sinks for secrets and for tags. Where a pointer points is not what is compared.
func (c *checker) appendCompared(sinks []graph.Sink, v graph.Varying) []graph.Sink {
	sink := graph.Sink{Site: v.Site, Node: v.Node, Reads: v.Reads &^ graph.Bits, Ignores: harmless, Blame: v.Blame, Reason: policy.Time, Option: annot.Compare}
	if release := v.Release(); release.Declassifies() {
		names := c.Secrecy(v.Node, sink.Reads, harmless)
		if release.Any && c.At(v.Node, sink.Reads, harmless) != nil {
			names = names.Union(policy.SetOf("tag"))
		}
		c.NoteRelease(release, annot.Declassify, names)
		if release.Any {
			return sinks
		}
		sink.Takes = release.Declassify
	}
	forTags := sink
	forTags.Kind = graph.Tag
	return append(sinks, forTags, sink)
}

// isHarmlessComparison is asked where the error would stand. That may be a call such as same(secret, "-").
func (c *checker) isHarmlessComparison(r *refusal, site *violation.Site, at []stopID) bool {
	if r.sink.Option != annot.Compare {
		return false
	}
	return c.hasOnlyConstants(site) || !slices.ContainsFunc(at, func(id stopID) bool {
		state := c.errors.stops[id].state
		return !c.isDiluted(state, r.label) || c.isNamedAsSecret(site, state, r.label)
	})
}

// isDiluted says that a label has been mixed with other data, and has then gone through storage that other code shares, such as
// a connection's buffer. All that comes out of there has the label, and little of it is the secret or a MAC that is made from it.
func (c *checker) isDiluted(state summary.State, l summary.Label) bool {
	isShared, isDiluted := false, false
	c.retrace(state, l, true, func(_ summary.State, arc int32, _ bool) {
		switch e := c.g.Edge(arc); e.Kind {
		case graph.Read, graph.ReadText, graph.Arithmetic, graph.Mix, graph.WriteControl, graph.Reinterpret, graph.Flatten:
			isDiluted = isDiluted || isShared
		default:
		}
		isShared = isShared || c.g.Nodes[c.g.End(arc)]&graph.Global != 0
	})
	return isDiluted || c.ContextInsensitive(l)
}

// lastHops is how far back the names on a way tell what is compared.
const lastHops = 3

// isNamedAsSecret guesses which diluted data is worth an error. A wrong guess misses a MAC with an unusual name.
func (c *checker) isNamedAsSecret(site *violation.Site, state summary.State, l summary.Label) bool {
	values := []ir.Value{site.Value}
	if site.IsCall() {
		values = site.Body.At(site.Instr).Extra.Args
	}
	if !site.Body.At(site.Value).Type.Indirect() && site.IsCall() || site.Body.Uncast(site.Value).Type.Pointee().Record != nil {
		return false
	}
	hops := c.trail(state, l)
	return slices.ContainsFunc(hops[:min(len(hops), lastHops)], func(hop violation.Hop) bool { return compare.NamesSecret(hop.Name) }) ||
		slices.ContainsFunc(values, func(v ir.Value) bool {
			d := site.Body.DeclOf(v)
			return d != nil && d.Type.Indirect() && compare.NamesSecret(d.Name)
		})
}

func (c *checker) hasOnlyConstants(site *violation.Site) bool {
	return site.IsCall() && c.constants.OthersAre(site.Body, site.Body.At(site.Instr), site.Value)
}
