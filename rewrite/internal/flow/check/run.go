package check

// This file runs the checks in order, and gathers their outcome.

import (
	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
)

// Outcome is what the checks have found.
type Outcome struct {
	Violations []*violation.Violation
	// Secrets has where the secrets went, unless the outcome is recalled. Input has where untrusted input did, if there is any.
	Secrets, Input *summary.Solver
	Numbers        Numbers
	// UnfollowedAnswers are the bodies in which the option verify has given up on an answer.
	UnfollowedAnswers []*ir.Body
	// SpreadTooFar has a body in which each label starts for which calls are no longer told apart.
	SpreadTooFar []*ir.Body
	checker      *checker
	// memoEntry is nil unless the outcome comes from a memory, or is meant for one.
	memoEntry *memoEntry
}

// Describe fills in the final sinks and the paths of the violations, which is worth its time only for those that are reported.
func (o Outcome) Describe() {
	for c := o.checker; c != nil; c = c.inputChecker {
		c.describe()
		c.addRepeats()
	}
	if o.memoEntry != nil {
		o.memoEntry.noteWork(o.checker.Budget)
	}
}

// Run follows the labels through the graph, and judges the sinks of every check.
func Run(p *plan.Plan, typed *typing.Result, g *graph.Graph) Outcome {
	c, isWhole := newChecker(p, typed, g, nil).solved(summary.Solve)
	if !isWhole {
		return c.givenUp()
	}
	return c.finish()
}

// solved gives a checker that has followed the secrets, and has judged their sinks. It is false past the limit.
func (c *checker) solved(solve solving) (_ *checker, isWhole bool) {
	if !c.checkSecrets(solve) {
		return c, false
	}
	// A junction changes the order of the states, but baselines and fingerprints go by the value that an error names.
	if c.hasTie && c.HasJunctions() {
		if apart := c.anew(); apart.checkSecrets(summary.SolveApart) {
			return apart, true
		}
	}
	return c, true
}

// anew gives a checker of the same targets that has found nothing yet.
func (c *checker) anew() *checker {
	next := newChecker(c.Plan, c.typed, c.g, nil)
	next.targets = c.targets
	return next
}

func (c *checker) givenUp() Outcome {
	return Outcome{Violations: c.tooLarge(), Secrets: c.Solver, SpreadTooFar: c.spreadTooFar()}
}

// finish runs the checks that are left once the secrets have been followed.
func (c *checker) finish() Outcome {
	c.everyday()
	c.input()
	c.errors.known, c.errors.searched = nil, nil // they are large, and no route is added from here on
	outcome := Outcome{
		Violations: c.found, Secrets: c.Solver, Numbers: c.numbers, UnfollowedAnswers: c.unfollowedAnswers, SpreadTooFar: c.spreadTooFar(), checker: c,
	}
	if c.inputChecker != nil {
		outcome.Input = c.inputChecker.Solver
		outcome.SpreadTooFar = append(outcome.SpreadTooFar, c.inputChecker.spreadTooFar()...)
	}
	return outcome
}

func (c *checker) spreadTooFar() []*ir.Body {
	if c.Solver == nil {
		return nil
	}
	var bodies []*ir.Body
	for _, source := range c.SpreadTooFar() {
		bodies = append(bodies, c.Frames()[source.Frame].Body)
	}
	return bodies
}

// solving is a way to follow some lists of sources. It is false past its limit.
type solving func(*graph.Graph, ...[]graph.Source) (*summary.Solver, bool)

// checkSecrets runs all checks that ask where a secret goes. It is false past the limit.
func (c *checker) checkSecrets(solve solving) bool {
	if !c.followSecrets(solve) {
		return false
	}
	if c.targets == nil {
		c.findTargets(c.Reaches)
	}
	for _, check := range []func(){c.secrecy, c.timing, c.tags, c.comparisons, c.judgeStreams, c.findHoldings} {
		check()
	}
	return true
}

// followSecrets gives the checker its solver. It is false past the limit.
func (c *checker) followSecrets(solve solving) bool {
	// Data comes first, so that a note shows its way rather than that of an alias.
	var data, aliases []graph.Source
	for _, source := range c.g.Sources {
		if source.Mode&graph.Aliased != 0 {
			aliases = append(aliases, source)
		} else {
			data = append(data, source)
		}
	}
	var isWhole bool
	c.Solver, isWhole = solve(c.g, data, aliases)
	defer c.Close()
	return isWhole && c.meetDemands()
}
