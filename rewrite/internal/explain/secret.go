package explain

// This file gives the advice for a secret that leaks. Following it must never
// hide a later leak, so a function that may print is never offered trust.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/report"
	"flowcc/rewrite/internal/violation"
)

func (r refusal) keepSecret() []report.Note {
	names := r.realNames()
	switch {
	case names.Empty():
		return r.fix("a parameter that takes any secrecy may reach only what the function's 'flow' directives name; add one, or name the secrecy with 'param'")
	case r.Derived == violation.ByLength:
		return r.fix("only its length gets here; if that is public, say so: #pragma flowcc reveal_length(" + names.String() + ") \"reason\"")
	case r.Derived == violation.ByEquality:
		return r.fix("only whether it equals something gets here; if that is public, say so: #pragma flowcc reveal_equality(" + names.String() + ") \"reason\"")
	case r.Use == violation.Called && (r.Refused != nil || len(r.Callee.Params) == 0 || !r.mayBeTrusted()):
		return r.fix("make the call on every path; or, if the condition is public, say so before it: " + r.declassify())
	case r.Refused != nil || r.Callee == nil && r.Use == violation.Passed:
		return r.fix(r.release())
	case r.Use == violation.Passed || r.Use == violation.Called:
		return r.keepFromCallee(names)
	case r.Use == violation.Returned && r.Callee.Steps():
		return r.fix(r.release())
	case r.Use == violation.Returned && r.Callee.Func != nil:
		return r.fixAt(r.Callee.Func.At, "if the result of "+r.function()+" is secret, declare that: "+pragmas("return", names, "secrecy"))
	case editable(r.Place):
		return r.fixAt(r.Place.At, "if '"+r.Place.Name+"' may hold the secret, label it: "+pragmas("requires", names, "secrecy"))
	}
	return r.fix("store it in a place that is labelled " + secrecyText(names) + "; or, " + r.release())
}

// release is the narrowest release: that of one statement.
func (r refusal) release() string {
	where := "before the statement"
	if r.Program.Whole && r.Use == violation.Passed && r.Callee != nil && r.Callee.Name != "" && r.Body.Func != nil {
		where = "in a policy header after 'for(" + r.Body.Name() + " calls " + r.Callee.Name + ")', or " + where
	}
	return "if this release is intended, say so " + where + ": " + r.declassify()
}

func (r refusal) keepFromCallee(names policy.Set) []report.Note {
	f := r.Callee.Func
	at, directive := r.paramPragma()
	switch {
	case f != nil && f.Pack != "" && !r.Callee.Annotated():
		return r.fix("the pack '" + f.Pack + "' knows what " + r.function() + " does; switch it on with FLOWCC_POLICY=" + f.Pack)
	case f != nil && f.Defined && !r.Callee.Annotated() && !r.Program.Whole && !f.Nested && !f.Ambiguous:
		return r.fix("the body of " + r.function() + " is in sight, so let flowcc follow the secret into it: #pragma flowcc enable_all(program)")
	case !r.mayBeTrusted():
		return r.fix(r.release())
	case r.Slot != nil && r.Slot.Accepted != nil && r.Slot.AcceptedBy != nil:
		return r.fixAt(at, "if "+r.function()+" keeps it secret, add that to its annotation: or "+secrecyText(names))
	}
	if target, transforms := r.transformsTo(); transforms {
		_, prefix := r.annotating()
		if prefix == "" {
			prefix = "flowcc "
		}
		return r.fixAt(at, "if "+r.function()+" only transforms it, declare where it goes: #pragma "+prefix+"flow("+r.Slot.Number.String()+" -> "+target.String()+")")
	}
	projection := "secrecy"
	if at.Source == nil || r.Program.Whole { // it has other callers
		projection += " or plain"
	}
	return r.fixAt(at, "if "+r.function()+" keeps it secret, declare that: "+pragmas(directive, names, projection))
}

// mayBeTrusted says whether nothing in the function's declaration suggests that it prints what it gets, or hands it on.
func (r refusal) mayBeTrusted() bool {
	c := r.Callee
	if c.Builtin || c.Type.Variadic || hasWord(c.Name, printWords) {
		return false
	}
	return !slices.ContainsFunc(c.Params, func(s *ir.Slot) bool {
		return s.Type != nil && (s.Type.IsCode() || s.Type.Number == ir.VaList || s.Type.End().Record != nil && strings.Contains(s.Type.End().Record.Name, "FILE")) ||
			hasWord(s.Name, []string{"fmt", "format"})
	})
}

var (
	printWords = []string{
		"log", "logger", "syslog", "print", "println", "printf", "puts", "put", "trace", "debug", "dbg", "dump", "hexdump", "show", "say", "display",
		"warn", "warning", "error", "err", "info", "notice", "fatal", "die", "panic", "report", "echo", "output", "emit",
	}
	transformWords = []string{
		"encode", "decode", "escape", "unescape", "quote", "hex", "base64", "b64", "convert", "copy", "dup", "trim", "strip", "lower", "upper",
		"swap", "pack", "unpack", "parse", "to", "from", "length", "len", "checksum", "crc",
	}
)

// hasWord says whether a name has one of the words, between underscores or changes of case.
func hasWord(name string, words []string) bool {
	var spaced strings.Builder
	for i, c := range name {
		if i > 0 && 'A' <= c && c <= 'Z' && 'a' <= name[i-1] && name[i-1] <= 'z' {
			spaced.WriteByte('_')
		}
		spaced.WriteRune(c)
	}
	return slices.ContainsFunc(strings.Split(strings.ToLower(spaced.String()), "_"), func(word string) bool { return slices.Contains(words, word) })
}

// transformsTo gives where the argument goes, if the function's declaration suggests that it only makes something of it.
func (r refusal) transformsTo() (annot.Slot, bool) {
	c := r.Callee
	if r.Use != violation.Passed || r.Slot == nil || r.Slot.Number == annot.Rest || c.Annotated() {
		return 0, false
	}
	named := hasWord(c.Name, transformWords)
	if i := slices.IndexFunc(c.Params, func(s *ir.Slot) bool { return s != r.Slot && s.Writable && s.Type.End().Record == nil }); i >= 0 {
		return c.Params[i].Number, named
	}
	// A result that is used, of a function that is given nothing to write to, is made from its arguments.
	used := c.Result.Type.Kind != ir.Void && !r.Body.At(r.Instr).Is(ir.Discarded)
	return annot.Result, used && (named || len(c.Params) == 1 && !r.Slot.Writable)
}
