package wire

// This file has the ways through library functions that only untrusted input takes.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// relayInput adds them for a call, whose edges start at first, and gives its result.
func (b *builder) relayInput(call *callSite, result operand, first int) operand {
	facts := call.callee.Func.Facts()
	if call.callee.Builtin {
		b.relayBehindPointers(call, first)
	}
	if facts.Is(library.Splits) {
		result = b.relayRest(call, result)
	}
	if facts.Relay == nil || call.frames != nil {
		return result
	}
	for _, from := range b.relayed(call, facts.Relay.From) {
		site, target := call.site(violation.Returned, nil), operand{}
		if facts.Relay.To == annot.Result {
			result = b.withNode(result)
			target.node = b.newNode()
			b.edge(graph.WriteToRead, target.node, result.node)
		}
		for _, to := range call.arguments(facts.Relay.To) {
			site, target = call.site(violation.Written, to), to.operand
			site.Value = from.at
		}
		if target.declared != nil && target.declared.decl != nil && target.declared.decl.By != nil {
			target.node = b.shadowOf(target.declared.decl)
		}
		b.add(graph.Edge{Kind: graph.Write, From: from.node, To: target.node, Filter: b.onlyInput(), Step: b.stepAt(site)})
	}
	return result
}

// relayed lists the arguments of a slot. Of those after a format, it leaves out numbers and what SQLite's %q and %Q quote.
func (b *builder) relayed(call *callSite, slot annot.Slot) (from []*argument) {
	in := b.body.At(call.at)
	for _, arg := range call.arguments(slot) {
		if arg.typ.Address() && (slot != annot.Rest || in.Op != ir.Call || !untrusted.IsQuoted(b.body, in, arg.at)) {
			from = append(from, arg)
		}
	}
	return from
}

// relayBehindPointers lets what a call writes through a char ** reach the text behind that: asprintf(&text, ...), strtol(p, &end, 10).
func (b *builder) relayBehindPointers(call *callSite, first int) {
	for _, e := range b.g.Edges[first:] {
		step := b.g.Steps[e.Step]
		isWrite := e.Input == graph.Passes && (e.Kind == graph.Write || e.Kind == graph.WriteText) && step.Use == violation.Written
		for _, arg := range call.args {
			if isWrite && arg.at == step.Target && holdsPointer(arg.operand) {
				e.To, e.Filter = b.pointerIn(arg.operand).node, b.onlyInput()
				b.add(e)
			}
		}
	}
}

// holdsPointer says whether an argument is like a char **, and pointerIn gives the char * there.
func holdsPointer(arg operand) bool { return arg.typ.Pointee().Kind == ir.Pointer && arg.node != 0 }

func (b *builder) pointerIn(arg operand) operand {
	arg.typ, arg.at = arg.typ.Pointee(), 0
	return b.load(arg)
}

// relayRest gives a word the input of the rest of its line: strtok_r(NULL, " ", &rest).
func (b *builder) relayRest(call *callSite, word operand) operand {
	for _, arg := range call.args[min(1, len(call.args)):] {
		if holdsPointer(arg.operand) {
			word = b.withNode(word)
			step := b.step(graph.Step{Site: call.site(violation.Returned, nil), Hop: violation.ResultOf})
			b.add(graph.Edge{Kind: graph.Value, From: b.pointerIn(arg.operand).node, To: word.node, Filter: b.onlyInput(), Step: step})
		}
	}
	return word
}
