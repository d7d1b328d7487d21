package audit

// This file defines the items of an audit, and words them.

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
)

// Kind is a kind of item.
type Kind uint8

// The kinds. The first four are things believed, and the rest likely mistakes.
const (
	TrustedFunction Kind = iota
	Declassify
	Endorse
	Ignore
	LoneLabel
	UnmatchedTarget
)

// Kinds lists every kind.
func Kinds() []Kind {
	return []Kind{TrustedFunction, Declassify, Endorse, Ignore, LoneLabel, UnmatchedTarget}
}

func kindOf(kind rewrite.TrustKind) Kind {
	return [...]Kind{
		rewrite.TrustFunction:   TrustedFunction,
		rewrite.TrustDeclassify: Declassify,
		rewrite.TrustEndorse:    Endorse,
		rewrite.TrustIgnore:     Ignore,
	}[kind]
}

// String gives the name that the kind has in every format.
func (k Kind) String() string {
	return [...]string{
		TrustedFunction: "trusted-function",
		Declassify:      "declassify",
		Endorse:         "endorse",
		Ignore:          "ignore",
		LoneLabel:       "label-used-once",
		UnmatchedTarget: "unmatched-target",
	}[k]
}

// Severity is Warning for a likely mistake.
func (k Kind) Severity() diag.Severity {
	if k == LoneLabel || k == UnmatchedTarget {
		return diag.Warning
	}
	return diag.Remark
}

// Item is one line of an audit.
type Item struct {
	Kind  Kind
	Place diag.Place
	// Subject is the trusted function, the function that holds a directive,
	// what a lone label is on, or the unmatched target.
	Subject string
	// Names are label names; for Ignore, error codes.
	Names []string
	// Reason is the user's reason; for a function, its annotations.
	Reason string
	// Suggestion is the name that a lone label or an unmatched target may be a misspelling of.
	Suggestion string

	// external is for a trusted function that other units can define.
	external bool
}

// Message words the item.
func (item Item) Message() string {
	names := strings.Join(item.Names, ", ")
	switch item.Kind {
	case TrustedFunction:
		if names == "" {
			return fmt.Sprintf("'%s' is trusted: %s", item.Subject, item.Reason)
		}
		return fmt.Sprintf("'%s' is trusted with %s: %s", item.Subject, names, item.Reason)
	case LoneLabel:
		if item.Suggestion != "" {
			return fmt.Sprintf("the label '%s' is used only once; did you mean '%s'?", names, item.Suggestion)
		}
		return fmt.Sprintf("the label '%s' is used only once; is it misspelt?", names)
	case UnmatchedTarget:
		text := fmt.Sprintf("the target '%s' matches nothing in any file that reads this line", item.Subject)
		if item.Suggestion != "" {
			text += fmt.Sprintf("; did you mean '%s'?", item.Suggestion)
		}
		return text
	}
	text := fmt.Sprintf("%s(%s)", item.Kind, names)
	if item.Subject != "" {
		text += fmt.Sprintf(" in '%s'", item.Subject)
	}
	if item.Reason == "" {
		return text + ", with no reason given"
	}
	return text + `: "` + item.Reason + `"`
}

// WriteText writes a line for each item, in the form of a compiler's message.
func WriteText(w io.Writer, items []Item, style diag.Style) error {
	out := bufio.NewWriter(w)
	for _, item := range items {
		// A failed write shows again in Flush.
		_, _ = out.WriteString(style.Line(item.Place, item.Kind.Severity(), item.Message(), item.Kind.String()))
	}
	return out.Flush()
}
