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

// lesson is a question and its answer.
type lesson struct {
	memory   report.Memory
	question *memo.Question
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
	SpreadTooFar []*ir.Body
	// Findings are those that the Causes group. Each lists its violations by number, with -1 for one that another check has made.
	Findings [][]int
	Causes   []violation.Cause
	// Work is what all that has cost the budget.
	Work int64
}

// newLesson gives nil if the chop does not tell all that matters.
func (c *checker) newLesson(memory report.Memory) *lesson {
	demands := c.demands()
	if memory == nil || len(c.Shared) > 0 || summary.MayJoin(c.countLabels(demands)) {
		return nil
	}
	q := memo.Describe(c.Plan, c.g)
	q.Sinks(c.streams)
	q.Sinks(c.comparedSinks())
	q.Numbers(len(c.held), len(demands))
	for _, n := range c.held {
		q.Node(n)
	}
	for _, d := range demands {
		c.describeDemand(q, &d)
	}
	return &lesson{memory: memory, question: q, start: c.Budget.Spent}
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

func (c *checker) describeDemand(q *memo.Question, d *demand) {
	q.Node(d.node())
	q.Site(&d.Site)
	q.Frame(d.frame.Frame)
	q.Line(d.Slot.AcceptedBy)
	q.Flags(c.mayRaise(d.frame, &d.Demand), d.Slot.Writable)
	q.Sets(d.Names, d.Slot.Required())
	q.Numbers(len(d.Slot.Accepted.Choices))
	for _, choice := range d.Slot.Accepted.Choices {
		q.Sets(choice.Secrecy)
	}
}

// recall gives the checker the stored answer, and says whether there is one that holds.
func (l *lesson) recall(c *checker) bool {
	stored := memo.Recall[answer](l.memory, &l.question.Digest)
	if stored == nil || len(stored.Holdings) != len(c.held) || c.Budget.Spent+stored.Work > c.Budget.Limit {
		return false
	}
	if slices.ContainsFunc(stored.Comparisons, func(then comparison) bool { return c.readComparison(then.Site) != then }) {
		return false
	}
	l.answer, l.isRecalled = *stored, true
	c.found = slices.Clone(l.Violations)
	for i, n := range c.held {
		c.holdings[n] = l.Holdings[i]
	}
	return true
}

// learn takes the answer from a checker that is solved.
func (l *lesson) learn(c *checker) {
	l.answer = answer{Violations: slices.Clone(c.found), Comparisons: c.readComparisons, SpreadTooFar: c.spreadTooFar()}
	for _, n := range c.held {
		l.Holdings = append(l.Holdings, c.holdings[n])
	}
}

func (l *lesson) outcome(c *checker) Outcome {
	outcome := c.finish()
	outcome.SpreadTooFar, outcome.lesson = l.SpreadTooFar, l
	return outcome
}

func (l *lesson) noteVerdict(budget *plan.Budget) {
	if !l.isRecalled {
		l.Work = budget.Spent - l.start
	}
}

// causes is Outcome.Causes, which comes last, and so stores the answer.
func (l *lesson) causes(c *checker, findings [][]*violation.Violation) []violation.Cause {
	numbered := l.numbered(findings)
	if l.isRecalled && slices.EqualFunc(numbered, l.Findings, slices.Equal) {
		return l.Causes
	}
	start := c.Budget.Spent
	if l.isRecalled {
		c, findings = solvedAgain(c, numbered)
	}
	l.Findings, l.Causes = numbered, c.causes(findings)
	l.Work += c.Budget.Spent - start
	memo.Keep(l.memory, &l.question.Digest, &l.answer)
	return l.Causes
}

func (l *lesson) numbered(findings [][]*violation.Violation) [][]int {
	numbers := map[*violation.Violation]int{}
	for i, v := range l.Violations {
		numbers[v] = i + 1
	}
	numbered := make([][]int, len(findings))
	for i, finding := range findings {
		for _, v := range finding {
			numbered[i] = append(numbered[i], numbers[v]-1)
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
			if number >= 0 {
				v = c.found[number]
			}
			findings[i] = append(findings[i], v)
		}
	}
	return c, findings
}
