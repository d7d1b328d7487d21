package lower

// This file lowers what is said of untrusted input.

import (
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/ir"
)

func (l *lowerer) inputs(terms []sema.InputTerm) ir.Inputs {
	var list ir.Inputs
	for _, t := range terms {
		list = append(list, ir.Input{Kind: t.Kind, Slot: t.Slot, Members: t.At.Members, By: l.annotation(t.At)})
	}
	return list
}

// startsCommand says whether a value is the literal "-c", after which a shell takes its command.
func startsCommand(in *ir.Instr) bool {
	return in.Op == ir.Const && in.Extra != nil && in.Extra.Text == ir.CommandOption
}
