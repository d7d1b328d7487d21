package wire

// This file has the second look at a call through a pointer. All calls through
// one shared pointer have the members of their arguments in common. Once a graph
// has shown their targets, the next can call those directly, and tell the structs apart.

import (
	"slices"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
)

// maxTargets is the most functions that a call through a pointer is made a call of.
const maxTargets = 32

// answer is a target of a pointer, or another pointer whose targets it has too.
type answer struct {
	pointer, like graph.Node
	callee        *ir.Contract
}

// resolve gives the targets of the calls that are given structs through a pointer that no caller can add to.
func (w *program) resolve() plan.Targets {
	answers := map[graph.Node][]answer{}
	for _, a := range w.answers {
		cell := w.cells.Cell(a.pointer)
		answers[cell] = append(answers[cell], a)
	}
	all, known := plan.Targets{}, map[graph.Node][]*ir.Contract{}
	guesses, reached := len(w.g.Inputs) > 0 && !w.Partial, map[*ir.Contract]bool{}
	for _, d := range w.settled {
		cell := w.cells.Cell(d.pointer)
		takesStructs := d.at != 0 && slices.ContainsFunc(w.cells.Members(cell), func(port alias.Member) bool { return len(w.cells.Members(port.Node)) > 0 })
		if _, found := known[cell]; !found && (takesStructs || guesses) {
			known[cell] = w.targetsOf(cell, answers, guesses)
			for _, target := range known[cell] {
				reached[target] = true
			}
		}
		if targets := known[cell]; takesStructs && len(targets) > 0 && len(targets) <= maxTargets {
			all[plan.CallSite{Frame: w.Frames()[d.frame], At: d.at}] = plan.Callees{Contracts: targets}
		}
	}
	if guesses {
		w.guess(all, reached)
	}
	return all
}

// targetsOf lists the targets of a pointer. Unless all are asked for, it stops once there are too many to call each.
func (w *program) targetsOf(cell graph.Node, answers map[graph.Node][]answer, all bool) []*ir.Contract {
	var targets []*ir.Contract
	seen, has := map[graph.Node]bool{cell: true}, map[*ir.Contract]bool{}
	for queue := []graph.Node{cell}; len(queue) > 0 && (all || len(targets) <= maxTargets); queue = queue[1:] {
		for _, a := range answers[queue[0]] {
			if like := w.cells.Cell(a.like); a.like != 0 && !seen[like] {
				seen[like], queue = true, append(queue, like)
			} else if a.callee != nil && !has[a.callee] {
				has[a.callee], targets = true, append(targets, a.callee)
			}
		}
	}
	return targets
}

// callPointer makes a call through an inferred pointer, by what an earlier graph has shown of it.
func (b *builder) callPointer(pointer operand, bare *ir.Contract, args []operand, in *ir.Instr) operand {
	known := b.Resolved[plan.CallSite{Frame: b.frame, At: b.at}]
	if known.Contracts != nil && !known.Guessed {
		return b.callEach(pointer, known.Contracts, args, in)
	}
	result := b.callThrough(pointer, b.newCall(bare, args))
	for _, callee := range known.Contracts {
		result = b.either(result, b.callGuessed(callee, args, in))
	}
	return result
}

// callEach makes a call through a pointer as one of each of its targets.
func (b *builder) callEach(pointer operand, targets []*ir.Contract, args []operand, in *ir.Instr) operand {
	bare := b.newCall(in.Extra.Bare, args)
	for i := range bare.args {
		// Outside code may have put functions there as well.
		step := b.step(graph.Step{Site: bare.site(violation.Passed, &bare.args[i]), Hop: violation.PassedTo, Indirect: true})
		b.add(graph.Edge{Kind: graph.IndirectArgument, From: b.asUntyped(&bare.args[i]).node, To: pointer.node, Step: step})
	}
	if condition := b.condition(true); condition != 0 {
		step := b.step(graph.Step{Site: bare.site(violation.Called, nil), Hop: violation.Calls, Indirect: true, Control: true})
		b.add(graph.Edge{Kind: graph.IndirectArgument, From: condition, To: pointer.node, Filter: b.release(), Step: step})
	}
	result := operand{typ: in.Type}
	for _, callee := range targets {
		call := b.newCall(callee, args)
		call.condition = b.condition(true)
		result = b.either(result, b.convert(b.applyCall(call), in.Type))
	}
	if typed := b.placeOf(&in.Extra.Bare.Result.Decl).node; typed != 0 {
		result = b.either(result, operand{typ: in.Type, node: b.derive(graph.Edge{Kind: graph.Value, From: typed})})
	}
	result.inferred = true
	return result
}
