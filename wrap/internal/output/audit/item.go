package audit

// This file defines the items of an audit, and words them.

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strings"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
)

// Kind is a kind of item.
type Kind uint8

// The kinds: things believed, then where secrets come in and go out, then likely mistakes.
const (
	TrustedFunction Kind = iota
	Declassify
	Endorse
	Ignore
	IgnoreAll
	Disable
	RevealLength
	RevealEquality
	Cleans
	SecretBegins
	OutsideTrusted
	OutsideRefused
	InputUnfollowed
	InputUndecided
	OutsideObject
	AllocatorHook
	OwnStruct
	OutsideStore
	NeverWiped
	InputGivenUp
	LoneLabel
	UnmatchedTarget
)

// Kinds lists every kind.
func Kinds() []Kind {
	// SARIF numbers its rules in this order, so a new kind comes last.
	return []Kind{
		TrustedFunction, Declassify, Endorse, Ignore, LoneLabel, UnmatchedTarget,
		IgnoreAll, Disable, RevealLength, RevealEquality, SecretBegins, OutsideTrusted, OutsideRefused, Cleans, InputUnfollowed,
		OutsideObject, AllocatorHook, OwnStruct, OutsideStore, NeverWiped, InputUndecided, InputGivenUp,
	}
}

func kindOf(kind rewrite.TrustKind) Kind {
	return [...]Kind{
		rewrite.TrustFunction:       TrustedFunction,
		rewrite.TrustDeclassify:     Declassify,
		rewrite.TrustEndorse:        Endorse,
		rewrite.TrustIgnore:         Ignore,
		rewrite.TrustIgnoreAll:      IgnoreAll,
		rewrite.TrustDisable:        Disable,
		rewrite.TrustRevealLength:   RevealLength,
		rewrite.TrustRevealEquality: RevealEquality,
		rewrite.TrustCleans:         Cleans,
	}[kind]
}

// String gives the name that the kind has in every format.
func (k Kind) String() string {
	return [...]string{
		TrustedFunction: "trusted-function",
		Declassify:      "declassify",
		Endorse:         "endorse",
		Ignore:          "ignore",
		IgnoreAll:       "ignore-all",
		Disable:         "disable",
		RevealLength:    "reveal-length",
		RevealEquality:  "reveal-equality",
		Cleans:          "cleans",
		InputUnfollowed: "input-unfollowed",
		InputUndecided:  "input-undecided",
		InputGivenUp:    "input-given-up",
		SecretBegins:    "secret-begins",
		OutsideTrusted:  "outside-trusted",
		OutsideRefused:  "outside-refused",
		OutsideObject:   "outside-object",
		AllocatorHook:   "allocator",
		OwnStruct:       "own-struct",
		OutsideStore:    "outside-store",
		NeverWiped:      "never-wiped",
		LoneLabel:       "label-used-once",
		UnmatchedTarget: "unmatched-target",
	}[k]
}

// Severity is Warning for a likely mistake.
func (k Kind) Severity() diag.Severity {
	if k == LoneLabel || k == UnmatchedTarget || k == InputGivenUp {
		return diag.Warning
	}
	return diag.Remark
}

// IsBelieved says whether the item is something that is taken on trust.
func (k Kind) IsBelieved() bool { return k <= Cleans }

// NamesLabels says whether the item's names are labels, and not error codes or options.
func (k Kind) NamesLabels() bool { return k != Ignore && k != IgnoreAll && k != Disable }

// Item is one line of an audit.
type Item struct {
	Kind  Kind
	Place diag.Place
	// Subject is the trusted or outside function, the function that holds a directive,
	// what a secret comes from, an outside source, what a lone label is on, or the unmatched target.
	Subject string
	// Callee is the g of for(f calls g), and Secret the place where a secret begins.
	Callee, Secret string
	// Writes says that Callee is the v of for(f writes v), and Reads that of for(f reads v).
	Writes, Reads bool
	// To and IfStored are the limits of a declassify. Hides has the final sinks of one without to(...).
	To       []string
	IfStored bool
	Hides    []diag.Sink
	// Unused marks a release that let nothing pass.
	Unused bool
	// Names are label names, unless the kind says otherwise.
	Names []string
	// Reason is the user's reason; for a function, its annotations.
	Reason string
	// Suggestion is the name that a lone label or an unmatched target may be a misspelling of.
	// Where a secret begins, it is the line that would label the source.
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
	case SecretBegins:
		text := fmt.Sprintf("plain data from '%s' enters the secret '%s' (%s) here", item.Subject, item.Secret, names)
		if item.Suggestion != "" {
			text += "; if it is a secret before that, label it too: " + item.Suggestion
		}
		return text
	case Cleans:
		return fmt.Sprintf("'%s' is believed to make untrusted input safe: %s", item.Subject, item.Reason)
	case InputUnfollowed:
		return fmt.Sprintf("untrusted input (%s) goes to the outside function '%s', and is not followed through it", names, item.Subject)
	case InputUndecided, InputGivenUp:
		return fmt.Sprintf("this use of untrusted %s is undecided: %s", cmp.Or(item.Subject, "input"), item.Reason)
	case OutsideObject:
		return fmt.Sprintf("'%s' is outside code, since %s", item.Subject, item.Reason)
	case AllocatorHook:
		return fmt.Sprintf("the pointer '%s' is set to '%s', so it counts as an allocator and takes any secret", item.Subject, item.Reason)
	case OwnStruct:
		return fmt.Sprintf("'%s' is the program's own: its callers are taken not to read the secrets that it holds", item.Subject)
	case OutsideStore:
		giver := "a call through a pointer"
		if item.Subject != "" {
			giver = "the outside function '" + item.Subject + "'"
		}
		return fmt.Sprintf("a secret (%s) is stored in memory from %s, which may still read it", names, giver)
	case NeverWiped:
		return fmt.Sprintf("the secret '%s' (%s) is wiped nowhere", item.Subject, names)
	case OutsideTrusted:
		return fmt.Sprintf("the outside function '%s' is given %s, and is trusted with that", item.Subject, names)
	case OutsideRefused:
		return fmt.Sprintf("the outside function '%s' would be given %s, and is refused", item.Subject, names)
	}
	return item.release(names)
}

func (item Item) release(names string) string {
	text := fmt.Sprintf("%s(%s)", strings.ReplaceAll(item.Kind.String(), "-", "_"), names)
	if item.To != nil {
		text += " to(" + strings.Join(item.To, ", ") + ")"
	}
	if item.IfStored {
		text += " if_stored"
	}
	if item.Writes {
		text += fmt.Sprintf(" for the stores to '%s'", item.Callee)
	} else if item.Reads {
		text += fmt.Sprintf(" for the reads of '%s'", item.Callee)
	} else if item.Callee != "" {
		text += fmt.Sprintf(" for the calls of '%s'", item.Callee)
	}
	if item.Subject != "" {
		text += fmt.Sprintf(" in '%s'", item.Subject)
	}
	if item.Reason == "" {
		text += ", with no reason given"
	} else {
		text += `: "` + item.Reason + `"`
	}
	if item.Unused {
		text += "; it released nothing"
	}
	return text + item.hidden()
}

// hidden names the first few final sinks of a release.
func (item Item) hidden() string {
	const shown = 5
	if item.Hides == nil {
		return ""
	}
	var sinks []string
	for _, s := range item.Hides[:min(shown, len(item.Hides))] {
		sinks = append(sinks, fmt.Sprintf("'%s' at %s:%d", cmp.Or(s.Name, s.In), s.Place.File, s.Place.Line))
	}
	if rest := len(item.Hides) - shown; rest > 0 {
		sinks = append(sinks, fmt.Sprintf("and %d more", rest))
	}
	return "; it hides " + strings.Join(sinks, ", ")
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
