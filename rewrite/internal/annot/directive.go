// Package annot reads the text of annotations.
package annot

import (
	"strconv"

	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/report"
)

// Kind is the word that a directive starts with.
type Kind uint8

// The kinds of directive.
const (
	Requires Kind = iota
	Param
	Return
	Flow
	Copy
	Wipe
	Derive
	Fills
	Points
	Keeps
	Varies
	Ensures
	Enable
	EnableAll
	Declassify
	Endorse
	Ignore
	Use
)

var kindWords = [...]string{
	Requires: "requires", Param: "param", Return: "return",
	Flow: "flow", Copy: "copy", Wipe: "wipe", Derive: "derive",
	Fills: "fills", Points: "points", Keeps: "keeps", Varies: "varies", Ensures: "ensures",
	Enable: "enable", EnableAll: "enable_all",
	Declassify: "declassify", Endorse: "endorse", Ignore: "ignore", Use: "use",
}

func (k Kind) String() string { return kindWords[k] }

// OnStatement says whether the directive covers the next statement.
func (k Kind) OnStatement() bool { return k == Declassify || k == Endorse || k == Ignore }

// Moves says whether the directive has the form "(sources -> target)".
func (k Kind) Moves() bool { return Flow <= k && k <= Derive }

// Options is a set of the stronger checks.
type Options uint8

// The stronger checks.
const (
	Body Options = 1 << iota
	Infer
	Implicit
	Timing
)

var optionWords = [...]string{"body", "infer", "implicit", "timing"}

// Has says whether the option is on.
func (o Options) Has(option Options) bool { return o&option != 0 }

// Slot is a parameter's index from 0, or one of the values below.
type Slot int

// The slots that are not a numbered parameter.
const (
	Rest   Slot = -1 // the arguments that "..." takes
	Result Slot = -2
)

func (s Slot) String() string {
	switch s {
	case Rest:
		return "..."
	case Result:
		return "return"
	}
	return strconv.Itoa(int(s) + 1)
}

// Which names a parameter: by Name if there is one, else by Slot.
type Which struct {
	Slot Slot
	Name string
}

// Target is what a for(...) line speaks about.
type Target struct {
	Tag    bool // written with struct or union
	Name   string
	Member string // a member or a local, if any
}

func (t Target) String() string {
	text := t.Name
	if t.Tag {
		text = "struct " + text
	}
	if t.Member != "" {
		text += "." + t.Member
	}
	return text
}

// Directive is one annotation. Its Kind says which fields are set.
type Directive struct {
	Kind Kind
	Pos  report.Pos
	// Text is the annotation as written, without a for(...).
	Text string
	// Target is set for a for(...) line.
	Target *Target

	Members  []string        // requires
	Policy   policy.Policy   // requires, return, ensures
	Accepted policy.Accepted // param
	// Slots are the parameters spoken of; for a kind that moves, the sources.
	Slots   []Which
	To      Which         // a kind that moves
	Options Options       // enable, enable_all
	Names   policy.Set    // declassify, endorse, use
	Codes   []report.Code // ignore
	Reason  string        // declassify, endorse, ignore
}

// Mentions has the label names in the directive.
func (d *Directive) Mentions() policy.Set {
	if d.Kind == Use {
		return policy.Set{}
	}
	return d.Policy.Mentions().Union(d.Accepted.Mentions()).Union(d.Names)
}

// Secrecy has the names that the directive uses as secrecy.
func (d *Directive) Secrecy() policy.Set {
	labels := d.Policy.Labels()
	for _, c := range d.Accepted.Choices {
		labels = append(labels, c.Labels()...)
	}
	var names policy.Set
	for _, l := range labels {
		names = names.Union(l.Secrecy)
	}
	return names
}
