// Package explain words a violation: what flowed where, how it got there, and what to do.
package explain

// This file makes a finding, and names the things that its message speaks of.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/link"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// Explainer words the violations of one program.
type Explainer struct {
	Program *link.Program
	// File gives the tokens of a source, at least from the top-level declaration that holds a place.
	File func(ir.Pos) *lex.File
	// statements remembers what statementsOf has counted.
	statements map[*ir.Body]map[statementKind]int
}

// refusal is a violation that is being worded.
type refusal struct {
	*Explainer
	*violation.Violation
}

// Finding words a violation.
func (e *Explainer) Finding(v *violation.Violation) report.Finding {
	r := refusal{e, v}
	if v.Machine != nil {
		return r.machineFinding()
	}
	if v.Input != nil {
		f := r.inputFinding()
		f.Notes = append(f.Notes, r.inputOffers()...)
		return f
	}
	if v.Unwiped != nil {
		return r.wipeFinding()
	}
	if v.Unverified != nil {
		return r.answerFinding()
	}
	f := report.Finding{Code: v.Code, Pos: e.Pos(v.Body.Pos(v.At())), Message: r.message(), Function: v.Body.Name(), Sink: r.sinkName()}
	f.StandsOut = v.Compared
	if !v.Tag {
		f.Labels = v.Names.Names()
	}
	f.Sinks, f.Senders = e.PlaceSinks(r.finalSinks()), r.senders()
	f.Notes = append(r.background(), slices.Concat(r.otherSinks(), r.fixes(), r.outsideCaller(), r.otherPaths())...)
	return f
}

// Draft gives as much of a violation's finding as it takes to tell which others stand in the same statement.
func (e *Explainer) Draft(v *violation.Violation) report.Finding {
	if v.Code == report.Annotation {
		return e.Finding(v) // those are told apart by their messages
	}
	return report.Finding{Code: v.Code, Pos: e.Pos(v.Body.Pos(v.At())), Function: v.Body.Name()}
}

// Conflict words two annotations of one name that disagree.
func (*Explainer) Conflict(c link.Conflict) report.Finding {
	return report.Finding{
		Code: report.Annotation, Pos: posOf(c.Second),
		Message: "'" + c.Name + "' is annotated differently in another file: here '" + c.Now + "', there '" + c.Was + "'",
		Notes: []report.Note{
			{Kind: report.Origin, Pos: posOf(c.First), Message: "the other annotation is here"},
			{Kind: report.Fix, Pos: posOf(c.Second), Message: "keep one of them, in a header that both files include or in a policy header"},
		},
	}
}

// Pos gives a place as users see it.
func (e *Explainer) Pos(at ir.Pos) report.Pos {
	pos := e.File(at).Pos(spanOf(at.Span))
	pos.Unit = at.Source.Number
	return pos
}

func posOf(a *ir.Annotation) report.Pos {
	pos := a.Pos
	pos.Unit = a.Source.Number
	return pos
}

func spanOf(s ir.Span) lex.Span { return lex.Span{First: lex.Index(s.First), Last: lex.Index(s.Last)} }

// longestQuote is the most source text that a message repeats.
const longestQuote = 48

// spelt quotes a span of the user's code. What a macro made of it may be too
// long or too strange to help.
func (e *Explainer) spelt(body *ir.Body, at ir.Span) string {
	if at.Last == 0 {
		return ""
	}
	file, s := e.File(body.Pos(at)), spanOf(at)
	for s.Last > s.First && file.Sym(s.First) == lex.LParen && file.Partner(s.First) == s.Last {
		s = lex.Span{First: s.First + 1, Last: s.Last - 1}
	}
	text, fits := file.Quote(s, longestQuote)
	if !fits || s.First != s.Last && strings.Contains(text, "__") {
		return ""
	}
	return "'" + text + "'"
}

// subject names the value.
func (r refusal) subject() string {
	if text := r.spelt(r.Body, r.At()); text != "" && !isCallersCallback(&r.Site) {
		return text
	}
	// The last hop is the annotation. Those before it may be a macro's own locals.
	if n := len(r.Trail); n > 0 && r.Trail[n-1].Kind == violation.Annotated && r.Trail[n-1].Name != "" {
		return "value made from '" + r.Trail[n-1].Name + "'"
	}
	return "value"
}

// thing is subject as it stands without an adjective.
func (r refusal) thing() string {
	if subject := r.subject(); subject[0] != '\'' {
		return "this " + subject
	}
	return r.subject()
}

func (r refusal) secret() string {
	return "secret " + r.subject() + " (" + secrecyText(r.Names) + ")"
}

func secrecyText(names policy.Set) string {
	var parts []string
	for name := range names.All() {
		if parameter, standsIn := ir.StandsIn(name); standsIn {
			parts = append(parts, "whatever secrecy parameter "+parameter+" is given")
		} else {
			parts = append(parts, name+":secrecy")
		}
	}
	return strings.Join(parts, ", ")
}

func endorsementText(names policy.Set) string { return policy.Label{Endorsed: names}.String() }

// functionAt names the function that is called at a site, or that returns.
func (e *Explainer) functionAt(s *violation.Site) string {
	if s.Callee != nil && s.Callee.Name != "" {
		return "'" + s.Callee.Name + "'"
	}
	if in := s.Body.At(s.Instr); in.Op == ir.Call {
		if text := e.spelt(s.Body, s.Body.At(in.X).Outer); text != "" {
			return text
		}
	}
	if isCallersCallback(s) {
		return "a callback that the caller of '" + s.Body.Name() + "' gives"
	}
	return "a function pointer"
}

// isCallersCallback says whether a site stands for any call of a function that outside code hands to an entry.
func isCallersCallback(s *violation.Site) bool {
	return s.Use == violation.Passed && s.Value == 0 && s.Body.Func != nil && s.Body.At(s.Instr).Op == ir.Return
}

func (r refusal) function() string { return r.functionAt(&r.Site) }

// destinationAt names the place of a site.
func (r refusal) destinationAt(s *violation.Site) string {
	switch {
	case s.Use == violation.Returned:
		return "the result of " + r.functionAt(s)
	case s.Use == violation.Passed && (s.Slot == nil || s.Slot.Number == annot.Rest):
		return "an argument of " + r.functionAt(s)
	case s.Use == violation.Passed:
		return "parameter " + s.Slot.Number.String() + " of " + r.functionAt(s)
	}
	if text := r.spelt(s.Body, s.TargetAt()); text != "" {
		return text
	}
	if r.Place != nil {
		return quoted(r.Place.Name, "a place")
	}
	return "a place"
}

func (r refusal) destination() string { return r.destinationAt(&r.Site) }

// sinkName is the function that is called where the error stands, or else the variable or member that is stored to.
func (r refusal) sinkName() string {
	switch in := r.Body.At(r.Instr); {
	case r.Callee != nil && r.Callee.Name != "":
		return r.Callee.Name
	case in.Op == ir.Call:
		return violation.PathOf(r.Body, in.X)
	}
	return violation.PathOf(r.Body, r.Target)
}

func quoted(name, otherwise string) string {
	if name == "" {
		return otherwise
	}
	return "'" + name + "'"
}
