package flow

// This file words a refused site: what flowed where.

import (
	"slices"
	"strconv"
	"strings"

	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/report"
	"flowcc/rewrite/internal/sema"
)

// Explain words a site that the rules do not grant.
func (s *Site) Explain() report.Finding {
	r := s.refusal
	f := report.Finding{Code: r.Code, Pos: r.File.Pos(r.at), Message: r.message()}
	if r.inst.def != nil {
		f.Function = r.inst.def.Object.Name
	}
	f.Notes = append(r.background(), r.fixes()...)
	return f
}

// Code is the error code of a site that the rules do not grant, and At its place.
func (s *Site) Code() (report.Code, lex.Span) { return s.refusal.Code, s.refusal.at }

// longestQuote is the most source text that a message repeats.
const longestQuote = 48

// spelt quotes a span of the user's code. What a macro made of it may be too
// long or too strange to help.
func (r *refusal) spelt(s lex.Span) string {
	for s.Last > s.First && r.File.Sym(s.First) == lex.LParen && r.File.Partner(s.First) == s.Last {
		s = lex.Span{First: s.First + 1, Last: s.Last - 1}
	}
	text, fits := r.File.Quote(s, longestQuote)
	if !fits || s.Last == 0 || s.First != s.Last && strings.Contains(text, "__") {
		return ""
	}
	return "'" + text + "'"
}

// subject names the value.
func (r *refusal) subject() string {
	if text := r.spelt(r.at); text != "" {
		return text
	}
	// The last hop is the annotation. Those before it may be a macro's own locals.
	if hops := hopsOf(r.value.origins, r.Names); len(hops) > 0 && hops[len(hops)-1].name != "" {
		return "value made from '" + hops[len(hops)-1].name + "'"
	}
	return "value"
}

// thing is subject as it stands without an adjective.
func (r *refusal) thing() string {
	if subject := r.subject(); subject[0] != '\'' {
		return "this " + subject
	}
	return r.subject()
}

func (r *refusal) secret() string {
	return "secret " + r.subject() + " (" + secrecyText(r.Names) + ")"
}

func secrecyText(names policy.Set) string {
	var parts []string
	for name := range names.All() {
		if number, standsIn := strings.CutPrefix(name, standInPrefix); standsIn {
			parts = append(parts, "whatever secrecy parameter "+strings.TrimSuffix(number, ")")+" is given")
		} else {
			parts = append(parts, name+":secrecy")
		}
	}
	return strings.Join(parts, ", ")
}

func endorsementText(names policy.Set) string { return policy.Label{Endorsed: names}.String() }

// function names the function that is called, or that returns.
func (r *refusal) function() string {
	if name := r.callee.Name(); name != "" {
		return "'" + name + "'"
	}
	if text := r.spelt(r.called.span); text != "" {
		return text
	}
	return "a function pointer"
}

// destination names the place.
func (r *refusal) destination() string {
	switch r.kind {
	case asReturned:
		return "the result of " + r.function()
	case asArgument:
		if r.slot.Number == annot.Rest {
			return "an argument of " + r.function()
		}
		return "parameter " + r.slot.Number.String() + " of " + r.function()
	}
	if text := r.spelt(r.target); text != "" {
		return text
	}
	if r.place.entity != nil {
		return quoted(r.place.entity.name, "a place")
	}
	return "a place"
}

// motion says what is done with the value.
func (r *refusal) motion() string {
	switch r.kind {
	case asArgument:
		return "is passed to " + r.function()
	case asReturned:
		return "is returned from " + r.function()
	case asWritten:
		return "is written by " + r.function() + " to " + r.destination()
	case asOperand:
		return "is used in arithmetic"
	}
	return "is stored in " + r.destination()
}

func (r *refusal) message() string {
	switch r.Reason {
	case policy.Leak:
		return r.leak()
	case policy.StepDue, policy.WrongStep:
		return r.outOfSequence()
	case policy.Unendorsed:
		return r.unendorsed()
	case policy.Exposed:
		if r.slot != nil && r.slot.Ensures != nil {
			return r.function() + " takes the endorsement " + endorsementText(r.Names) + " from " + r.thing() + ", which is annotated with it"
		}
		return "endorsed " + r.subject() + " (" + endorsementText(r.Names) + ") " + r.motion() + ", which could then change it without vouching for it"
	case policy.Unnamed:
		return r.thing() + " lacks the label " + secrecyText(r.Names) + " that " + r.destination() + " asks for"
	case policy.NotConstant:
		return r.thing() + " " + r.motion() + ", which takes only: " + r.slot.Accepted.String()
	case policy.Alias:
		return r.thing() + " lacks the label " + secrecyText(r.Names) + " of " + r.destination() + ", so a secret written through that pointer would reach it"
	case policy.Mismatch:
		return r.mismatch()
	case policy.Control:
		return r.implicit()
	case policy.Time:
		return r.secret() + " " + r.delayText()
	}
	return r.unchecked()
}

func (r *refusal) leak() string {
	switch r.kind {
	case asIndexed:
		return "a secret (" + secrecyText(r.Names) + ") chooses where " + r.destination() + " is written, but the data there lacks that label"
	case asArgument:
		if r.slot.Accepted == nil && r.callee.Mentions.Meets(r.Names) || r.callee.Builtin && r.callee.Func.Type.Sig.Prototype && takesAny(r.callee) {
			return r.secret() + " is passed as " + r.destination() + ", which is not trusted with it"
		}
		return r.secret() + " " + r.motion() + ", which is not trusted with it"
	case asReturned:
		return r.secret() + " " + r.motion() + ", whose result lacks that label"
	}
	if r.lacking {
		return r.secret() + " " + r.motion() + ", whose pointer may have been copied from data without that label"
	}
	return r.secret() + " " + r.motion() + ", which lacks that label"
}

func (r *refusal) unendorsed() string {
	wanted := endorsementText(r.Names)
	switch {
	case r.kind == asFilled || r.kind == asWritten && r.at == r.target:
		return r.function() + " writes data without the endorsement " + wanted + " to " + r.destination() + ", which requires it"
	case r.updates:
		return "this change to " + r.destination() + " loses the endorsement " + wanted + " that it requires"
	case len(r.value.others) > 0 || r.lostOnSomePath():
		return r.thing() + " does not on every path have the endorsement " + wanted + " that " + r.destination() + " requires"
	}
	return r.thing() + " lacks the endorsement " + wanted + " that " + r.destination() + " requires"
}

func (r *refusal) lostOnSomePath() bool {
	return len(r.value.origins) > 0 && r.value.origins[0].kind == storedHop && r.value.origins[0].names.Meets(r.Names)
}

func (r *refusal) outOfSequence() string {
	text := r.thing() + " (" + r.from.String() + ") " + r.motion()
	if r.Reason == policy.WrongStep {
		text += ", which is a step to " + r.callee.Result.Own.Policy.Label.String()
	}
	text += ", but its step from " + r.from.Label.String() + " to " + r.from.Next().Label.String() + " is due"
	if steps := r.steps(); steps != nil {
		text += ", by " + listed(steps)
	}
	return text
}

// steps lists the functions that perform the step that is due.
func (r *refusal) steps() []sema.Giver {
	var steps []sema.Giver
	next := r.from.Next().Names()
	for name := range next.All() {
		for _, g := range r.Givers(name) {
			if g.Contract != nil && g.Contract.Result.Own.Policy.Names() == next && g.Contract.Steps() && g.Contract.Mentions.Meets(r.from.Names()) {
				steps = append(steps, g)
			}
		}
		break
	}
	return steps
}

func listed(givers []sema.Giver) string {
	const most = 4
	var names []string
	for _, g := range givers[:min(len(givers), most)] {
		names = append(names, "'"+g.Name+"'")
	}
	if len(givers) > most {
		names = append(names, strconv.Itoa(len(givers)-most)+" more")
	}
	if len(names) == 1 {
		return names[0]
	}
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}

func (r *refusal) mismatch() string {
	m := r.misfit
	name := quoted(m.function.Name(), r.thing())
	if m.slot.Number == annot.Result {
		return name + " does not fit " + r.destination() + ": its result is " + m.slot.Place.Policy.String() +
			", and that of the pointer is " + m.pointer.Result.Place.Policy.String()
	}
	start := name + " does not fit " + r.destination() + ": its parameter " + m.slot.Number.String()
	own, promised := takesText(m.slot), takesText(m.pointer.Slot(m.slot.Number))
	switch {
	case m.slot.Type != nil && isCode(m.slot.Type):
		return start + " does not take the functions that the pointer's does"
	case own == promised && r.passesSecretStruct(m.pointer):
		return start + " would get a struct with secret members under another type"
	}
	return start + " takes " + own + ", and that of the pointer takes " + promised
}

func (a *analysis) passesSecretStruct(pointer *sema.Contract) bool {
	return slices.ContainsFunc(pointer.Params, func(s *sema.Slot) bool {
		return s.Type != nil && !a.definition(s.Type.End().Record).inside().Secrecy.Empty()
	})
}

func takesText(s *sema.Slot) string {
	text := s.Place.Policy.String()
	if s.Accepted != nil {
		text = s.Accepted.String()
	} else if s.Source || s.Target {
		text = "any secrecy under a flow"
	}
	if s.Ensures != nil {
		text += " and ensures " + endorsementText(*s.Ensures)
	}
	return text
}

func (r *refusal) implicit() string {
	secret := "a secret (" + secrecyText(r.Names) + ")"
	switch {
	case r.kind == asCalled:
		return r.function() + " is called or not depending on " + secret + ", and is not trusted with it"
	case r.kind == asReturned:
		return "what " + r.function() + " returns depends on " + secret + " that decides which return is reached, but its result lacks that label"
	case r.place.typ.Kind == sema.Pointer:
		return "where " + r.destination() + " points depends on " + secret + ", but an address is plain"
	}
	return r.destination() + " is written or not depending on " + secret + ", but lacks that label"
}

func (r *refusal) delayText() string {
	switch r.delay {
	case byBranch:
		return "decides a branch, which shows in the running time"
	case byIndex:
		return "is used as an index or pointer offset, which shows in the cache"
	case byDivision:
		return "is an operand of a division, whose time depends on its operands"
	case bySize:
		return "is the size of an array, which shows in the time and memory used"
	case byValue:
		return "is given to " + r.function() + ", whose time depends on its value"
	case byLength:
		return "is given as a size or count to " + r.function() + ", whose time depends on it"
	}
	return "is given to " + r.function() + ", which exits early depending on the data"
}

func (r *refusal) unchecked() string {
	if r.kind == asTooManyCopies {
		return r.function() + " is called with too many different sets of labels, so this call is not checked; the limit is " +
			strconv.Itoa(maxCopies) + " copies of one function, and " + strconv.Itoa(maxCopiedTokens) + " tokens in all copies"
	}
	near := string(r.File.Bytes(r.target.First))
	what := "labelled " + r.subject()
	if r.value.typ == nil {
		what = "an annotation or a secret condition"
	}
	return what + " reaches code that flowcc cannot parse, near '" + near[:min(len(near), longestQuote)] + "'"
}
