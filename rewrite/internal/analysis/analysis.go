// Package analysis runs the stages that know no C, in order, on the IR of a program.
package analysis

import (
	"slices"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/check"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/flow/wire"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/link"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// Result is all that the analysis has found.
type Result struct {
	Plan *plan.Plan
	// Flows has, by body, what the compiler is to judge: the flows that are granted, and every violation.
	Flows map[*ir.Body][]typing.Flow
	// Graph and Summaries are nil if nothing had to be inferred. Verdict may leave only a part of the one, and none of the other.
	Graph     *graph.Graph
	Summaries *summary.Solver
	// Input has the summaries of untrusted input, or is nil.
	Input *summary.Solver
	// Numbers has the uses of untrusted numbers that are no errors.
	Numbers check.Numbers

	outcome check.Outcome
	// forgetful is that of the typing.
	forgetful map[*ir.Body]bool
	// isForVerdict says that Verdict has made it, and memory is what that was given.
	isForVerdict bool
	memory       report.Memory
	// unexplained says that the budget has ended in explain.
	unexplained bool
}

// Causes groups some findings, each of which is one or more of the violations.
func (r *Result) Causes(findings [][]*violation.Violation) []violation.Cause {
	var causes []violation.Cause
	r.explain(func() { causes = r.outcome.Causes(findings) })
	return causes
}

// OutsideStores lists the stores of a secret in memory that outside code has handed over.
func (r *Result) OutsideStores() []check.OutsideStore {
	var stores []check.OutsideStore
	r.explain(func() { stores = r.outcome.OutsideStores() })
	return stores
}

// Hidden lists the final sinks that the releases hide.
func (r *Result) Hidden() []check.Hiding {
	var hidden []check.Hiding
	r.explain(func() { hidden = r.outcome.Hidden() })
	return hidden
}

// explain does work that cannot change the verdict. It has a budget of its own, so that a costly verdict still gets its causes.
func (r *Result) explain(work func()) {
	budget := r.Plan.Budget
	forVerdict := *budget
	budget.Spent = 0
	if !budget.Within(work) {
		r.unexplained = true
	}
	*budget = forVerdict
}

// CheckMachineCode adds what the option machine finds. It has a budget of its own.
func (r *Result) CheckMachineCode(tools check.Toolchain) {
	budget := r.Plan.Budget
	spent := budget.Spent
	if spent > budget.Limit {
		return // the program is refused already
	}
	budget.Spent = 0
	if !budget.Within(func() { r.add(r.outcome.Machine(tools)) }) {
		r.giveUp()
		return
	}
	budget.Spent = spent
}

// Run analyses a program.
func Run(program *link.Program) *Result { return RunPlan(plan.New(program)) }

// RunPlan is Run for a program that has its plan, and so its budget.
func RunPlan(p *plan.Plan) *Result { return (&Result{Plan: p}).run() }

// Verdict is Run for a whole program of which only the violations and their causes are wanted. The memory may be nil.
func Verdict(program *link.Program, memory report.Memory) *Result {
	return (&Result{Plan: plan.New(program), isForVerdict: true, memory: memory}).run()
}

func (r *Result) run() *Result {
	r.Flows = map[*ir.Body][]typing.Flow{}
	if !r.Plan.Budget.Within(r.runStages) {
		r.giveUp()
	}
	return r
}

// giveUp keeps what the declared labels have shown, and refuses the rest. One unit of a program leaves that to the whole.
func (r *Result) giveUp() {
	r.Summaries, r.Input, r.Graph, r.outcome = nil, nil, nil, check.Outcome{}
	if !r.Plan.Partial {
		site := violation.Site{Body: r.Plan.Budget.Body, Use: violation.OutOfWork, Instr: 1}
		r.add([]*violation.Violation{{Verdict: policy.Refuse(policy.Opaque, policy.Set{}), Site: site}})
	}
}

func (r *Result) runStages() {
	p := r.Plan
	typed := typing.Check(p)
	r.Flows, r.forgetful = typed.Flows, typed.Forgetful
	if p.Partial {
		r.keepCertain()
	}
	if !needsGraph(p) {
		return
	}
	p.Steer()
	r.Graph = wire.Build(p, typed)
	// The second graph can only clear errors, so it is left until there are some. The check of
	// input, and a secret that spreads far, cost more than a graph does, and so take the second alone.
	isCostly := len(r.Graph.Inputs) > 0 && !p.Partial || len(r.Graph.Targets) > 0 && summary.Spreads(r.Graph)
	resolved := isCostly && r.resolve(typed)
	found := r.follow(typed)
	if !resolved && len(found) > 0 && !found[0].ContextInsensitive && r.resolve(typed) {
		found = r.follow(typed)
	}
	r.outcome.Describe()
	r.add(found)
}

// resolve builds a second graph, whose calls through pointers go to the targets that the first has shown. It says whether there are any.
func (r *Result) resolve(typed *typing.Result) bool {
	if len(r.Graph.Targets) == 0 || !r.Plan.Resolve(r.Graph.Targets) {
		return false
	}
	r.Summaries, r.Input, r.Graph, r.outcome = nil, nil, nil, check.Outcome{} // the last ones may be large
	r.Graph = wire.Build(r.Plan, typed)
	return true
}

func (r *Result) check(typed *typing.Result) check.Outcome {
	if r.isForVerdict && r.Plan.Whole {
		return check.RunForVerdict(r.Plan, typed, r.Graph, r.memory)
	}
	return check.Run(r.Plan, typed, r.Graph)
}

func (r *Result) follow(typed *typing.Result) []*violation.Violation {
	ignored := r.Plan.Ignored.Count()
	outcome := r.check(typed)
	for r.Plan.Ignored.Count() > ignored { // labels go on from there, and may leave again
		ignored, r.Graph = r.Plan.Ignored.Count(), wire.Build(r.Plan, typed)
		outcome = r.check(typed)
	}
	r.outcome, r.Summaries, r.Input = outcome, outcome.Secrets, outcome.Input
	r.Numbers = outcome.Numbers
	return outcome.Violations
}

func needsGraph(p *plan.Plan) bool {
	return slices.ContainsFunc(p.Frames(), func(f *plan.Frame) bool {
		return (f.Labelled || p.Whole && !p.Partial) && (p.FollowsAll() || f.Options.Has(annot.Implicit|annot.Timing) || f.InfersAnything())
	})
}

// keepCertain drops the flows of the bodies whose arguments or callees other units may bear on.
func (r *Result) keepCertain() {
	for body := range r.Flows {
		if body.Params > 0 && r.Plan.Enters(body.Func) || slices.ContainsFunc(body.Instrs, func(in ir.Instr) bool {
			return in.Op == ir.Addr && (r.Plan.Enters(in.Extra.Func) || r.Plan.Elsewhere(in.Extra.Func)) && !in.Extra.Func.Contract.Annotated()
		}) {
			delete(r.Flows, body)
		}
	}
}

// add adds what the graph shows, unless the declared labels show it too.
func (r *Result) add(found []*violation.Violation) {
	type place struct {
		body *ir.Body
		at   ir.Span
		code report.Code
	}
	known := map[place]bool{}
	for _, v := range r.Violations() {
		known[place{v.Body, v.At(), v.Code}] = true
	}
	for _, v := range found {
		if !known[place{v.Body, v.At(), v.Code}] {
			from := policy.Secret(v.From.Secrecy)
			r.Flows[v.Body] = append(r.Flows[v.Body], typing.Flow{Span: v.At(), Detached: true, From: &from, To: &v.Into, Violation: v})
		}
	}
}

// Violations lists the refused flows, body by body.
func (r *Result) Violations() []*violation.Violation {
	var all []*violation.Violation
	for _, body := range r.Plan.Bodies {
		for _, flow := range r.Flows[body] {
			if flow.Violation != nil {
				all = append(all, flow.Violation)
			}
		}
	}
	return all
}
