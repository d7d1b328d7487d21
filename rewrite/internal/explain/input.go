package explain

// This file words the errors about untrusted input: where it came in, how it got here, and what is missing.

import (
	"slices"
	"strconv"

	"flowcc/rewrite/internal/ir/untrusted"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/report"
)

func (r refusal) inputFinding() report.Finding {
	f := report.Finding{
		Code: r.Code, Pos: r.Pos(r.Body.Pos(r.At())), Message: r.inputMessage(), Function: r.Body.Name(), Sink: r.sinkName(),
		Labels: r.Names.Names(), CWE: r.Input.Sink.CWE(),
	}
	if r.Refused != nil {
		f.Notes = append(f.Notes, report.Note{Kind: report.Hop, Pos: r.Pos(r.Refused.Body.Pos(r.Refused.At())), Message: "here it " + r.inputUse(r.Refused)})
	}
	f.Notes = slices.Concat(f.Notes, r.trail(slices.Concat(r.Way, r.Trail)), r.fix(r.inputAdvice()))
	if last := len(f.Notes) - 2; last >= 0 && f.Notes[last].Kind == report.Origin {
		f.Notes[last].Message = "what " + quoted(r.Trail[len(r.Trail)-1].Name, "it") + " gives is untrusted by this line"
	}
	if r.Coarse {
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
	case untrusted.Command:
		return "is run as a command by " + r.functionAt(site)
	case untrusted.Format:
		return "is the format of " + r.functionAt(site)
	case untrusted.Library:
		return "names the library that " + r.functionAt(site) + " loads"
	case untrusted.SQL:
		return "is run as SQL by " + r.functionAt(site)
	case untrusted.Index:
		return "is used as an index"
	case untrusted.Offset:
		return "is used after a number has moved it"
	case untrusted.ArraySize:
		return "is the size of an array on the stack"
	case untrusted.Size:
		return "is the size for a buffer of " + r.functionAt(site)
	case untrusted.Declared:
	}
	return "reaches a sink, " + r.destinationAt(site)
}

func (r refusal) inputLack() string {
	most, room := strconv.FormatInt(r.Input.Most, 10), strconv.FormatInt(r.Input.Room, 10)
	switch r.Input.Lack {
	case untrusted.NoTest:
		return ", with no test of how large it is"
	case untrusted.OnePath:
		return ", with a test on only some of the paths to here"
	case untrusted.UntrustedLimit:
		return ", with a test only against another untrusted number"
	case untrusted.Counter:
		return ", in a loop whose only limit is an untrusted number"
	case untrusted.Negative:
		return ", with no test for a negative value"
	case untrusted.TooLarge:
		if r.Input.Sink == untrusted.Index {
			return ", with a bound of " + most + " for an array of " + room
		}
		return ", with a bound that reaches " + most + " bytes into a buffer of " + room
	case untrusted.OnlyReceived:
		return ", with a test only against the length that was received, for a buffer of " + room
	case untrusted.Cleaning:
	}
	return ""
}

func (r refusal) inputAdvice() string {
	const validator = "; or, if a function validates it, say so: #pragma flowcc cleans(1) when(return != 0)"
	switch r.Input.Lack {
	case untrusted.NoTest, untrusted.UntrustedLimit:
		return "first test the number against the size of the buffer, or against the length that was received" + validator
	case untrusted.OnePath:
		return "make the test on every path, or leave the function where it fails"
	case untrusted.Counter:
		return "test the loop's limit against the size of the buffer before the loop"
	case untrusted.Negative:
		return "also refuse a value below 0, or compare it as an unsigned number"
	case untrusted.TooLarge, untrusted.OnlyReceived:
		return "test it against the size of this buffer, less the offset; an index must be less than the length"
	case untrusted.Cleaning:
	}
	switch r.Input.Sink {
	case untrusted.Format:
		return "pass it as an argument of the format \"%s\""
	case untrusted.SQL:
		return "keep the SQL constant, and bind the text as a parameter" + validator
	case untrusted.Command:
		return "run a fixed program with the text as one argument, and no shell; or compare it with the allowed words by 'strcmp'" + validator
	}
	return "compare it with the allowed words by 'strcmp'" + validator
}
