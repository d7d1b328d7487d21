package explain

import (
	"slices"
	"strconv"

	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// This file words a cause as one error.

// maxEntriesShown is how many further statements of a cause a short form names.
const maxEntriesShown = 4

// Cause words the statements that carry many findings, and the lines that release them.
func (e *Explainer) Cause(c violation.Cause, code report.Code) report.Cause {
	if code == report.Input {
		return e.inputCause(c)
	}
	first := c.Entries[0]
	r := refusal{e, &violation.Violation{Verdict: policy.Verdict{Code: code, Reason: policy.Leak, Names: first.Names}, Site: first.Site, Trail: first.Trail}}
	var names policy.Set
	for _, entry := range c.Entries {
		names = names.Union(entry.Names)
	}
	advice, fix := fixOf(c, names)
	cause := report.Cause{Findings: len(c.Findings), Fix: fix}
	cause.Finding = report.Finding{
		Code: code, Pos: e.Pos(r.Body.Pos(r.At())), Function: r.Body.Name(), Sink: r.sinkName(), Labels: names.Names(), Sinks: e.PlaceSinks(c.Sinks),
		Message: r.secret() + " " + r.entering(first) + ", and from there reaches " + strconv.Itoa(len(c.Findings)) + " places that are not trusted with it",
	}
	cause.Notes = r.trail(first.Trail)
	for i, entry := range c.Entries[1:] {
		other := refusal{e, &violation.Violation{Verdict: policy.Verdict{Names: entry.Names}, Site: entry.Site, Trail: entry.Trail}}
		message := "here " + other.secret() + " " + other.entering(entry) + ", with the same effect"
		cause.Notes = append(cause.Notes, report.Note{Kind: report.OtherSink, Pos: e.Pos(entry.Body.Pos(entry.At())), Message: message, Detail: i >= maxEntriesShown})
	}
	cause.Notes = slices.Concat(cause.Notes, r.sinkNotes(c.Sinks, maxSinksShown, names, ""), r.fix(advice))
	for _, line := range cause.Fix {
		cause.Notes = append(cause.Notes, r.offer("", inPolicy(line))...)
	}
	return cause
}

func (r refusal) entering(entry violation.CauseEntry) string {
	if r.Use != violation.Passed {
		return r.motion() + ", which other code shares"
	}
	return r.motion() + ", which keeps it in " + quoted(entry.Storage, "storage") + " that other code shares"
}

// fixOf gives the narrowest lines that remove the findings. Each releases only what its statement
// stores, so that a leak inside the call is still found, and only to the sinks that need it.
func fixOf(c violation.Cause, names policy.Set) (advice string, lines []string) {
	sinks := c.Sinks
	ofText := slices.DeleteFunc(slices.Clone(sinks), violation.FinalSink.GetsOnlyLength)
	if c.MayRevealLength && (len(ofText) == 0 || toClause(ofText) != "") {
		sinks, lines = ofText, []string{"#pragma flowcc reveal_length(" + names.String() + ") \"reason\""}
	}
	if len(sinks) == 0 {
		return "only its length gets to these places; if that is public, add to the policy:", lines
	}
	for _, alike := range byFunction(c.Entries) {
		lines = append(lines, declassifyLine(targetOf(&alike[0].Site, subjectsOfEntries(alike[1:])...), alike[0].Names, toClause(sinks)+" if_stored"))
	}
	const keepOut = "if the secret need not be kept there, keep it out. "
	if toClause(sinks) != "" {
		return keepOut + "Else read each final sink, leave out of to(...) those that must not get it, and add to the policy:", lines
	}
	return keepOut + "Else read the final sinks, since this hides what is kept from all of them (" + sinkNames(sinks) + "), and add to the policy:", lines
}

// byFunction groups the entries that one line can release: the calls, or the stores, of one function that have the same labels.
func byFunction(entries []violation.CauseEntry) (groups [][]violation.CauseEntry) {
	for _, entry := range entries {
		at := slices.IndexFunc(groups, func(group []violation.CauseEntry) bool {
			first := &group[0]
			return first.Body.Name() == entry.Body.Name() && first.IsCall() == entry.IsCall() && first.Names == entry.Names
		})
		if at < 0 {
			at = len(groups)
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], entry)
	}
	return groups
}

func subjectsOfEntries(entries []violation.CauseEntry) (subjects []string) {
	for i := range entries {
		subjects = append(subjects, entries[i].Subject())
	}
	return subjects
}

// PutCausesFirst adds to the advice of a finding that stands alone, if a cause reaches some of its many sinks.
// Its own release would hide them all.
func PutCausesFirst(f *report.Finding, causes []report.Cause) {
	if f.Cause != 0 || len(f.Sinks) <= maxSinksShown {
		return
	}
	isOfFinding := func(a report.Sink) bool {
		return slices.ContainsFunc(f.Sinks, func(b report.Sink) bool { return a.Name == b.Name && a.In == b.In })
	}
	cause := slices.IndexFunc(causes, func(c report.Cause) bool { return slices.ContainsFunc(c.Sinks, isOfFinding) })
	advice := slices.IndexFunc(f.Notes, func(n report.Note) bool { return n.Kind == report.Fix })
	if cause >= 0 && advice >= 0 {
		const message = "this cause reaches some of the same sinks, so deal with it first and check again: a narrower release may then do"
		f.Notes = slices.Insert(f.Notes, advice, report.Note{Kind: report.Fix, Pos: causes[cause].Pos, Message: message})
	}
}
