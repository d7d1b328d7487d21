package explain

// This file makes the advice that is a line to add. The line and its place are data too, so that no reader has to cut them out of the message.

import (
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// offer is advice that ends with some lines, and stands where the error does.
func (r refusal) offer(advice string, o report.Offer) []report.Note {
	return r.offerAt(ir.Pos{}, advice, o)
}

// offerAt is such advice at a declaration, if there is one.
func (r refusal) offerAt(at ir.Pos, advice string, o report.Offer) []report.Note {
	if advice != "" {
		advice += ": "
	}
	notes := r.fixAt(at, advice+o.Text())
	notes[0].Offer = &o
	return notes
}

func inPolicy(lines ...string) report.Offer { return report.Offer{Lines: lines} }

// atStatement puts a line before the statement of the error.
func (r refusal) atStatement(line string) report.Offer {
	return r.beforeStatement(r.Body, r.At(), line)
}

func (e *Explainer) beforeStatement(body *ir.Body, at ir.Span, line string) report.Offer {
	start := e.File(body.Pos(body.Span)).StatementAround(spanOf(body.Span), lex.Index(at.First))
	return report.Offer{Lines: []string{line}, Before: e.Pos(body.Pos(spanAt(start)))}
}

// atDeclaration puts lines before the declaration of a name. With no place, they are for a policy header.
func (e *Explainer) atDeclaration(name ir.Pos, lines ...string) report.Offer {
	if name.Source == nil {
		return inPolicy(lines...)
	}
	name.Span = spanAt(e.File(name).DeclarationOf(lex.Index(name.First)))
	return report.Offer{Lines: lines, Before: e.Pos(name)}
}

func spanAt(token lex.Index) ir.Span { return ir.Span{First: int32(token), Last: int32(token)} }

// accept offers the last resort, before the statement and for a policy header.
func (r refusal) accept(advice string) []report.Note {
	lineFor := func(target string) string {
		return "#pragma flowcc " + target + "ignore(" + r.Code.String() + ") \"reason\""
	}
	forFunction := inPolicy(lineFor("for(" + r.Body.Name() + ") "))
	var notes []report.Note
	switch isAtEnd := r.File(r.Body.Pos(r.At())).Sym(lex.Index(r.At().First)) == lex.RBrace; {
	case !isAtEnd:
		notes = r.offer(advice, r.atStatement(lineFor("")))
	case r.Unwiped != nil && r.Body.Func.Contract.Result.Type.Kind == ir.Void: // the line needs a statement to cover
		notes = r.offer(advice+", with two lines before this '}'", report.Offer{Lines: []string{lineFor(""), "return;"}, Before: r.Pos(r.Body.Pos(r.At()))})
	default:
		return r.offer(advice, forFunction)
	}
	switch {
	case r.IsCall():
		return append(notes, r.offerInPolicy(r.Body, r.Instr, lineFor)...)
	case r.Unwiped != nil:
		return append(notes, r.offer("or, for all of '"+r.Body.Name()+"', in a policy header", forFunction)...)
	}
	return notes
}

// pragmas spells one annotation for each name, since a line holds one label.
func pragmas(directive string, names policy.Set, projection string) []string {
	var lines []string
	for name := range names.All() {
		lines = append(lines, "#pragma "+directive+" "+name+":"+projection)
	}
	return lines
}
