package plan

// This file bounds the work of an analysis. It counts steps and never seconds, so a verdict does not depend on the machine.

import "flowcc/rewrite/internal/ir"

// leastSteps, and stepsPerInstr for each instruction of the program, is the budget.
const leastSteps, stepsPerInstr = 400_000_000, 2_000

// What some kinds of work cost. A step is about as much as taking a label along one edge.
const (
	StepsPerInstr  = 4  // in one pass over a body
	StepsPerNode   = 32 // of the flow graph, which also takes memory
	StepsPerEdge   = 16 // likewise
	StepsPerMember = 32 // whose typestate crosses a call
)

// Budget is the work that an analysis may do.
type Budget struct {
	Limit, Spent int64
	// Body is the one that is being worked on.
	Body *ir.Body
	// enforced says that Within is running.
	enforced bool
}

// exhausted unwinds the engines from Spend to Within.
type exhausted struct{}

// NewBudget gives the budget of a program with these bodies.
func NewBudget(bodies []*ir.Body) *Budget {
	b := &Budget{Limit: leastSteps}
	for _, body := range bodies {
		b.Limit += stepsPerInstr * int64(len(body.Instrs))
	}
	return b
}

// Within does some work, and says whether it came to its end before the budget did. If not, what it has made is of no use.
func (b *Budget) Within(work func()) (finished bool) {
	b.enforced = true
	defer func() {
		b.enforced = false
		if b.Spent <= b.Limit {
			return // a panic is a bug, and goes on
		}
		if cause := recover(); cause != nil && cause != (exhausted{}) {
			panic(cause)
		}
	}()
	work()
	return true
}

// Spend counts some steps. Past the limit it does not return, but ends the work that Within runs.
func (b *Budget) Spend(steps int) {
	b.Spent += int64(steps)
	if b.enforced && b.Spent > b.Limit {
		panic(exhausted{})
	}
}

// SpendOn is Spend for work on a body, which is the one to name if the budget ends.
func (b *Budget) SpendOn(body *ir.Body, steps int) {
	b.Body = body
	b.Spend(steps)
}
