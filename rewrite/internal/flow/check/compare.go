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

// addCompared adds the operands in a frame that a label may get to, unless the other side is a constant.
func (c *checker) addCompared(f *graph.Frame, reaches func(graph.Node) bool) {
	for _, v := range f.Varying {
		// A search, such as strstr, takes its time from where the match is.
		searches := slices.ContainsFunc(v.Callee.Params, func(s *ir.Slot) bool { return s.Points })
		if v.Callee.Role == library.Compares && !searches && v.Delay == ir.ByEarlyExit && reaches(v.Node) && !c.hasOnlyConstants(&v.Site) {
			c.compared = append(c.compared, v)
		}
	}
	for _, loop := range compare.Loops(c.tracked.Of(f.Body)) {
		for i, load := range loop.Loads {
			site := violation.Site{Body: f.Body, Use: violation.Timed, Instr: loop.Branch, Value: load, Delay: ir.ByOwnLoop}
			if node := f.Nodes[f.Body.At(load).X]; reaches(node) && !c.constants.Is(f.Body, loop.Loads[1-i]) {
				c.compared = append(c.compared, graph.Varying{Site: site, Node: node, Reads: graph.Bytes})
			}
		}
	}
}

func (c *checker) comparisons() {
	for _, v := range c.compared {
		if release := v.Release(); release.Declassifies() {
			c.noteReleasedComparison(v, release)
		}
	}
	c.judgeAll(c.comparedSinks())
}

func (c *checker) noteReleasedComparison(v graph.Varying, release *ir.Release) {
	names := c.Secrecy(v.Node, v.Reads&^graph.Bits, graph.Harmless)
	if release.Any && c.At(v.Node, v.Reads&^graph.Bits, graph.Harmless) != nil {
		names = names.Union(policy.SetOf("tag"))
	}
	c.NoteRelease(release, annot.Declassify, names)
}

// comparedSinks gives each operand a sink for tags and one for secrets. Where a pointer points is not what is compared.
func (t *targets) comparedSinks() []graph.Sink {
	var sinks []graph.Sink
	for _, v := range t.compared {
		sink := graph.Sink{Site: v.Site, Node: v.Node, Reads: v.Reads &^ graph.Bits, Ignores: graph.Harmless, Blame: v.Blame, Reason: policy.Time, Option: annot.Compare}
		if release := v.Release(); release != nil && release.Any {
			continue
		} else if release != nil {
			sink.Takes = release.Declassify
		}
		forTags := sink
		forTags.Kind = graph.Tag
		sinks = append(sinks, forTags, sink)
	}
	return sinks
}

// comparison is what the IR says of a statement that compares, or that calls a helper which does.
type comparison struct {
	Site violation.Site
	// WithConstants says that all other operands are constant, and NamesSecret that one is named like a secret.
	WithConstants, NamesSecret bool
	// OfOwnData says that it compares more than the bytes that its function is given.
	OfOwnData bool
}

func (t *targets) readComparison(site violation.Site) comparison {
	b := t.tracked.Of(site.Body)
	found := comparison{Site: site, WithConstants: t.hasOnlyConstants(&site)}
	for _, pointer := range compare.Operands(b, &site) {
		object, _ := b.Target(pointer)
		isNamed := object != nil && track.IsBytes(object.Decl().Type) && compare.NamesSecret(object.Decl().Name)
		found.NamesSecret = found.NamesSecret || isNamed
		found.OfOwnData = found.OfOwnData || !compare.IsGiven(b, pointer)
	}
	return found
}

// comparisonAt notes each site that it is asked about, since a stored answer holds only while all of them read the same.
func (c *checker) comparisonAt(site *violation.Site) comparison {
	if _, known := c.comparisonNumbers[*site]; !known {
		c.comparisonNumbers[*site] = len(c.readComparisons)
		c.readComparisons = append(c.readComparisons, c.readComparison(*site))
	}
	return c.readComparisons[c.comparisonNumbers[*site]]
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
	return c.comparisonAt(site).WithConstants || r.sink.Kind == graph.Secret && !slices.ContainsFunc(at, isNear) && !c.isNamedAsSecret(r, site, c.errors.statesOf(at), map[stateAtCall]bool{})
}

// stateAtCall is a state in which a call brings a label to a helper.
type stateAtCall struct {
	call  int32
	state summary.State
}

// isNamedAsSecret guesses which data that is not near to its secret is worth an error. A wrong guess misses a MAC with an unusual name.
// For the parameters of a helper such as same(a, b), the names at the calls that bring the label count too, through any number of helpers.
func (c *checker) isNamedAsSecret(r *refusal, site *violation.Site, states []summary.State, seen map[stateAtCall]bool) bool {
	if c.comparisonAt(site).NamesSecret {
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
	return r.sink != nil && r.sink.Option == annot.Compare && c.comparisonAt(site).OfOwnData
}

func (t *targets) hasOnlyConstants(site *violation.Site) bool {
	return site.IsCall() && t.constants.OthersAre(site.Body, site.Body.At(site.Instr), site.Value)
}
