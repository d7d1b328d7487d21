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
	made := bySite(p, t.made)
	for site, calls := range bySite(p, t.settled) {
		takesStructs := site.At != 0 && slices.ContainsFunc(calls, t.takesStructs)
		if !takesStructs && !guesses {
			continue
		}
		var targets []*ir.Contract
		for _, call := range calls {
			cell := t.cells.Cell(call.Pointer)
			if _, found := known[cell]; !found {
				known[cell] = t.targetsOf(cell, byCell, guesses)
			}
			for _, target := range known[cell] {
				reached[target] = reached[target] || site.At != 0 // a call by outside code brings no input
			}
			targets = appendNew(targets, known[cell])
		}
		if takesStructs && len(calls) >= len(made[site]) && len(targets) > 0 && len(targets) <= maxTargets {
			all[site] = plan.Callees{Contracts: targets}
		}
	}
	t.resolveHooks(p, all, made, byCell)
	if guesses {
		guess(p, all, reached)
	}
	return all
}

// bySite groups calls by their instruction. That of table[i].handler(m) makes a call for each part of the array.
func bySite(p *plan.Plan, calls []*Call) map[plan.CallSite][]*Call {
	sites := map[plan.CallSite][]*Call{}
	for _, call := range calls {
		site := plan.CallSite{Frame: p.Frames()[call.frame], At: call.At}
		sites[site] = append(sites[site], call)
	}
	return sites
}

func (t *Table) takesStructs(call *Call) bool {
	hasMembers := func(port alias.Member) bool { return len(t.cells.Members(port.Node)) > 0 }
	return slices.ContainsFunc(t.cells.Members(t.cells.Cell(call.Pointer)), hasMembers)
}

// appendNew adds the targets that a list lacks, until it is too long to be of use.
func appendNew(list, more []*ir.Contract) []*ir.Contract {
	for _, target := range more {
		if len(list) <= maxTargets && !slices.Contains(list, target) {
			list = append(list, target)
		}
	}
	return list
}

// resolveHooks adds, under the option timing, the calls through a member that all callers set to the same function:
//
//	context->compress(hash->state, block);
//
// All such calls below one caller would share their arguments, and so every hash would be as secret as any.
func (t *Table) resolveHooks(p *plan.Plan, all plan.Targets, made map[plan.CallSite][]*Call, byCell map[graph.Node][]target) {
	for _, link := range t.given {
		cell := t.cells.Cell(link.pointer)
		byCell[cell] = append(byCell[cell], link)
	}
	for site, calls := range made {
		f := site.Frame
		pointer := f.Body.Uncast(f.Body.At(site.At).X)
		isHook := p.Whole && f.Options.Has(annot.Timing) && pointer.Op == ir.Load && f.Body.At(pointer.X).Field != nil
		if !isHook || all[site].Contracts != nil {
			continue
		}
		// What outside code has put there is judged by the arguments, whatever else is called.
		isOutside := func(c *ir.Contract) bool { return c.Func == nil && !c.Annotated() }
		var targets []*ir.Contract
		for _, call := range calls {
			targets = appendNew(targets, slices.DeleteFunc(t.targetsOf(t.cells.Cell(call.Pointer), byCell, true), isOutside))
		}
		if len(targets) == 1 {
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
