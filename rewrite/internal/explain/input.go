package explain

// This file words the errors about untrusted input: where it came in, how it got here, and what is missing.

import (
	"cmp"
	"slices"
	"strconv"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/library"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

func (r refusal) inputFinding() report.Finding {
	f := report.Finding{
		Code: r.Code, Pos: r.Pos(r.Body.Pos(r.At())), Message: r.inputMessage(), Function: r.Body.Name(), Sink: r.sinkName(),
		Labels: r.Names.Names(), CWE: r.Input.Sink.CWE(), Sinks: r.PlaceSinks(r.finalSinks()), Senders: r.senders(),
	}
	if r.Refused != nil {
		f.Notes = append(f.Notes, report.Note{Kind: report.Hop, Pos: r.Pos(r.Refused.Body.Pos(r.Refused.At())), Message: "here it " + r.inputUse(r.Refused)})
	}
	f.Notes = slices.Concat(f.Notes, r.inputTrail(slices.Concat(r.Way, r.Trail)), r.furtherUses(), r.fix(r.inputAdvice()))
	if r.ContextInsensitive {
		f.Notes = slices.Insert(f.Notes, len(f.Notes)-1, report.Note{Kind: report.Hop, Pos: f.Pos,
			Message: "input reaches so much of this program that calls were not told apart; clean it nearer to where it comes in"})
	}
	return f
}

func (r refusal) inputMessage() string {
	subject := r.spelt(r.Body, r.At())
	if subject == "" {
		subject = "value"
	}
	text := "untrusted " + subject + " (" + r.Names.String() + ":untrusted) "
	if r.Refused == nil {
		text += r.inputUse(&r.Site)
	} else {
		text += "is passed to " + r.function() + ", and there " + r.inputUse(r.Refused)
	}
	text += r.inputLack()
	if further := len(r.Sinks) - 1; further > 0 && r.Input.Lack != violation.Cleaning {
		text += " (and " + counted(further, "more use") + ")"
	}
	return text
}

// furtherUses has a note for each other use of a number that the error stands for.
func (r refusal) furtherUses() (notes []report.Note) {
	if r.Input.Lack == violation.Cleaning {
		return nil
	}
	for i, use := range r.finalSinks()[1:] {
		pos := r.Pos(use.Body.Pos(use.At()))
		notes = append(notes, report.Note{Kind: report.OtherSink, Pos: pos, Message: "this use has the same cause", Detail: i >= maxSinksShown})
	}
	return notes
}

// inputUse says what the sink does with the value.
func (r refusal) inputUse(site *violation.Site) string {
	switch r.Input.Sink {
	case library.CommandSink:
		return "is run as a command by " + r.functionAt(site)
	case library.FormatSink:
		return "is the format of " + r.functionAt(site)
	case library.LibrarySink:
		return "names the library that " + r.functionAt(site) + " loads"
	case library.SQLSink:
		return "is run as SQL by " + r.functionAt(site)
	case library.IndexSink:
		return "is used as an index"
	case library.OffsetSink:
		return "is used after a number has moved it"
	case library.ArraySizeSink:
		return "is the size of an array on the stack"
	case library.SizeSink:
		return "is the size for a buffer of " + r.functionAt(site)
	case library.TextCopySink:
		return "is written as text to a buffer by " + r.functionAt(site)
	case library.PathSink:
		return "names the file for " + r.functionAt(site)
	case library.DeclaredSink:
	}
	return "reaches a sink, " + r.destinationAt(site)
}

func (r refusal) inputLack() string {
	most, buffer := strconv.FormatInt(r.Input.Most, 10), r.inputBuffer()
	switch r.Input.Lack {
	case violation.NoTest:
		return ", with no test of how large it is"
	case violation.OnePath:
		return ", with a test on only some of the paths to here"
	case violation.UntrustedLimit:
		return ", with a test only against another untrusted number"
	case violation.Counter:
		return ", in a loop whose only limit is an untrusted number"
	case violation.Negative:
		return ", with no test for a negative value"
	case violation.Overflows:
		if r.Input.Sink == library.IndexSink {
			return ", with a bound of " + most + " for " + buffer
		}
		return ", with a bound that reaches " + most + " bytes into " + buffer
	case violation.WeakLimit:
		return ", with no limit that is known to fit " + buffer
	case violation.TestWraps:
		return ", with a test whose arithmetic may wrap, for " + buffer
	case violation.BelowZero:
		return ", with a subtraction that may fall below zero"
	case violation.MeasuredTooLarge:
		if r.Input.Sink == library.IndexSink {
			return ", and the sender can make it " + most + " for " + buffer
		}
		return ", and the sender can make it reach " + most + " bytes into " + buffer
	case violation.MeasuredUnbounded:
		return ", and nothing keeps the sender from making it too large for " + buffer
	case violation.SizeWraps:
		return ", in a buffer whose size is a sum that may wrap"
	case violation.PastAllocation:
		return ", and reaches past the size that was allocated, by " + most
	case violation.Cleaning:
	}
	return ""
}

func (r refusal) inputBuffer() string {
	if r.Input.Room == 0 {
		return "its buffer"
	}
	if r.Input.Sink == library.IndexSink {
		return "an array of " + strconv.FormatInt(r.Input.Room, 10)
	}
	return "a buffer of " + strconv.FormatInt(r.Input.Room, 10)
}

func (r refusal) inputAdvice() string {
	const validator = "; or, if a function validates it, then before its declaration say so: #pragma flowcc cleans(1) when(return != 0)"
	if r.Input.Sink == library.TextCopySink && r.Input.Lack != violation.PastAllocation {
		return "test the length of the text first, or give the call a limit, as 'snprintf' and a width in \"%15s\" do"
	}
	switch r.Input.Lack {
	case violation.NoTest, violation.UntrustedLimit:
		return "first test the number against the size of the buffer, or against the length that was received" + validator
	case violation.OnePath:
		return "make the test on every path, or leave the function where it fails"
	case violation.Counter:
		return "test the loop's limit against the size of the buffer before the loop"
	case violation.Negative:
		return "also refuse a value below 0, or compare it as an unsigned number"
	case violation.TestWraps, violation.BelowZero:
		return "test each number by itself first, so that no sum can wrap and no subtraction falls below zero"
	case violation.SizeWraps:
		return "test the number against a limit before the allocation"
	case violation.PastAllocation:
		return "allocate room for all that is used, or first test the length that was allocated; text needs one more byte for its zero"
	case violation.Overflows, violation.WeakLimit, violation.MeasuredTooLarge, violation.MeasuredUnbounded:
		return "test it against the size of this buffer, less the offset; an index must be less than the length"
	case violation.Cleaning:
	}
	switch r.Input.Sink {
	case library.FormatSink:
		return "pass it as an argument of the format \"%s\""
	case library.SQLSink:
		return "keep the SQL constant, and bind the text as a parameter" + validator
	case library.PathSink:
		return "allow only letters and digits in it, by 'strspn', or compare it with the allowed names by 'strcmp'" + validator
	case library.CommandSink:
		return "run a fixed program with the text as one argument, and no shell; or compare it with the allowed words by 'strcmp'" + validator
	}
	return "compare it with the allowed words by 'strcmp'" + validator
}

// Undecided words a use of an untrusted number that is neither proved nor refuted.
func (e *Explainer) Undecided(use ir.Point, value ir.Value, doubt violation.Doubt) report.Undecided {
	at := use.Body.At(value).Outer
	reason := [...]string{
		violation.Likely:       "it fits only if a count never steps over its limit, nor falls below zero",
		violation.OwnNumber:    "whether it fits depends on a number of the program's own, whose value is not known",
		violation.KeptCount:    "it rests on a count in a global or a member, whose tests were not shown to be enough",
		violation.OwnPacket:    "its limit is taken to be the length of the input that it reads",
		violation.RestOfStruct: "it may reach past a member, into the rest of the struct",
		violation.SizedFromIt:  "the size of the buffer was made from it, but it was not shown to fit",
		violation.SmallRange:   "the buffer is only guessed to hold all its range, or all its digits",
		violation.Overwritten:  "it holds input at other times, and is taken to be trusted while it has the text of this call",
		violation.TooManyTests: "it has too many tests to work through",
		violation.TooManyCases: "there are too many paths and callers to go through",
	}[doubt]
	return report.Undecided{
		Pos: e.Pos(use.Body.Pos(at)), Function: use.Body.Name(), Subject: e.spelt(use.Body, at), Reason: reason, GaveUp: doubt.GaveUp(),
	}
}

// inputCause words the stores by which an untrusted number gets to many uses. No line of a policy stands in for its test.
func (e *Explainer) inputCause(c violation.Cause) report.Cause {
	first := c.Entries[0]
	r := refusal{e, &violation.Violation{Verdict: policy.Verdict{Names: first.Names}, Site: first.Site}}
	stored := "untrusted " + cmp.Or(e.spelt(r.Body, r.At()), "value") + " (" + first.Names.String() + ":untrusted) is stored in '" + first.Storage + "'"
	cause := report.Cause{Findings: len(c.Findings)}
	cause.Finding = report.Finding{
		Code: report.Input, Pos: e.Pos(r.Body.Pos(r.At())), Function: r.Body.Name(), Sink: first.Storage, Labels: first.Names.Names(),
		Message: stored + ", and from there reaches " + strconv.Itoa(len(c.Findings)) + " uses that it is not shown to fit",
		Notes:   r.inputTrail(first.Trail),
	}
	for i, entry := range c.Entries[1:] {
		note := report.Note{Kind: report.OtherSink, Pos: e.Pos(entry.Body.Pos(entry.At())), Message: "here input is stored in it too", Detail: i >= maxEntriesShown}
		cause.Notes = append(cause.Notes, note)
	}
	cause.Notes = append(cause.Notes, r.fix("test the number once, before it is stored, against the smallest buffer that it is used with")...)
	return cause
}

// inputTrail gives the notes for the way that input came.
func (r refusal) inputTrail(hops []violation.Hop) []report.Note {
	notes := r.trail(hops)
	if last := len(notes) - 1; last >= 0 && notes[last].Kind == report.Origin {
		notes[last].Message = "what " + quoted(hops[len(hops)-1].Name, "it") + " gives is untrusted by this line"
	}
	return notes
}
