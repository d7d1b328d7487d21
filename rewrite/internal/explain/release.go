package explain

// This file offers the narrowest release for an error.

import (
	"slices"
	"strconv"
	"strings"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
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
		return append(r.releaseStatement(""), r.releaseCall(body, instr)...)
	}
	const advice = "if this release is intended, say so before this call, so that the others stay checked"
	argument := body.At(value).Outer
	return append(r.offerAt(body.Pos(argument), advice, r.beforeStatement(body, argument, r.declassifyFor(""))), r.releaseCall(body, instr)...)
}

// releaseStatement offers that after some other advice.
func (r refusal) releaseStatement(other string) []report.Note {
	return r.offer(other+"if this release is intended, say so before the statement"+r.hidden(), r.declassify())
}

// releaseCall offers a line for a policy header, and says so if that covers other statements too.
func (r refusal) releaseCall(body *ir.Body, at ir.Value) []report.Note {
	return r.offerInPolicy(body, at, r.declassifyFor)
}

// offerInPolicy does that with the line that a function makes of the for(...).
func (r refusal) offerInPolicy(body *ir.Body, at ir.Value, lineFor func(target string) string) []report.Note {
	site := &violation.Site{Body: body, Instr: at}
	if !r.Program.Whole || body.Func == nil || body.Func.Nested || site.Subject() == "" || site.Subject() == ir.Assembly {
		return nil
	}
	advice := "or say so in a policy header"
	if alike := r.statementsOf(body)[statementKind{body.At(at).Op, site.Subject()}]; alike > 1 {
		advice = "or, for all " + strconv.Itoa(alike) + " such statements of '" + body.Name() + "', in a policy header"
	}
	return r.offerAt(body.Pos(body.At(at).At), advice, inPolicy(lineFor(targetOf(site))))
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
	d := body.DeclOf(v)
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

// spellable leaves out the names that stand for whatever a parameter is given.
func spellable(names policy.Set) policy.Set {
	return policy.SetOf(slices.DeleteFunc(names.Names(), func(name string) bool {
		_, standsIn := ir.StandsIn(name)
		return standsIn
	})...)
}

// realNames are the names at fault that an annotation can spell.
func (r refusal) realNames() policy.Set { return spellable(r.Names) }

func (r refusal) declassify() report.Offer { return r.atStatement(r.declassifyFor("")) }

// declassifyFor releases all the labels of the statement. At the call of a shared function it names the final sinks.
func (r refusal) declassifyFor(target string) string {
	names, to := r.Names, ""
	for _, sink := range r.Sinks {
		names = names.Union(sink.Names)
	}
	if r.isHandedOn() {
		to = toClause(r.Sinks)
	}
	return declassifyLine(target, names, to)
}

// isHandedOn says whether some final sink lies behind the statement.
func (r refusal) isHandedOn() bool {
	return r.Program.Whole && slices.ContainsFunc(r.Sinks, func(s violation.FinalSink) bool { return s.Point() != r.Point() })
}

// hidden says what a release without to(...) would let pass, where that is more than the statement itself.
func (r refusal) hidden() string {
	if !r.isHandedOn() || toClause(r.Sinks) != "" {
		return ""
	}
	return " (that hides " + sinkNames(r.Sinks) + ", and all that is added behind this call)"
}

func declassifyLine(target string, names policy.Set, limits string) string {
	list := names.String()
	if spellable(names) != names {
		list = "any"
	}
	return "#pragma flowcc " + target + "declassify(" + list + ")" + limits + " \"reason\""
}

// targetOf gives the for(...) that names the statement of a site, and all that are like it in its function. It may name further subjects.
func targetOf(s *violation.Site, others ...string) string {
	verb := " writes "
	if s.IsCall() {
		verb = " calls "
	}
	return "for(" + s.Body.Name() + verb + strings.Join(append([]string{s.Subject()}, others...), ", ") + ") "
}

// statementKind is what one for(f calls g) or for(f writes v) covers in f.
type statementKind struct {
	op      ir.Op
	subject string
}

// statementsOf counts the statements of each kind in a body.
func (e *Explainer) statementsOf(body *ir.Body) map[statementKind]int {
	if e.statements[body] != nil {
		return e.statements[body]
	}
	type statement struct {
		statementKind
		at ir.Span
	}
	counts, seen := map[statementKind]int{}, map[statement]bool{}
	for i := range body.Instrs {
		site := violation.Site{Body: body, Instr: ir.Value(i)}
		s := statement{statementKind{body.Instrs[i].Op, site.Subject()}, body.Instrs[i].At}
		if s.subject != "" && !seen[s] {
			seen[s] = true
			counts[s.statementKind]++
		}
	}
	if e.statements == nil {
		e.statements = map[*ir.Body]map[statementKind]int{}
	}
	e.statements[body] = counts
	return counts
}
