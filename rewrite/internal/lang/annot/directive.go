// Package annot reads the text of annotations.
package annot

import (
	"strconv"
	"strings"

	"flowcc/rewrite/internal/lang/policy"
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
	Calls
	Replaces
	Tag
	RevealLength
	RevealEquality
	IgnoreAll
	Disable
	Sink
	Cleans
	Allocator
	Verifies
	Classifies
	Declassifies
)

var kindWords = [...]string{
	Requires: "requires", Param: "param", Return: "return",
	Flow: "flow", Copy: "copy", Wipe: "wipe", Derive: "derive",
	Fills: "fills", Points: "points", Keeps: "keeps", Varies: "varies", Ensures: "ensures",
	Enable: "enable", EnableAll: "enable_all",
	Declassify: "declassify", Endorse: "endorse", Ignore: "ignore", Use: "use",
	Calls: "calls", Replaces: "replaces", Tag: "tag",
	RevealLength: "reveal_length", RevealEquality: "reveal_equality", IgnoreAll: "ignore_all", Disable: "disable",
	Sink: "sink", Cleans: "cleans", Allocator: "allocator", Verifies: "verifies",
	Classifies: "classifies", Declassifies: "declassifies",
}

func (k Kind) String() string { return kindWords[k] }

// OnStatement says whether the directive covers the next statement.
func (k Kind) OnStatement() bool { return k == Declassify || k == Endorse || k == Ignore }

// OnUnit says whether the directive holds for the whole translation unit.
func (k Kind) OnUnit() bool {
	return k == EnableAll || k == Use || k == RevealLength || k == RevealEquality || k == IgnoreAll
}

// Moves says whether the directive has the form "(sources -> target)".
func (k Kind) Moves() bool { return Flow <= k && k <= Derive }

// Options is a set of the stronger checks.
type Options uint16

// The stronger checks.
const (
	Body Options = 1 << iota
	Infer
	Implicit
	Timing
	Program
	Origin
	Compare
	Wipes
	Verify
	Machine

	// Everyday are the checks for the faults that projects fix most. They need Program.
	Everyday = Origin | Compare | Wipes | Verify
)

var optionWords = [...]string{"body", "infer", "implicit", "timing", "program", "origin", "compare", "wipe", "verify", "machine"}

// Has says whether the option is on.
func (o Options) Has(option Options) bool { return o&option != 0 }

// String lists the options as a directive does.
func (o Options) String() string {
	var words []string
	for i, word := range optionWords {
		if o.Has(1 << i) {
			words = append(words, word)
		}
	}
	return strings.Join(words, ", ")
}

// Slot is a parameter's index from 0, or one of the values below.
type Slot int

// The slots that are not a numbered parameter.
const (
	Rest   Slot = -1 // the arguments that "..." takes
	Result Slot = -2
	Blank  Slot = -3 // the plain argument "_" of a callback
)

func (s Slot) String() string {
	switch s {
	case Rest:
		return "..."
	case Result:
		return "return"
	case Blank:
		return "_"
	}
	return strconv.Itoa(int(s) + 1)
}

// Which names a parameter: by Name if there is one, else by Slot.
type Which struct {
	Slot Slot
	Name string
}

// ResultTarget is the Member of for(f.return).
const ResultTarget = "return"

// Target is what a for(...) line speaks about.
type Target struct {
	Tag    bool // written with struct or union
	Name   string
	Member string // a member or a local, if any
	Callee string // the g of "f calls g", "f writes g" or "f reads g", if any. The last may end in an index
	Writes bool   // it is the second
	Reads  bool   // it is the third
}

func (t Target) String() string {
	text := t.Name
	if t.Tag {
		text = "struct " + text
	}
	if t.Member != "" {
		text += "." + t.Member
	}
	if t.Writes {
		text += " writes " + t.Callee
	} else if t.Reads {
		text += " reads " + t.Callee
	} else if t.Callee != "" {
		text += " calls " + t.Callee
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
	// moreCallees has the h of "f calls g, h".
	moreCallees []string

	Members  []string        // requires
	Policy   policy.Policy   // requires, return, ensures, classifies
	Accepted policy.Accepted // param
	// Untrusted is the name of "Name:untrusted", which stands in place of those two.
	Untrusted policy.Set
	// Slots are the parameters spoken of; for a kind that moves, the sources.
	Slots    []Which
	To       Which         // a kind that moves; for calls, the callback
	When     *Condition    // ensures, cleans, verifies
	Options  Options       // enable, enable_all, disable
	Names    policy.Set    // declassify, endorse, use, the two reveals
	AnyName  bool          // declassify(any)
	IfStored bool          // declassify(X) if_stored
	Sinks    policy.Set    // the functions of declassify(X) to(f, g)
	Codes    []report.Code // ignore, ignore_all
	Reason   string        // the releases
}

// Releases says whether the directive lets something pass, and so may give a reason.
func (d *Directive) Releases() bool {
	return d.Kind.OnStatement() || d.Kind == RevealLength || d.Kind == RevealEquality || d.Kind == IgnoreAll || d.Kind == Disable
}

// Mentions has the label names in the directive.
func (d *Directive) Mentions() policy.Set {
	if d.Kind == Use {
		return policy.Set{}
	}
	return d.Policy.Mentions().Union(d.Accepted.Mentions()).Union(d.Names).Union(d.Untrusted)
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

// NeedsProgram names the part of the directive that holds only under the option program, if it has one.
func (d *Directive) NeedsProgram() string {
	switch {
	case d.Kind == Allocator, d.Kind == Verifies, d.Kind == Classifies, d.Kind == Declassifies:
		return d.Kind.String()
	case d.Options.Has(Everyday | Machine):
		return (d.Options & (Everyday | Machine)).String()
	case !d.Sinks.Empty():
		return "to"
	case d.IfStored:
		return "if_stored"
	case d.Target != nil && d.Target.Reads:
		return "reads"
	case d.Target != nil && d.Target.IsPattern():
		return wildcard
	}
	return ""
}

// Split gives one directive for each name of "f calls g, h" or "f writes v, w". Any other stays as it is.
func (d *Directive) Split() []*Directive {
	callees := d.moreCallees
	d.moreCallees = nil
	all := []*Directive{d}
	for _, callee := range callees {
		other, target := *d, *d.Target
		target.Callee = callee
		other.Target = &target
		all = append(all, &other)
	}
	return all
}
