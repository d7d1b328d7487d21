package explain

// This file words what outside objects, such as C++ and assembly, have to do with an error.

import (
	"slices"

	"flowcc/rewrite/internal/flow/check"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/report"
)

// Exposure words a secret in a global that outside code has.
func (e *Explainer) Exposure(x check.Exposure) report.Finding {
	name, label := "'"+x.Var.Name+"'", " ("+secrecyText(x.Names)+")"
	holder := "'" + x.Object + "' refers to it"
	advice := "make '" + x.Var.Name + "' static, and let that code call C functions that do the work"
	switch {
	case x.Asm != nil:
		holder = "the text of an asm in '" + x.Asm.Name + "' names it"
		advice = "give it to the asm as an operand, which flowcc follows"
	case x.Defined:
		holder = "'" + x.Object + "' defines it"
		advice = "define '" + x.Var.Name + "' in C, and let that code call C functions that do the work"
	}
	if x.Asm == nil {
		advice += "; or, if you trust that code with it, name the object in FLOWCC_OUTSIDE"
	}
	subject := "the global " + name + " holds a secret" + label
	if x.Called {
		subject = "a function behind the global " + name + " is given a secret" + label
	}
	pos := e.Pos(x.Var.At)
	return report.Finding{
		Code: report.Unchecked, Pos: pos, Message: subject + ", but " + holder + ", and flowcc cannot check that code",
		Notes:  append(refusal{Explainer: e}.trail(x.Trail), report.Note{Kind: report.Fix, Pos: pos, Message: advice}),
		Labels: x.Names.Names(), Sink: x.Var.Name,
	}
}

// outsideCaller names the object that makes a function an entry, if the place that refuses is its result or its parameter.
func (r refusal) outsideCaller() []report.Note {
	if len(r.Program.Callers) == 0 {
		return nil
	}
	for _, b := range r.Program.Bodies {
		object := r.Program.Callers[b.Func]
		returned := r.Use == violation.Returned && r.Callee != nil && r.Callee.Func == b.Func
		written := slices.ContainsFunc(b.Locals[:b.Params], func(param *ir.Var) bool { return &param.Decl == r.Place })
		if object != "" && (returned || written) {
			return r.fixAt(b.Func.At, "'"+object+"' can call '"+b.Name()+"', and is outside code; it gets a secret only where an annotation says so")
		}
	}
	return nil
}
