package flow

// This file makes the notes of a refused site: where the labels come from, and
// what to do.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/report"
)

// background gives the notes that lead back to the annotations.
func (r *refusal) background() []report.Note {
	notes, throughCalls := r.trail(r.relevantOrigins(), r.Names)
	if !throughCalls {
		notes = append(r.callers(), notes...)
	}
	add := func(by *annot.Directive, message string) {
		if by != nil && !slices.ContainsFunc(notes, func(n report.Note) bool {
			return n.Pos.Tokens == nil && n.Pos.File == by.Pos.File && n.Pos.Line == by.Pos.Line
		}) {
			notes = append(notes, report.Note{Kind: report.Origin, Pos: by.Pos, Message: message})
		}
	}
	switch {
	case r.misfit != nil:
		add(r.misfit.function.At, quoted(r.misfit.function.Name(), "the function")+" is annotated here")
		add(r.misfit.pointer.At, "the pointer is annotated here")
	case r.kind == asArgument && r.slot.Accepted != nil && r.slot.At != nil && (!r.slot.At.Pos.Builtin || r.Reason != policy.Leak):
		add(r.slot.At, r.destination()+" takes: "+r.slot.Accepted.String())
	case r.place.entity != nil && r.place.entity.by != nil:
		add(r.place.entity.by, quoted(r.place.entity.name, "the place")+" is labelled here")
	case r.Reason == policy.Unendorsed || r.Reason == policy.Alias:
		more, _ := r.trail(concat(r.place.origins, r.place.parts.origins()), r.Names)
		notes = append(notes, more...)
	}
	return notes
}

// relevantOrigins are the value's origins, if they tell of the names at fault.
func (r *refusal) relevantOrigins() []*origin {
	all := concat(r.value.origins, r.value.parts.origins())
	switch r.Reason {
	case policy.Unendorsed, policy.Unnamed, policy.Alias, policy.NotConstant, policy.Mismatch:
		if len(all) > 0 && all[0].kind == ensureHop {
			return all[:1]
		}
		return nil
	}
	return all
}

// callers gives the chain of calls that led inference into this function.
func (r *refusal) callers() []report.Note {
	var notes []report.Note
	for inst := r.inst; inst.caller != nil && len(notes) < maxHops; inst = inst.caller {
		notes = append(notes, report.Note{Kind: report.Hop, Pos: r.File.Pos(inst.calledAt), Message: "'" + inst.def.Object.Name + "' is called from here"})
	}
	return notes
}

func (r *refusal) fix(at lex.Index, message string) []report.Note {
	span := r.at
	if at != lex.None {
		span = lex.At(at)
	}
	return []report.Note{{Kind: report.Fix, Pos: r.File.Pos(span), Message: message}}
}

func (r *refusal) fixes() []report.Note {
	switch r.Reason {
	case policy.Leak:
		return r.keepSecret()
	case policy.Control:
		if r.kind != asCalled && r.kind != asReturned && r.place.typ != nil && r.place.typ.Address() {
			return r.fix(lex.None, "choose between the data, not the pointers; or, if the condition is public, say so before it: "+r.declassify())
		}
		return r.keepSecret()
	case policy.StepDue, policy.WrongStep:
		if steps := r.steps(); steps != nil {
			return append(r.keepSequence(), report.Note{Kind: report.Fix, Pos: steps[0].By.Pos, Message: "pass it through " + listed(steps) + " first"})
		}
		return r.fix(lex.None, "no function is declared as that step; annotate one with '#pragma param "+
			r.from.Label.String()+"' and '#pragma return "+r.from.Next().Label.String()+"'")
	case policy.Unendorsed:
		return r.endorse()
	case policy.Exposed:
		return r.protect()
	case policy.Unnamed, policy.Alias:
		return r.labelValue()
	case policy.NotConstant:
		return r.fix(lex.None, "pass a literal, an enumerator or an expression of those")
	case policy.Mismatch:
		return r.fix(lex.None, "give the function and the pointer the same 'param' and 'return' annotations; "+
			"or, for a function that is only known at run time, accept it: #pragma flowcc ignore(flow-label) \"reason\"")
	case policy.Time:
		return r.fix(lex.None, idioms[r.delay]+"; or, if this value is public, say so: "+r.declassify())
	}
	if r.kind == asTooManyCopies {
		return r.fix(r.callee.Func.At, "annotate "+r.function()+", as with '#pragma flowcc flow(1 -> return)', so that it needs no inference")
	}
	return r.fix(lex.None, "write this in plainer C, or move the labelled data out of it; or accept it: #pragma flowcc ignore(flow-unchecked) \"reason\"")
}

var idioms = [...]string{
	byBranch:    "compute both sides and select with a mask, as in b ^ (-bit & (a ^ b)), and loop a public number of times",
	byIndex:     "read every entry and keep the wanted one with a mask",
	byDivision:  "multiply and shift instead (Barrett or Montgomery reduction), or mask for a power of two",
	bySize:      "use a public upper bound as the size",
	byLength:    "always process a public upper bound, and mask what is not wanted",
	byValue:     "compute this with masks and shifts instead of calling the library",
	byEarlyExit: "visit every byte of a public length, as in diff |= a[i] ^ b[i]",
}

// realNames are the names at fault that an annotation can spell.
func (r *refusal) realNames() policy.Set {
	return policy.SetOf(slices.DeleteFunc(r.Names.Names(), func(name string) bool { return strings.HasPrefix(name, standInPrefix) })...)
}

func (r *refusal) declassify() string {
	return "#pragma flowcc declassify(" + r.realNames().String() + ") \"reason\""
}

// pragmas spells one annotation for each name, since a line holds one label.
func pragmas(directive string, names policy.Set, projection string) string {
	var lines []string
	for name := range names.All() {
		lines = append(lines, "#pragma "+directive+" "+name+":"+projection)
	}
	return strings.Join(lines, " and ")
}

// editable gives a declaration if it is in one of the user's own files.
func (r *refusal) editable(at lex.Index) bool {
	if at == lex.None {
		return false
	}
	_, system := r.File.Source(at)
	return !system
}

// calleeAt is the declaration of the function or function pointer that is called.
func (r *refusal) calleeAt() lex.Index {
	if r.callee.Func != nil {
		return r.callee.Func.At
	}
	if r.called.pointer != nil {
		return r.called.pointer.at
	}
	return lex.None
}

// paramPragma is the directive that annotates the parameter, from where the user can write it.
func (r *refusal) paramPragma() (lex.Index, string) {
	directive := "param"
	if r.slot != nil && (r.slot.Number != annot.Rest || r.callee.Type.Sig.Variadic) {
		directive += "(" + r.slot.Number.String() + ")"
	}
	if at := r.calleeAt(); r.editable(at) || r.callee.Func == nil {
		return at, directive
	}
	return lex.None, "flowcc for(" + r.callee.Func.Name + ") " + directive
}

func (r *refusal) keepSecret() []report.Note {
	names, e := r.realNames(), r.place.entity
	release := "if this release is intended, say so before the statement: " + r.declassify()
	switch {
	case names.Empty():
		return r.fix(lex.None, "a parameter that takes any secrecy may reach only what the function's 'flow' directives name; add one, or name the secrecy with 'param'")
	case r.kind == asCalled && (r.callee.Builtin || len(r.callee.Params) == 0):
		return r.fix(lex.None, "make the call on every path; or, if the condition is public, say so before it: "+r.declassify())
	case r.kind == asArgument && !r.callee.Annotated() && r.PackFor(r.callee.Name()) != "":
		pack := r.PackFor(r.callee.Name())
		return r.fix(lex.None, "the pack '"+pack+"' knows what "+r.function()+" does; switch it on with FLOWCC_POLICY="+pack)
	case r.kind == asArgument && r.callee.Builtin:
		return r.fix(lex.None, release)
	case r.kind == asArgument || r.kind == asCalled:
		at, directive := r.paramPragma()
		if r.slot != nil && r.slot.Accepted != nil && r.slot.At != nil {
			return r.fix(at, "if "+r.function()+" keeps it secret, add that to its annotation: or "+secrecyText(names))
		}
		projection := "secrecy"
		if at == lex.None { // a library's function has other callers
			projection += " or plain"
		}
		return r.fix(at, "if "+r.function()+" keeps it secret, declare that: "+pragmas(directive, names, projection))
	case r.kind == asReturned && r.callee.Steps():
		return r.fix(lex.None, release)
	case r.kind == asReturned:
		return r.fix(r.callee.Func.At, "if the result of "+r.function()+" is secret, declare that: "+pragmas("return", names, "secrecy"))
	case e != nil && e.name != "" && r.editable(e.at):
		return r.fix(e.at, "if '"+e.name+"' may hold the secret, label it: "+pragmas("requires", names, "secrecy"))
	}
	return r.fix(lex.None, "store it in a place that is labelled "+secrecyText(names)+"; or, "+release)
}

// keepSequence offers to label the place that a value with steps left was stored in.
func (r *refusal) keepSequence() []report.Note {
	if e := r.place.entity; r.kind != asArgument && e != nil && e.by == nil && r.editable(e.at) {
		return r.fix(e.at, "if '"+e.name+"' is to hold it until then, label it: #pragma requires "+r.from.String())
	}
	return nil
}

func (r *refusal) endorse() []report.Note {
	vouch := "if it is checked some other way, say so before the statement: #pragma flowcc endorse(" + r.Names.String() + ") \"reason\""
	givers := r.Givers(r.Names.Names()[0])
	switch {
	case r.kind == asFilled:
		return r.fix(lex.None, "read into a plain buffer and check it; or, "+vouch)
	case givers == nil:
		return r.fix(lex.None, "pass it through a function annotated '"+pragmas("return", r.Names, "integrity")+"'; or, "+vouch)
	case givers[0].By.Kind == annot.Ensures:
		return r.fix(lex.None, "call "+listed(givers)+" on it first, on every path; or, "+vouch)
	}
	return r.fix(lex.None, "get it from "+listed(givers)+" on every path; or, "+vouch)
}

func (r *refusal) protect() []report.Note {
	if r.kind != asArgument {
		return r.fix(lex.None, "make the pointer a pointer to const, or label it too: "+pragmas("requires", r.Names, "integrity"))
	}
	if r.slot.Ensures != nil {
		return r.fix(lex.None, "take the annotation off the variable: flowcc follows the endorsements of a local by itself")
	}
	at, directive := r.paramPragma()
	return r.fix(at, "make the parameter a pointer to const; or, if "+r.function()+" keeps the data valid, declare that: "+pragmas(directive, r.Names, "integrity"))
}

func (r *refusal) labelValue() []report.Note {
	otherwise := "; or make the pointer a pointer to const"
	if r.Reason == policy.Unnamed {
		otherwise = "; or, if plain data is welcome there, add 'or plain' to the parameter's annotation"
	}
	if e := r.value.entity; e != nil && e.name != "" && r.editable(e.at) {
		return r.fix(e.at, "if '"+e.name+"' is meant to hold the secret, label it: "+pragmas("requires", r.realNames(), "secrecy")+otherwise)
	}
	return r.fix(lex.None, "use data that is labelled "+secrecyText(r.Names)+otherwise)
}
