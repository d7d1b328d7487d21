package dispatch

import (
	"slices"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/lang/annot"
)

// This file has the second look at a call through a pointer. All calls through
// one global pointer have the members of their arguments in common. Once a graph
// has shown their targets, the next can call those directly, and tell the structs apart.

// maxTargets is the most functions that a call through a pointer is made a call of.
const maxTargets = 32

// Resolve gives the targets of the calls that are given structs through a pointer that no caller can add to.
func (t *Table) Resolve(p *plan.Plan) plan.Targets {
	byCell := map[graph.Node][]target{}
	for _, a := range t.targets {
		cell := t.cells.Cell(a.pointer)
		byCell[cell] = append(byCell[cell], a)
	}
	all, known := plan.Targets{}, map[graph.Node][]*ir.Contract{}
	guesses, reached := len(t.g.Inputs) > 0 && !p.Partial, map[*ir.Contract]bool{}
	for _, call := range t.settled {
		cell := t.cells.Cell(call.Pointer)
		takesStructs := call.At != 0 && slices.ContainsFunc(t.cells.Members(cell), func(port alias.Member) bool { return len(t.cells.Members(port.Node)) > 0 })
		if _, found := known[cell]; !found && (takesStructs || guesses) {
			known[cell] = t.targetsOf(cell, byCell, guesses)
		}
		for _, target := range known[cell] {
			reached[target] = reached[target] || call.At != 0 // a call by outside code brings no input
		}
		if targets := known[cell]; takesStructs && len(targets) > 0 && len(targets) <= maxTargets {
			all[plan.CallSite{Frame: p.Frames()[call.frame], At: call.At}] = plan.Callees{Contracts: targets}
		}
	}
	t.resolveHooks(p, all, byCell)
	if guesses {
		guess(p, all, reached)
	}
	return all
}

// resolveHooks adds, under the option timing, the calls through a member that all callers set to the same function:
//
//	context->compress(hash->state, block);
//
// All such calls below one caller would share their arguments, and so every hash would be as secret as any.
func (t *Table) resolveHooks(p *plan.Plan, all plan.Targets, byCell map[graph.Node][]target) {
	for _, link := range t.given {
		cell := t.cells.Cell(link.pointer)
		byCell[cell] = append(byCell[cell], link)
	}
	for _, call := range t.made {
		f := p.Frames()[call.frame]
		site, pointer := plan.CallSite{Frame: f, At: call.At}, f.Body.Uncast(f.Body.At(call.At).X)
		isHook := p.Whole && f.Options.Has(annot.Timing) && pointer.Op == ir.Load && f.Body.At(pointer.X).Field != nil
		if !isHook || all[site].Contracts != nil {
			continue
		}
		// What outside code has put there is judged by the arguments, whatever else is called.
		isOutside := func(c *ir.Contract) bool { return c.Func == nil && !c.Annotated() }
		if targets := slices.DeleteFunc(t.targetsOf(t.cells.Cell(call.Pointer), byCell, true), isOutside); len(targets) == 1 {
			all[site] = plan.Callees{Contracts: targets}
		}
	}
}

// targetsOf lists the targets of a pointer. Unless all are asked for, it stops once there are too many to call each.
func (t *Table) targetsOf(cell graph.Node, byCell map[graph.Node][]target, all bool) []*ir.Contract {
	var targets []*ir.Contract
	seen, has := map[graph.Node]bool{cell: true}, map[*ir.Contract]bool{}
	for queue := []graph.Node{cell}; len(queue) > 0 && (all || len(targets) <= maxTargets); queue = queue[1:] {
		for _, a := range byCell[queue[0]] {
			if like := t.cells.Cell(a.like); a.like != 0 && !seen[like] {
				seen[like], queue = true, append(queue, like)
			} else if a.callee != nil && !has[a.callee] {
				has[a.callee], targets = true, append(targets, a.callee)
			}
		}
	}
	return targets
}
