package explain

// This file finds a function that seems to validate untrusted input, and that no line declares to do so:
//
//	if (!is_name(text)) return;
//	system(text);

import (
	"fmt"
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/track"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/report"
)

// inputOffers are the lines that remove an error about untrusted input.
func (r refusal) inputOffers() []report.Note {
	return append(r.declareValidator(), r.accept("or, if it is safe for a reason that flowcc cannot see, accept it")...)
}

// declareValidator looks for the last test of a call's answer that only one side leads on from to the error.
func (r refusal) declareValidator() []report.Note {
	b := track.NewProgram().Of(r.Body)
	for block := b.BlockOf(r.Instr) - 1; block >= 0; block-- {
		test, isSimple := b.TestOf(block, 0)
		call := b.Uncast(test.Of)
		if !isSimple || len(b.Blocks[block].Succs) != 2 || call.Op != ir.Call || !mayValidate(b.Callee(call)) {
			continue
		}
		argument := slices.IndexFunc(call.Extra.Args, r.carriesInput)
		ifTrue, ifFalse := r.comesAfter(b, block, 0), r.comesAfter(b, block, 1)
		if argument < 0 || ifTrue == ifFalse {
			continue
		}
		if ifFalse {
			test.Condition = test.Negated()
		}
		name := b.Callee(call).Name
		line := fmt.Sprintf("#pragma flowcc for(%s) cleans(%d) when(return %s %d)", name, argument+1, test.Relation, test.Value)
		return r.offerAt(b.Pos(call.At), "if '"+name+"' lets only safe values pass, say so in a policy header", inPolicy(line))
	}
	return nil
}

func mayValidate(f *ir.Function) bool {
	return f != nil && !f.System && !f.Nested && !f.Contract.Builtin
}

// carriesInput says whether a value is a variable that the input has come through.
func (r refusal) carriesInput(v ir.Value) bool {
	d := r.Body.DeclOf(v)
	return d != nil && (d == r.Body.DeclOf(r.Site.Value) || slices.ContainsFunc(r.Trail, func(hop violation.Hop) bool { return hop.Name == d.Name }))
}

// comesAfter says whether control can get to the error from one side of a branch, without passing the branch again.
func (r refusal) comesAfter(b *track.Body, block int32, side int) bool {
	found, start := false, b.Blocks[block].Succs[side]
	b.Search(start, b.Blocks[start].Start, b.Next, func(at ir.Value) bool {
		found = found || at == r.Instr
		return !found && at != b.Blocks[block].End-1
	})
	return found
}
