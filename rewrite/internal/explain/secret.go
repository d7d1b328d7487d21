package explain

// This file gives the advice for a secret that leaks. Following it must never
// hide a later leak, so a function that may print is never offered trust.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// followIt offers the option program, after some words on a function.
func (r refusal) followIt(words string) []report.Note {
	return r.offer(words+"let flowcc follow the secret into it", inPolicy("#pragma flowcc enable_all(program)"))
}

func (r refusal) keepSecret() []report.Note {
	names := r.realNames()
	switch {
	case names.Empty():
		return r.fix("a parameter that takes any secrecy may reach only what the function's 'flow' directives name; add one, or name the secrecy with 'param'")
	case r.Derived == violation.ByLength:
		return r.offer("only its length gets here; if that is public, say so", inPolicy("#pragma flowcc reveal_length("+names.String()+") \"reason\""))
	case r.Derived == violation.ByEquality:
		return r.offer("only whether it equals something gets here; if that is public, say so", inPolicy("#pragma flowcc reveal_equality("+names.String()+") \"reason\""))
	case isCallersCallback(&r.Site):
		return r.fixAt(r.Body.Func.At, "if no other code calls '"+r.Body.Name()+"', remove it or make it static; else give its callback's type a contract")
	case r.Place != nil && r.Place.SharedMapping:
		return append(r.releaseStatement("map the memory with MAP_PRIVATE; or, "), r.releaseCall(r.Body, r.Instr)...)
	case r.Use == violation.Called && (r.Refused != nil || len(r.Callee.Params) == 0 || !mayBeTrusted(r.Callee)):
		return r.offer("make the call on every path; or, if the condition is public, say so before it", r.declassify())
	case r.isHandedOn() || r.Refused != nil || r.Callee == nil && r.Use == violation.Passed || r.writesStream():
		return r.release()
	case r.Use == violation.Passed || r.Use == violation.Called:
		return r.keepFromCallee(names)
	case r.Use == violation.Returned && r.Callee.Steps():
		return r.release()
	case r.Use == violation.Returned && r.Callee.Func != nil:
		return r.labelResult(names)
	case editable(r.Place):
		label := r.offerAt(r.Place.At, "if '"+r.Place.Name+"' may hold the secret, label it", r.atDeclaration(r.Place.At, pragmas("requires", names, "secrecy")...))
		return slices.Concat(label, r.releaseCall(r.Body, r.Instr), r.dropUncalled())
	}
	return append(r.releaseStatement("store it in a place that is labelled "+secrecyText(names)+"; or, "), r.releaseCall(r.Body, r.Instr)...)
}

func (r refusal) labelResult(names policy.Set) []report.Note {
	f := r.Callee.Func
	notes := r.offerAt(f.At, "if the result of "+r.function()+" is secret, declare that", r.atDeclaration(f.At, pragmas("return", names, "secrecy")...))
	if !r.Program.Whole || f.Nested {
		return notes
	}
	return append(notes, r.offerAt(f.At, "or say so in a policy header", inPolicy(pragmas("flowcc for("+f.Name+") return", names, "secrecy")...))...)
}

// dropUncalled names the other cause of a refusal at an entry's parameter: the entry may be dead code.
func (r refusal) dropUncalled() []report.Note {
	if r.Uncalled == nil || r.Uncalled.CalledFromOutside {
		return nil
	}
	return r.fixAt(r.Place.At, "'"+r.Place.Name+"' is a plain place because nothing in the program calls '"+r.Uncalled.Name+
		"'; if no other code does either, remove that function or make it static")
}

// writesStream says whether a function writes to something whose inside the program cannot see, such as a BIO.
// A label on that would let everything through it.
func (r refusal) writesStream() bool {
	if r.Use != violation.Written || r.Target == 0 {
		return false
	}
	record := r.Body.At(r.Target).Type.Pointee().Record
	return record != nil && !record.Complete
}

func (r refusal) keepFromCallee(names policy.Set) []report.Note {
	f := r.Callee.Func
	inSight := f != nil && (f.Defined || len(f.Bodies) > 0)
	switch {
	case f != nil && f.Pack != "" && !r.Callee.Annotated():
		return r.fix("the pack '" + f.Pack + "' knows what " + r.function() + " does; switch it on with FLOWCC_POLICY=" + f.Pack)
	case inSight && (f.Nested || f.Ambiguous):
		return r.release()
	case inSight && !r.Callee.Annotated() && !r.Program.Whole && !f.System:
		return append(r.followIt("the body of "+r.function()+" is in sight, so "), r.release()...)
	case !mayBeTrusted(r.Callee):
		return r.release()
	}
	at, advice, lines := r.trust(names)
	switch {
	case r.Program.Whole:
		return append(r.annotateCallee(at, advice, lines...), r.releaseCall(r.Body, r.Instr)...)
	case f == nil:
	case inSight && !slices.ContainsFunc(f.Bodies, func(b *ir.Body) bool { return b.Options.Has(annot.Body) }):
		lines = append(lines, "#pragma flowcc enable(body)")
	case !inSight && !f.System && !r.Callee.Annotated():
		return append(r.annotateCallee(at, advice, lines...), r.followIt("but if another of the project's files defines "+r.function()+", ")...)
	}
	return r.annotateCallee(at, advice, lines...)
}

// trust gives the annotation that lets the function take the argument, and where it would stand.
func (r refusal) trust(names policy.Set) (at ir.Pos, advice string, lines []string) {
	at, directive := r.paramPragma()
	if r.Slot != nil && r.Slot.Accepted != nil && r.Slot.AcceptedBy != nil {
		return at, "if " + r.function() + " keeps it secret, add a line to its annotation", pragmas(directive, names, "secrecy")
	}
	if source, target, found := r.transformation(); found {
		_, prefix := r.annotating()
		if prefix == "" {
			prefix = "flowcc "
		}
		line := "#pragma " + prefix + "flow(" + source.String() + " -> " + target.String() + ")"
		return at, "if " + r.function() + " only transforms it, declare where it goes", []string{line}
	}
	projection := "secrecy"
	if at.Source == nil || r.Program.Whole { // it has other callers
		projection += " or plain"
	}
	return at, "if " + r.function() + " keeps it secret, declare that", pragmas(directive, names, projection)
}

// transformation gives the flow that the argument is part of, if the function's declaration suggests that it only makes one thing of another.
func (r refusal) transformation() (source, target annot.Slot, found bool) {
	c := r.Callee
	if r.Use != violation.Passed || r.Slot == nil || r.Slot.Number == annot.Rest || c.Annotated() {
		return 0, 0, false
	}
	named := transforms(c.Name)
	other := func(writable bool) int {
		return slices.IndexFunc(c.Params, func(s *ir.Slot) bool {
			return s != r.Slot && s.Type != nil && s.Type.Indirect() && s.Writable == writable && s.Type.End().Record == nil
		})
	}
	if input := other(false); r.Slot.Writable && input >= 0 {
		return annot.Slot(input), r.Slot.Number, named
	} else if output := other(true); output >= 0 {
		return r.Slot.Number, annot.Slot(output), named
	}
	// A result that is used, of a function that is given nothing to write to, is made from its arguments.
	used := c.Result.Type.Kind != ir.Void && !r.Body.At(r.Instr).Is(ir.Discarded)
	return r.Slot.Number, annot.Result, used && (named || len(c.Params) == 1 && !r.Slot.Writable)
}
