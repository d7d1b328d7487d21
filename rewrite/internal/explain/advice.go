package explain

// This file says what to do about an error.

import (
	"strings"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// fix is advice that stands where the error does.
func (r refusal) fix(message string) []report.Note { return r.fixAt(ir.Pos{}, message) }

// fixAt is advice that stands at a declaration, if there is one.
func (r refusal) fixAt(at ir.Pos, message string) []report.Note {
	if at.Source == nil {
		at = r.Body.Pos(r.At())
	}
	return []report.Note{{Kind: report.Fix, Pos: r.Pos(at), Message: message}}
}

func (r refusal) fixes() []report.Note {
	switch r.Reason {
	case policy.Leak:
		return r.keepSecret()
	case policy.Control:
		if r.setsPointer() {
			return r.offer("choose between the data, not the pointers; or, if the condition is public, say so before it", r.declassify())
		}
		return r.keepSecret()
	case policy.StepDue, policy.WrongStep:
		if steps := r.steps(); steps != nil {
			return append(r.keepSequence(), report.Note{Kind: report.Fix, Pos: posOf(steps[0].By), Message: "pass it through " + listed(steps) + " first"})
		}
		return r.fix("no function is declared as that step; annotate one with '#pragma param " +
			r.From.Label.String() + "' and '#pragma return " + r.From.Next().Label.String() + "'")
	case policy.Unendorsed:
		return r.endorse()
	case policy.Exposed:
		return r.protect()
	case policy.Unnamed, policy.Alias:
		return r.labelValue()
	case policy.NotConstant:
		return r.fix("pass a literal, an enumerator or an expression of those")
	case policy.Mismatch:
		return r.accept("give the function and the pointer the same 'param' and 'return' annotations; " +
			"or, for a function that is only known at run time, accept it")
	case policy.Time:
		return r.keepTime()
	}
	switch r.Use {
	case violation.TooManyStates:
		return r.fixAt(r.Callee.Func.At, "annotate "+r.function()+", as with '#pragma flowcc flow(1 -> return)', so that it needs no inference")
	case violation.TooLarge, violation.OutOfWork:
		return r.fix("check the program in parts, or give its largest subsystem contracts, as with '#pragma flowcc flow(1 -> return)'")
	}
	return r.accept("write this in plainer C, or move the labelled data out of it; or accept it")
}

var idioms = [...]string{
	ir.ByBranch:    "compute both sides and select with a mask, as in b ^ (-bit & (a ^ b)), and loop a public number of times",
	ir.ByIndex:     "read every entry and keep the wanted one with a mask",
	ir.ByDivision:  "multiply and shift instead (Barrett or Montgomery reduction), or mask for a power of two",
	ir.BySize:      "use a public upper bound as the size",
	ir.ByLength:    "always process a public upper bound, and mask what is not wanted",
	ir.ByValue:     "compute this with masks and shifts instead of calling the library",
	ir.ByEarlyExit: "visit every byte of a public length, as in diff |= a[i] ^ b[i]",
	ir.ByOwnLoop:   "gather the differences of all bytes, as in diff |= a[i] ^ b[i], and test that after the loop",
}

func (r refusal) keepTime() []report.Note {
	if r.Tag {
		advice := r.fix("compare it in constant time, as CRYPTO_memcmp, sodium_memcmp and mbedtls_ct_memcmp do")
		return append(advice, r.accept("or, if no forger can time it, accept it")...)
	}
	delay := r.Delay
	if r.Refused != nil {
		delay = r.Refused.Delay
	}
	return append(r.offer(idioms[delay]+"; or, if this value is public, say so", r.declassify()), r.releaseCall(r.Body, r.Instr)...)
}

// editable says whether a declaration has a name, and is in one of the user's own files.
func editable(d *ir.Decl) bool { return d != nil && d.Name != "" && d.At.Source != nil && !d.System }

// annotating gives where the user can annotate the function or pointer that is
// called, and how such a line starts. The place is nowhere for a library's function.
func (r refusal) annotating() (at ir.Pos, prefix string) {
	if f := r.Callee.Func; f != nil && (f.System || f.At.Source == nil) {
		return ir.Pos{}, "flowcc for(" + f.Name + ") "
	} else if f != nil {
		return f.At, ""
	}
	if pointer := r.Body.DeclOf(r.Body.At(r.Instr).X); pointer != nil {
		at = pointer.At
	}
	return at, ""
}

// paramPragma is the directive that annotates the parameter, and where the user can write it.
func (r refusal) paramPragma() (ir.Pos, string) {
	at, directive := r.annotating()
	directive += "param"
	if r.Slot != nil && (r.Slot.Number != annot.Rest || r.Callee.Type.Variadic) {
		directive += "(" + r.Slot.Number.String() + ")"
	}
	return at, directive
}

// keepSequence offers to label the place that a value with steps left was stored in.
func (r refusal) keepSequence() []report.Note {
	if d := r.Place; r.Use != violation.Passed && editable(d) && d.By == nil {
		return r.offerAt(d.At, "if '"+d.Name+"' is to hold it until then, label it", r.atDeclaration(d.At, "#pragma requires "+r.From.String()))
	}
	return nil
}

func (r refusal) endorse() []report.Note {
	vouch := r.atStatement("#pragma flowcc endorse(" + r.Names.String() + ") \"reason\"")
	return r.offer(r.howToEndorse()+"; or, if it is checked some other way, say so before the statement", vouch)
}

func (r refusal) howToEndorse() string {
	givers := r.givers(r.Names)
	switch {
	case r.Use == violation.Filled:
		return "read into a plain buffer and check it"
	case givers == nil:
		return "pass it through a function annotated '" + strings.Join(pragmas("return", r.Names, "integrity"), " and ") + "'"
	case givers[0].By.Kind == annot.Ensures && givers[0].By.When != nil:
		return "call " + listed(givers) + " on it first, and go on only if the answer says that it passed"
	case givers[0].By.Kind == annot.Ensures:
		return "call " + listed(givers) + " on it first, on every path"
	}
	return "get it from " + listed(givers) + " on every path"
}

func (r refusal) protect() []report.Note {
	switch {
	case r.Use != violation.Passed && editable(r.Place):
		return r.offer("make the pointer a pointer to const, or label it too", r.atDeclaration(r.Place.At, pragmas("requires", r.Names, "integrity")...))
	case r.Use != violation.Passed:
		return r.fix("make the pointer a pointer to const, or label it " + endorsementText(r.Names) + " too")
	case r.Slot.Ensures != nil:
		return r.fix("take the annotation off the variable: flowcc follows the endorsements of a local by itself")
	}
	at, directive := r.paramPragma()
	advice := "make the parameter a pointer to const; or, if " + r.function() + " keeps the data valid, declare that"
	return r.annotateCallee(at, advice, pragmas(directive, r.Names, "integrity")...)
}

// annotateCallee offers lines for what is called, at the place that annotating has given. A pointer with no name has none.
func (r refusal) annotateCallee(at ir.Pos, advice string, lines ...string) []report.Note {
	notes := r.offerAt(at, advice, r.atDeclaration(at, lines...))
	if at.Source == nil && r.Callee.Func == nil {
		notes[0].Offer = nil
	}
	return notes
}

func (r refusal) labelValue() []report.Note {
	otherwise := "; or make the pointer a pointer to const"
	if r.Reason == policy.Unnamed {
		otherwise = "; or, if plain data is welcome there, add 'or plain' to the parameter's annotation"
	}
	d := r.Value
	if !editable(d) {
		return r.fix("use data that is labelled " + secrecyText(r.Names) + otherwise)
	}
	notes := r.offerAt(d.At, "if '"+d.Name+"' is meant to hold the secret, label it", r.atDeclaration(d.At, pragmas("requires", r.realNames(), "secrecy")...))
	notes[0].Message += otherwise
	return notes
}
