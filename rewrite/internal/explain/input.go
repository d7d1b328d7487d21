package explain

// This file words the errors about untrusted input: where it came in, how it got here, and what is missing.

import (
	"slices"
	"strconv"

	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/library"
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
	f.Notes = slices.Concat(f.Notes, r.trail(slices.Concat(r.Way, r.Trail)), r.fix(r.inputAdvice()))
	if last := len(f.Notes) - 2; last >= 0 && f.Notes[last].Kind == report.Origin {
		f.Notes[last].Message = "what " + quoted(r.Trail[len(r.Trail)-1].Name, "it") + " gives is untrusted by this line"
	}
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
	return text + r.inputLack()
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
	case library.DeclaredSink:
	}
	return "reaches a sink, " + r.destinationAt(site)
}

func (r refusal) inputLack() string {
	most, room := strconv.FormatInt(r.Input.Most, 10), strconv.FormatInt(r.Input.Room, 10)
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
			return ", with a bound of " + most + " for an array of " + room
		}
		return ", with a bound that reaches " + most + " bytes into a buffer of " + room
	case violation.OnlyReceived:
		return ", with a test only against the length that was received, for a buffer of " + room
	case violation.Cleaning:
	}
	return ""
}

func (r refusal) inputAdvice() string {
	const validator = "; or, if a function validates it, say so: #pragma flowcc cleans(1) when(return != 0)"
	switch r.Input.Lack {
	case violation.NoTest, violation.UntrustedLimit:
		return "first test the number against the size of the buffer, or against the length that was received" + validator
	case violation.OnePath:
		return "make the test on every path, or leave the function where it fails"
	case violation.Counter:
		return "test the loop's limit against the size of the buffer before the loop"
	case violation.Negative:
		return "also refuse a value below 0, or compare it as an unsigned number"
	case violation.Overflows, violation.OnlyReceived:
		return "test it against the size of this buffer, less the offset; an index must be less than the length"
	case violation.Cleaning:
	}
	switch r.Input.Sink {
	case library.FormatSink:
		return "pass it as an argument of the format \"%s\""
	case library.SQLSink:
		return "keep the SQL constant, and bind the text as a parameter" + validator
	case library.CommandSink:
		return "run a fixed program with the text as one argument, and no shell; or compare it with the allowed words by 'strcmp'" + validator
	}
	return "compare it with the allowed words by 'strcmp'" + validator
}
