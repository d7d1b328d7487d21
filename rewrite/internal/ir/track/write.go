package track

// This file says what a call does to the data behind an argument.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// Write is how much of some data is changed.
type Write uint8

// The writes.
const (
	Leaves Write = iota
	// Cuts stores only constants, as strtok does, or a function that takes off a newline.
	Cuts
	Fills
)

type parameter struct {
	body   *ir.Body
	number int
}

// Writes says what a call does behind argument i.
func (p *Program) Writes(b *Body, call *ir.Instr, i int) Write {
	callee, t := b.Callee(call), b.At(call.Extra.Args[i]).Type
	contract := b.ContractOf(call)
	switch slot := contract.Param(i); {
	case !t.Indirect():
	case callee.Facts().Is(library.Splits) && slot.Writable:
		return Cuts
	case slot.Target || slot.Fills:
		return Fills
	case callee != nil && len(callee.Bodies) > 0 && !contract.Builtin && i < callee.Bodies[0].Params:
		return p.writesBehind(parameter{callee.Bodies[0], i})
	case slot.Writable && (!contract.Builtin || slot.Ensures != nil):
		return Fills
	}
	return Leaves
}

func (p *Program) writesBehind(param parameter) Write {
	if known, found := p.writes[param]; found {
		return known
	}
	p.writes[param] = Leaves
	b := p.Of(param.body)
	object, most := b.BehindParam(param.number), Leaves
	for at := 1; at < len(b.Instrs) && most != Fills; at++ {
		switch in := &b.Instrs[at]; {
		case in.Op == ir.Store && !b.Resolve(b.Place(in.X)).Within(object):
		case in.Op == ir.Store && b.Uncast(in.Y).Op == ir.Const:
			most = Cuts
		case in.Op == ir.Store:
			most = Fills
		case in.Op == ir.Call:
			for i, arg := range in.Extra.Args {
				if b.Object(arg).Within(object) {
					most = max(most, p.Writes(b, in, i))
				}
			}
		}
	}
	p.writes[param] = most
	return most
}
