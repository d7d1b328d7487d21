package check

// This file stores what following the labels has shown, under a digest of the chop. After an edit the graph is built
// and cut again. If the edited functions do the same with labelled data as before, the chop is the same, and so is the answer.

import (
	"slices"

	"flowcc/rewrite/internal/flow/memo"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/report"
)

// memoEntry is the digest of a chop, and the answer that is stored under it.
type memoEntry struct {
	memory report.Memory
	digest *memo.GraphDigest
	answer
	isRecalled bool
	// start is what the budget had spent before the labels were followed.
	start int64
}

// answer is all that comes of checkSecrets, describe and Causes.
type answer struct {
	Violations []*violation.Violation
	// Holdings has one for each of the held nodes.
	Holdings     []holding
	Comparisons  []comparison
	Ignored      []ignoredLeak
	SpreadTooFar []*ir.Body
	// Findings are those that the Causes group. Each lists its violations by number.
	Findings [][]int
	Causes   []violation.Cause
	// Work is what all that has cost the budget.
	Work int64
}

// notStored is the number of a violation that another check has made.
const notStored = -1

// newMemoEntry gives nil if the chop does not tell all that matters.
func (c *checker) newMemoEntry(memory report.Memory) *memoEntry {
	if memory == nil || len(c.Shared) > 0 {
		return nil
	}
	demands := c.demands()
	if summary.MayJoin(c.countLabels(demands)) {
		return nil
	}
	digest := memo.Describe(c.Plan, c.g)
	digest.Sinks(c.streams)
	digest.Sinks(c.comparedSinks())
	digest.Numbers(len(c.held), len(demands))
	for _, n := range c.held {
		digest.Node(n)
	}
	for _, d := range demands {
		c.describeDemand(digest, &d)
	}
	return &memoEntry{memory: memory, digest: digest, start: c.Budget.Spent}
}

func (c *checker) countLabels(demands []demand) int {
	labels := map[string]bool{}
	for _, source := range c.g.Sources {
		for name := range source.Names.All() {
			labels[name] = true
		}
	}
	for _, d := range demands {
		for name := range d.Names.Union(d.Slot.Required()).All() {
			labels[name] = true
		}
	}
	return len(labels)
}

func (c *checker) describeDemand(digest *memo.GraphDigest, d *demand) {
	digest.Node(d.node())
	digest.Site(&d.Site)
	digest.Frame(d.frame.Frame)
	digest.Line(d.Slot.AcceptedBy)
	digest.Flags(c.mayRaise(d.frame, &d.Demand), d.Slot.Writable)
	digest.Sets(d.Names, d.Slot.Required())
	digest.Numbers(len(d.Slot.Accepted.Choices))
	for _, choice := range d.Slot.Accepted.Choices {
		digest.Sets(choice.Secrecy)
	}
}

// recall gives the checker the stored answer, and says whether there is one that holds.
func (e *memoEntry) recall(c *checker) bool {
	stored := memo.Recall[answer](e.memory, &e.digest.Digest)
	if stored == nil || len(stored.Holdings) != len(c.held) || c.Budget.Spent+stored.Work > c.Budget.Limit {
		return false
	}
	if slices.ContainsFunc(stored.Comparisons, func(then comparison) bool { return c.readComparison(then.Site) != then }) {
		return false
	}
	e.answer, e.isRecalled = *stored, true
	c.found = slices.Clone(e.Violations)
	for i, n := range c.held {
		c.holdings[n] = e.Holdings[i]
	}
	for _, leak := range e.Ignored {
		c.letOut(leak)
	}
	return true
}

// takeAnswer takes it from a checker that is solved. Describe still fills in those violations, and causes stores it all.
func (e *memoEntry) takeAnswer(c *checker) {
	e.answer = answer{Violations: slices.Clone(c.found), Comparisons: c.readComparisons, Ignored: c.ignoredLeaks, SpreadTooFar: c.spreadTooFar()}
	for _, n := range c.held {
		e.Holdings = append(e.Holdings, c.holdings[n])
	}
}

func (e *memoEntry) outcome(c *checker) Outcome {
	outcome := c.finish()
	outcome.SpreadTooFar, outcome.memoEntry = e.SpreadTooFar, e
	return outcome
}

func (e *memoEntry) noteWork(budget *plan.Budget) {
	if !e.isRecalled {
		e.Work = budget.Spent - e.start
	}
}

// causes is Outcome.Causes, which comes last, and so stores the answer.
func (e *memoEntry) causes(c *checker, findings [][]*violation.Violation) []violation.Cause {
	numbered := e.numbered(findings)
	if e.isRecalled && slices.EqualFunc(numbered, e.Findings, slices.Equal) {
		return e.Causes
	}
	start := c.Budget.Spent
	if e.isRecalled {
		c, findings = solvedAgain(c, numbered)
	}
	e.Findings, e.Causes = numbered, c.causes(findings)
	e.Work += c.Budget.Spent - start
	memo.Keep(e.memory, &e.digest.Digest, &e.answer)
	return e.Causes
}

func (e *memoEntry) numbered(findings [][]*violation.Violation) [][]int {
	numbers := map[*violation.Violation]int{}
	for i, v := range e.Violations {
		numbers[v] = i
	}
	numbered := make([][]int, len(findings))
	for i, finding := range findings {
		for _, v := range finding {
			number, isStored := numbers[v]
			if !isStored {
				number = notStored
			}
			numbered[i] = append(numbered[i], number)
		}
	}
	return numbered
}

// solvedAgain is for the same violations in other findings, as when two lines have become one. Their causes need the labels' ways.
func solvedAgain(c *checker, numbered [][]int) (*checker, [][]*violation.Violation) {
	c, _ = c.anew().solved(summary.Solve) // it has come to its end before
	c.describe()
	findings := make([][]*violation.Violation, len(numbered))
	for i, numbers := range numbered {
		for _, number := range numbers {
			v := &violation.Violation{}
			if number != notStored {
				v = c.found[number]
			}
			findings[i] = append(findings[i], v)
		}
	}
	return c, findings
}
