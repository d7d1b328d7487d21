package explain

// This file offers the narrowest release for an error.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/report"
)

// release offers to release one statement. If that only prints its function's
// parameter, all later callers would pass too, so the call is released instead.
func (r refusal) release() []report.Note {
	body, instr, value := r.Body, r.Instr, r.Site.Value
	for _, hop := range r.Trail {
		if hop.Kind != violation.PassedTo {
			continue
		}
		caller, call, arg := r.argumentAt(hop.At)
		if caller == nil || hop.Other != body.Name() || !prints(hop.Other) && !onlyHandsOn(body, value, hop.Name) {
			break
		}
		body, instr, value = caller, call, arg
	}
	if body == r.Body {
		return append(r.fix(r.releaseStatement()), r.releaseCall(body, instr)...)
	}
	advice := "if this release is intended, say so before this call, so that the others stay checked: " + r.declassify()
	return append(r.fixAt(body.Pos(body.At(value).Outer), advice), r.releaseCall(body, instr)...)
}

func (r refusal) releaseStatement() string {
	return "if this release is intended, say so before the statement: " + r.declassify()
}

// releaseCall offers a line for a policy header, if that covers no other call than this one.
func (r refusal) releaseCall(body *ir.Body, at ir.Value) []report.Note {
	call := body.At(at)
	if !r.Program.Whole || body.Func == nil || body.Func.Nested || call.Op != ir.Call || body.Callee(call) == nil {
		return nil
	}
	name := body.Callee(call).Contract.Name
	for i := range body.Instrs {
		if other := &body.Instrs[i]; other.Op == ir.Call && other.At != call.At && body.Callee(other) != nil && body.Callee(other).Contract.Name == name {
			return nil
		}
	}
	return r.fixAt(body.Pos(call.At), "or say so in a policy header: "+r.declassifyFor("for("+body.Name()+" calls "+name+") "))
}

// argumentAt finds the call that has an argument at a place.
func (e *Explainer) argumentAt(at ir.Pos) (body *ir.Body, call, arg ir.Value) {
	for _, b := range e.Program.Bodies {
		if b.Unit.Source != at.Source || at.First < b.Span.First || b.Span.Last < at.Last {
			continue
		}
		for i := range b.Instrs {
			if in := &b.Instrs[i]; in.Op == ir.Call {
				if j := slices.IndexFunc(in.Extra.Args, func(v ir.Value) bool { return b.At(v).Outer == at.Span }); j >= 0 {
					return b, ir.Value(i), in.Extra.Args[j]
				}
			}
		}
	}
	return nil, 0, 0
}

// onlyHandsOn says whether a value is a parameter, other than a struct, that the body has no other use for.
func onlyHandsOn(body *ir.Body, v ir.Value, parameter string) bool {
	d := violation.DeclOf(body, v)
	if d == nil || d.Name != parameter || d.Type.End().Record != nil {
		return false
	}
	uses := 0
	for i := range body.Instrs {
		if in := &body.Instrs[i]; in.Op == ir.Name && &in.Var.Decl == d {
			uses++
		}
	}
	return uses == 1
}
