package explain

import (
	"slices"
	"strconv"
	"strings"

	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// This file names the final sinks behind a statement.

// maxSinksShown is how many a short form names. It counts the rest.
const maxSinksShown = 5

// maxSinksNoted is how many get a note at all. The finding's own list has every one.
const maxSinksNoted = 25

func (r refusal) finalSinks() []violation.FinalSink {
	if r.Sinks != nil {
		return r.Sinks
	}
	return []violation.FinalSink{{Site: &r.Site, Reason: r.Reason, Names: r.Names, Derived: r.Derived}}
}

func (r refusal) senders() []report.Sender {
	if r.Senders == nil {
		return []report.Sender{{Function: r.Body.Name(), Callee: r.Subject()}}
	}
	var senders []report.Sender
	for _, sender := range r.Senders {
		senders = append(senders, report.Sender(sender))
	}
	return senders
}

// PlaceSinks places some final sinks.
func (e *Explainer) PlaceSinks(sinks []violation.FinalSink) []report.Sink {
	listed := make([]report.Sink, len(sinks))
	for i, s := range sinks {
		listed[i] = report.Sink{
			Pos: e.Pos(s.Body.Pos(s.At())), Name: s.Subject(), In: s.Body.Name(), Labels: s.Names.Names(), OnlyLength: s.Derived == violation.ByLength,
		}
	}
	return listed
}

// otherSinks has a note for each sink but the one that the message tells of, and for the labels of other arguments.
func (r refusal) otherSinks() []report.Note {
	if len(r.Sinks) == 0 {
		return nil
	}
	var notes []report.Note
	if more := r.Sinks[0].Names.Minus(r.Names); !more.Empty() && !r.Tag {
		notes = append(notes, report.Note{Kind: report.OtherSink, Pos: r.Pos(r.Body.Pos(r.At())), Message: "another value of this statement is refused too, for " + secrecyText(more)})
	}
	return append(notes, r.sinkNotes(r.Sinks[1:], maxSinksShown-1, r.Names, "also ")...)
}

// sinkNotes names some sinks. It gives the labels of those that do not have the usual ones.
func (r refusal) sinkNotes(sinks []violation.FinalSink, shown int, usual policy.Set, also string) []report.Note {
	var notes []report.Note
	for i, s := range sinks[:min(len(sinks), maxSinksNoted)] {
		subject := "it"
		if s.Names != usual && !r.Tag {
			subject = secrecyText(s.Names)
		}
		if s.Derived == violation.ByLength {
			subject = strings.Replace("only the length of "+subject, "the length of it", "its length", 1)
		}
		at := refusal{r.Explainer, &violation.Violation{Verdict: policy.Verdict{Reason: s.Reason}, Site: *s.Site}}
		message := "here " + subject + " " + also + at.fateAt(s.Site)
		notes = append(notes, report.Note{Kind: report.OtherSink, Pos: r.Pos(s.Body.Pos(s.At())), Message: message, Detail: i >= shown})
	}
	if rest := len(sinks) - shown; rest > 0 {
		notes = append(notes, report.Note{Kind: report.OtherSink, Pos: r.Pos(r.Body.Pos(r.At())), Message: "and " + counted(rest, "more final sink") + ": " + sinkNames(sinks[shown:])})
	}
	return notes
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// subjectsOf lists what some sinks call or store to, each once.
func subjectsOf(sinks []violation.FinalSink) []string {
	var names []string
	for i := range sinks {
		if name := sinks[i].Subject(); name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// sinkNames lists the first few for a sentence.
func sinkNames(sinks []violation.FinalSink) string {
	names := subjectsOf(sinks)
	switch {
	case names == nil:
		return "the result of " + quoted(sinks[0].Body.Name(), "a function")
	case len(names) > maxSinksShown:
		return "'" + strings.Join(names[:maxSinksShown], "', '") + "' and " + strconv.Itoa(len(names)-maxSinksShown) + " more"
	}
	return "'" + strings.Join(names, "', '") + "'"
}

// maxReleasedTo is the longest list of functions that to(...) is advised with.
const maxReleasedTo = 12

// toClause gives the " to(f, g)" that covers some sinks. It is empty if one of them is no call, or if they are too many.
func toClause(sinks []violation.FinalSink) string {
	names := subjectsOf(sinks)
	if len(names) > maxReleasedTo || slices.ContainsFunc(sinks, func(s violation.FinalSink) bool {
		return !s.IsCall() || s.Subject() == "" || s.Use != violation.Passed && s.Use != violation.Timed
	}) {
		return ""
	}
	return " to(" + strings.Join(names, ", ") + ")"
}
