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

func (c *checker) comparisons() {
	c.constants = compare.NewConstants(c.tracked, c.Bodies)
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
		for _, loop := range compare.Loops(c.tracked.Of(f.Body)) {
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
	sink := graph.Sink{Site: v.Site, Node: v.Node, Reads: v.Reads &^ graph.Bits, Ignores: graph.Harmless, Blame: v.Blame, Reason: policy.Time, Option: annot.Compare}
	if release := v.Release(); release.Declassifies() {
		names := c.Secrecy(v.Node, sink.Reads, graph.Harmless)
		if release.Any && c.At(v.Node, sink.Reads, graph.Harmless) != nil {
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
	channels := graph.Data
	if *site == r.site {
		channels = inMemory
	} else if !track.IsBytes(site.Body.At(site.Value).Type) {
		return true // it lies somewhere in a struct that leads to the comparison
	}
	isNear := func(id stopID) bool { return c.isNear(c.Fact(c.errors.stop(id).state).Node, channels) }
	return c.hasOnlyConstants(site) || r.sink.Kind == graph.Secret && !slices.ContainsFunc(at, isNear) && !c.isNamedAsSecret(r, site, c.errors.statesOf(at), map[stateAtCall]bool{})
}

// stateAtCall is a state in which a call brings a label to a helper.
type stateAtCall struct {
	call  int32
	state summary.State
}

// isNamedAsSecret guesses which data that is not near to its secret is worth an error. A wrong guess misses a MAC with an unusual name.
// For the parameters of a helper such as same(a, b), the names at the calls that bring the label count too, through any number of helpers.
func (c *checker) isNamedAsSecret(r *refusal, site *violation.Site, states []summary.State, seen map[stateAtCall]bool) bool {
	b := c.tracked.Of(site.Body)
	isNamed := func(pointer ir.Value) bool {
		object, _ := b.Target(pointer)
		return object != nil && track.IsBytes(object.Decl().Type) && compare.NamesSecret(object.Decl().Name)
	}
	if slices.ContainsFunc(compare.Operands(b, site), isNamed) {
		return true
	}
	isHelper := !c.staysAtComparison(r, site) && !site.Body.Func.Contract.Result.Type.Indirect() // a pointer is what a search gives
	return isHelper && slices.ContainsFunc(c.callerGroups(states, r.label), func(call callerGroup) bool {
		fresh := unseenStates(call, seen)
		return fresh != nil && call.step.IsCall() && c.isNamedAsSecret(r, &call.step.Site, fresh, seen)
	})
}

// unseenStates gives the states of a call that have not been seen, and notes them. That ends the search in a cycle of calls.
func unseenStates(call callerGroup, seen map[stateAtCall]bool) []summary.State {
	var fresh []summary.State
	for _, state := range call.states {
		if key := (stateAtCall{call.call, state}); !seen[key] {
			seen[key] = true
			fresh = append(fresh, state)
		}
	}
	return fresh
}

// staysAtComparison says that an error does not move out of a shared function. It moves only out of one that compares
// the bytes that it is given, such as same(a, b). In any other, the comparison itself is what has to change.
func (c *checker) staysAtComparison(r *refusal, site *violation.Site) bool {
	if r.sink == nil || r.sink.Option != annot.Compare {
		return false
	}
	b := c.tracked.Of(site.Body)
	return slices.ContainsFunc(compare.Operands(b, site), func(pointer ir.Value) bool { return !compare.IsGiven(b, pointer) })
}

func (c *checker) hasOnlyConstants(site *violation.Site) bool {
	return site.IsCall() && c.constants.OthersAre(site.Body, site.Body.At(site.Instr), site.Value)
}
