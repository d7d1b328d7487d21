package wire

// This file has the calls through a pointer whose targets an earlier graph has shown.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
)

// callPointer makes a call through an inferred pointer, by what an earlier graph has shown of it.
func (b *builder) callPointer(pointer operand, bare *ir.Contract, args []operand, in *ir.Instr) operand {
	if functions, known := b.KnownTargets(b.body, in); known {
		var targets []*ir.Contract
		for _, f := range functions {
			targets = append(targets, f.Contract)
		}
		return b.callEach(pointer, targets, args, in)
	}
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
		if b.isTrustedArgument(bare.args[i].at) {
			continue
		}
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
		if steered := b.frame.SteeredAt(b.at, callee.Func); steered != nil {
			call.frames = []*plan.Frame{steered}
		}
		call.condition = b.condition(true)
		result = b.either(result, b.convert(b.applyCall(call), in.Type))
	}
	if typed := b.placeOf(&in.Extra.Bare.Result.Decl).node; typed != 0 {
		result = b.either(result, operand{typ: in.Type, node: b.derive(graph.Edge{Kind: graph.Value, From: typed})})
	}
	result.inferred = true
	return result
}

// callGuessed makes a call of a function that is only guessed to be a target. It is handed no secret, since a guess must not refuse one.
func (b *builder) callGuessed(callee *ir.Contract, args []operand, in *ir.Instr) operand {
	onlyInput := func(v operand) operand { return b.alias(b.toInferred(v), graph.Edge{Filter: b.onlyInput()}) }
	given := make([]operand, len(args))
	for i, arg := range args {
		given[i] = onlyInput(arg)
	}
	return onlyInput(b.convert(b.applyCall(b.newCall(callee, given)), in.Type))
}
