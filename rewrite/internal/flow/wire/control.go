package wire

// This file follows the conditions that code runs under, if the option implicit is on.

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
)

// control is what decides whether each block runs. Both lists are nil without the option.
type control struct {
	// runs has the node of each block, and decisions that of the branch at its end.
	runs, decisions []graph.Node
	// chosen has the secrecy that picks the function of the current call.
	chosen graph.Node
}

func (b *builder) startControl() {
	if !b.frame.Options.Has(annot.Implicit) {
		return
	}
	blocks := b.body.Blocks
	b.runs, b.decisions = make([]graph.Node, len(blocks)), make([]graph.Node, len(blocks))
	for i := range blocks {
		if len(blocks[i].Succs) > 1 {
			b.decisions[i] = b.newNode()
		}
	}
	for i, branches := range b.body.Dependences() {
		for _, branch := range branches {
			b.runs[i] = b.merge(b.runs[i], b.decisions[branch])
		}
		b.edge(graph.Control, b.runs[i], b.decisions[i])
	}
}

// evaluateBranch notes what the branch at the end of the current block depends on.
func (b *builder) evaluateBranch(test operand) {
	if b.runs == nil || test.node == 0 {
		return
	}
	n := b.derive(graph.Edge{From: b.truth(test), Filter: b.release()})
	step := b.step(graph.Step{Site: b.site(violation.Operand, 0), Hop: violation.Branches})
	b.add(graph.Edge{Kind: graph.Control, From: n, To: b.decisions[b.block], Filter: b.filter(graph.Filter{Action: graph.Drop, Names: b.frame.Counts()}), Step: step})
}

// condition gives what decides whether the current instruction runs. With
// callers, that includes whether the function is called.
func (b *builder) condition(callers bool) graph.Node {
	if b.runs == nil || b.instr().Is(ir.Once) {
		return 0
	}
	n := b.merge(b.runs[b.block], b.chosen)
	if callers {
		n = b.merge(n, b.own.condition())
	}
	return n
}

// inferredCondition is condition for a store to an inferred place.
func (b *builder) inferredCondition(callers bool) graph.Node {
	if b.runs == nil || !b.frame.Options.Has(annot.Timing) || b.excusesTiming {
		return b.condition(callers)
	} else if callers {
		return b.own.condition() // the branch is refused already; more errors would only be noise
	}
	return 0
}

// underControl judges a call that is made or not depending on a secret.
func (b *builder) underControl(call *callSite) {
	condition, callee := b.condition(true), call.callee
	if condition == 0 {
		return
	}
	site := call.site(violation.Called, nil)
	// A function that takes any secret is trusted with this one too, unless it reads input.
	if callee.Builtin && slices.ContainsFunc(callee.Slots(), func(s *ir.Slot) bool { return s.Fills }) {
		b.addControlSink(condition, &declaredPlace{}, site)
		return
	} else if !callee.TakesAny() {
		b.addControlSink(condition, &declaredPlace{takes: callee.Mentions}, site)
		condition = b.derive(graph.Edge{From: condition, Filter: b.filter(graph.Filter{Action: graph.Drop, Names: b.Secrets.Minus(callee.Mentions)})})
	}
	for i := range call.args {
		if arg := &call.args[i]; arg.slot.Writable && !arg.slot.Source && !arg.slot.Target && !callee.Builtin {
			b.fillUnder(condition, arg, call.site(violation.Filled, arg))
		}
	}
	b.checkUnder(condition, call)
}

// fillUnder gives the data behind an argument the secrecy that decides whether the function gets to write it.
func (b *builder) fillUnder(condition graph.Node, arg *argument, site violation.Site) {
	if arg.declared != nil && !arg.declared.fresh {
		b.addControlSink(condition, &declaredPlace{takes: arg.declared.takes.Union(b.MembersOf(arg.typ.End().Record).Common), decl: arg.declared.decl}, site)
	} else if arg.declared == nil && (!b.frame.Options.Has(annot.Timing) || b.excusesTiming) {
		b.add(graph.Edge{Kind: graph.WriteControl, From: condition, To: arg.node, Filter: b.release(), Step: b.step(graph.Step{Site: site, Hop: violation.Steers, Control: true})})
	}
}

// checkUnder takes the condition into the body of an annotated function, where
// its options say that it is not taken on trust.
func (b *builder) checkUnder(condition graph.Node, call *callSite) {
	const both = annot.Body | annot.Infer
	if call.callee.Func == nil || call.callee.By == nil {
		return
	}
	for _, body := range call.callee.Func.Bodies {
		if f := b.Declared(body); f != nil && body.Options&both == both && b.ports[f.Number] != nil {
			e := b.crossing(f, call)
			e.From, e.To, e.Kind, e.Step = condition, b.ports[f.Number].condition(), graph.Control, b.stepAt(call.site(violation.Called, nil))
			b.add(e)
		}
	}
}
