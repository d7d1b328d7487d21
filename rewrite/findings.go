package rewrite

// This file turns the compiler's errors into findings. An error is matched to a
// site by its line alone, and worded from the site.

import (
	"cmp"
	"slices"
	"strings"

	"flowcc/rewrite/internal/declared/emit"
	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/report"
)

// located is a finding and the token that orders it.
type located struct {
	Finding
	at lex.Span
}

// Findings words the compiler's errors in the user's terms, together with the
// errors in annotations, in source order. Call it even if Chunks is empty.
func (t *Translation) Findings(errs []CompilerError) []Finding {
	var found []located
	for _, e := range t.program.Errors {
		found = append(found, located{e.Finding, lex.At(e.Before - 1)})
	}
	refused, strays := t.match(errs)
	found = append(append(found, t.refusals(refused, len(strays) > 0)...), strays...)
	slices.SortStableFunc(found, func(a, b located) int { return cmp.Compare(a.at.First, b.at.First) })
	var findings []Finding
	for _, f := range found {
		findings = append(findings, f.Finding)
	}
	if t.linked.Whole {
		return onePerStatement(findings)
	}
	return findings
}

// match sorts the errors into sites that the compiler refused, and the rest.
func (t *Translation) match(errs []CompilerError) (refused map[*typing.Flow]bool, strays []located) {
	refused = map[*typing.Flow]bool{}
	seen := map[lex.Index]bool{}
	for _, e := range errs {
		line := emit.Line{Token: max(0, t.program.File.End()-1)}
		if e.Chunk >= 0 && e.Chunk < len(t.lines) && e.Line >= 1 && e.Line <= len(t.lines[e.Chunk]) {
			line = t.lines[e.Chunk][e.Line-1]
		}
		switch {
		case e.Warning && !misusesWrapper(e.Message):
			// The user's own warnings are for the real compile to give.
		case line.Site != nil && line.Site.Violation != nil:
			refused[line.Site] = true
		case !seen[line.Token]:
			seen[line.Token] = true
			strays = append(strays, t.unchecked(lex.At(line.Token), "the compiler says of its translation: "+emit.Unmark(e.Message)))
		}
	}
	return refused, strays
}

// misusesWrapper says whether a warning is about a pointer to a generated type.
// Others may quote a generated name, but only as part of an expression.
func misusesWrapper(warning string) bool {
	return strings.Contains(warning, emit.Mark+"_") &&
		(strings.HasSuffix(warning, "pointer-types]") || strings.HasSuffix(warning, "int-conversion]"))
}

// refusals words the refused sites, once for each place and code. A site that
// was not granted and that the compiler let by has not been judged.
func (t *Translation) refusals(refused map[*typing.Flow]bool, explained bool) []located {
	type place struct {
		code Code
		at   lex.Span
	}
	var found []located
	var unjudged []place
	seen := map[place]bool{}
	words := t.explainer()
	for _, lines := range t.lines {
		for _, line := range lines {
			if line.Site == nil || line.Site.Violation == nil {
				continue
			}
			at := line.Site.Violation.At()
			if here := (place{line.Site.Violation.Code, lex.Span{First: lex.Index(at.First), Last: lex.Index(at.Last)}}); !refused[line.Site] {
				unjudged = append(unjudged, here)
			} else if !seen[here] {
				seen[here] = true
				found = append(found, located{words.Finding(line.Site.Violation), here.at})
			}
		}
	}
	for _, here := range unjudged {
		if !seen[here] && !explained {
			seen[here] = true
			found = append(found, t.unchecked(here.at, "the compiler did not judge this flow"))
		}
	}
	return found
}

func (t *Translation) unchecked(at lex.Span, cause string) located {
	pos := t.program.File.Pos(at)
	return located{Finding{
		Code: report.Unchecked, Pos: pos,
		Message: "labelled data reaches code that flowcc cannot analyse; " + cause,
		Notes: []Note{{Kind: report.Fix, Pos: pos,
			Message: "write this in plainer C, or move the labelled data out of it; 'flowcc translate' shows what the compiler was given"}},
	}, at}
}
