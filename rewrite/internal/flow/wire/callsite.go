package wire

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
)

// This file has one call and its arguments, as data.

// callSite is one call of one function.
type callSite struct {
	body   *ir.Body
	at     ir.Value
	callee *ir.Contract
	args   []argument
	// frames are the bodies that it enters.
	frames []*plan.Frame
	// blame is TheArgument if the call stands for those through a pointer.
	blame graph.Blame
	// condition is what decides whether it is made.
	condition graph.Node
	// outside says that code which the program does not have makes it.
	outside bool
}

type argument struct {
	operand
	slot    *ir.Slot
	reading effect.Reading
}

// site is a use of an argument, or of the call itself if arg is nil.
func (call *callSite) site(use violation.Use, arg *argument) violation.Site {
	s := violation.Site{Body: call.body, Use: use, Instr: call.at, Callee: call.callee}
	if arg != nil {
		s.Value, s.Slot = arg.at, arg.slot
		if use == violation.Written || use == violation.Filled {
			s.Target = arg.at
		}
	}
	return s
}

// arguments lists the arguments that go to these slots.
func (call *callSite) arguments(slots ...annot.Slot) []*argument {
	return ir.Pick(call.args, call.callee.Arguments(len(call.args), slots...))
}

// opens says whether a slot of a function that is entered takes the labels that reach it.
func opens(frames []*plan.Frame, slot *ir.Slot) bool { return frames != nil && plan.Open(slot) }

func (b *builder) newCall(callee *ir.Contract, args []operand) *callSite {
	call := &callSite{body: b.body, at: b.at, callee: callee, args: make([]argument, len(args))}
	for i, v := range args {
		call.args[i] = argument{operand: v, slot: callee.Param(i)}
	}
	if callee.Func != nil {
		call.frames = b.frame.Callees(callee.Func)
	}
	return call
}

// fitting keeps, of several definitions of one name, those that take as many arguments as a call gives.
// The others belong to another program of the project. If none does, all stay.
func fitting(frames []*plan.Frame, arguments int) []*plan.Frame {
	misfits := func(f *plan.Frame) bool {
		return f.Body.Params > arguments || f.Body.Params < arguments && !f.Contract().Type.Variadic
	}
	if len(frames) < 2 {
		return frames
	}
	if kept := slices.DeleteFunc(slices.Clone(frames), misfits); len(kept) > 0 {
		return kept
	}
	return frames
}
