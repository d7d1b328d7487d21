package sema

// This file defines what annotations say about one thing, and how two sets of
// them combine.

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// Notes is what annotations say about a variable, member, type or function.
type Notes struct {
	Policy policy.Policy
	// At is the first annotation that gave Policy.
	At *annot.Directive
	// Parts are the members that "requires {a, b}" labels.
	Parts []Part
	// Terms are set for a function or function pointer.
	Terms *Terms
	// Input is what is said of untrusted input.
	Input []InputTerm
}

// Part is a member that is labelled in one variable only.
type Part struct {
	Path   []*Field
	Policy policy.Policy
	At     *annot.Directive
}

// Terms is what annotations say about calls.
type Terms struct {
	// Slots has the parameters that are spoken of, and annot.Result.
	Slots     map[annot.Slot]*SlotTerms
	Flows     []Flow
	Callbacks []Callback
	Options   annot.Options
	// Excuses are the lines that take checks off the body: ignore and disable.
	Excuses []*annot.Directive
	// At is the first annotation that speaks of calls, and not of the body.
	At *annot.Directive
}

// SlotTerms is what annotations say about one parameter, or the result.
type SlotTerms struct {
	Accepted *policy.Accepted
	// At is the param annotation.
	At *annot.Directive
	// Own is what stands before the parameter itself; for the result, the return annotation.
	Own Notes
	// Ensures is set if the call leaves the data with exactly these endorsements.
	Ensures   *policy.Set
	EnsuresAt *annot.Directive
	// When is what the result must have been found to be for Ensures to hold.
	When                                   *annot.Condition
	Fills, Points, Keeps, Varies, Replaces bool
	// TagAt is the directive that says that a MAC or a tag is written here.
	TagAt *annot.Directive
	// MarkAt is the classifies or declassifies directive, if there is one.
	MarkAt *annot.Directive
}

// Callback is a calls directive.
type Callback struct {
	Function annot.Slot
	With     []annot.Slot
	At       *annot.Directive
}

func (c Callback) String() string {
	var with []string
	for _, s := range c.With {
		with = append(with, s.String())
	}
	return "calls(" + strings.TrimSuffix(c.Function.String()+" with "+strings.Join(with, ", "), " with ") + ")"
}

// Flow is a flow, copy, wipe or derive directive.
type Flow struct {
	Kind annot.Kind
	From []annot.Slot
	To   annot.Slot
	At   *annot.Directive
}

// Labels says whether the notes label any data.
func (n Notes) Labels() bool { return !n.Policy.Plain() || len(n.Parts) > 0 }

func (n *Notes) terms() *Terms {
	if n.Terms == nil {
		n.Terms = &Terms{Slots: map[annot.Slot]*SlotTerms{}}
	}
	return n.Terms
}

func (t *Terms) slot(s annot.Slot) *SlotTerms {
	if t.Slots[s] == nil {
		t.Slots[s] = &SlotTerms{}
	}
	return t.Slots[s]
}

// stack adds m to n, as when their lines stand before one declaration.
func (n *Notes) stack(m Notes) {
	if !m.Policy.Plain() {
		n.Policy, n.At = n.Policy.Add(m.Policy), cmp.Or(n.At, m.At)
	}
	n.Parts, n.Input = append(slices.Clip(n.Parts), m.Parts...), addInput(n.Input, m.Input)
	if m.Terms == nil {
		return
	}
	// The terms may be shared with the notes that n was copied from.
	old := n.Terms
	n.Terms = nil
	n.terms().stack(old)
	n.Terms.stack(m.Terms)
}

func (t *Terms) stack(u *Terms) {
	if u == nil {
		return
	}
	t.Options, t.At = t.Options|u.Options, cmp.Or(t.At, u.At)
	for _, f := range u.Flows {
		if !slices.ContainsFunc(t.Flows, func(g Flow) bool { return f.String() == g.String() }) {
			t.Flows = append(t.Flows, f)
		}
	}
	for _, c := range u.Callbacks {
		if !slices.ContainsFunc(t.Callbacks, func(d Callback) bool { return c.String() == d.String() }) {
			t.Callbacks = append(t.Callbacks, c)
		}
	}
	t.Excuses = append(t.Excuses, u.Excuses...)
	for s, terms := range u.Slots {
		t.slot(s).stack(terms)
	}
}

func (s *SlotTerms) stack(t *SlotTerms) {
	if t.Accepted != nil {
		sum := *t.Accepted
		if s.Accepted != nil {
			sum = s.Accepted.Add(sum)
		}
		s.Accepted, s.At = &sum, cmp.Or(s.At, t.At)
	}
	if t.Ensures != nil {
		sum := *t.Ensures
		if s.Ensures != nil {
			sum = s.Ensures.Union(sum)
		}
		s.Ensures, s.EnsuresAt = &sum, cmp.Or(s.EnsuresAt, t.EnsuresAt)
	}
	s.Own.stack(t.Own)
	s.When, s.TagAt = cmp.Or(s.When, t.When), cmp.Or(s.TagAt, t.TagAt)
	s.MarkAt = cmp.Or(s.MarkAt, t.MarkAt)
	s.Keeps, s.Replaces = s.Keeps || t.Keeps, s.Replaces || t.Replaces
	s.Fills, s.Points, s.Varies = s.Fills || t.Fills, s.Points || t.Points, s.Varies || t.Varies
}

// claim is one thing that notes say, in a spelling that does not depend on how
// it was written.
type claim struct {
	text string
	at   *annot.Directive
	// isWhole says that the text names its own subject, and isImplied that another claim says as much.
	isWhole, isImplied bool
}

// spelled gives the claim as a user writes it.
func (c claim) spelled(about string) string {
	if c.isWhole {
		return c.text
	}
	return strings.TrimSpace(about + " " + c.text)
}

// markClaim is "classifies(1) Key:secrecy" or "declassifies(1)". A parameter has only one of them.
func markClaim(mark *annot.Directive, which string) claim {
	text := mark.Kind.String() + which
	if mark.Kind == annot.Classifies {
		text += " " + mark.Policy.String()
	}
	return claim{text: text, at: mark, isWhole: true}
}

// claims lists what the notes say, by what it is said about.
func (n Notes) claims() map[string]claim {
	all := map[string]claim{}
	if !n.Policy.Plain() {
		all["requires"] = claim{text: n.Policy.String(), at: n.At}
	}
	sums := map[string]policy.Policy{}
	for _, part := range n.Parts {
		about := "requires {" + part.Path[len(part.Path)-1].Name + "}"
		sums[about] = sums[about].Add(part.Policy)
		all[about] = claim{text: sums[about].String(), at: part.At}
	}
	if n.Terms != nil {
		n.Terms.addClaims(all)
	}
	return all
}

func (t *Terms) addClaims(all map[string]claim) {
	for _, f := range t.Flows {
		all[f.String()] = claim{at: f.At}
	}
	for _, c := range t.Callbacks {
		all[c.String()] = claim{at: c.At}
	}
	for slot, s := range t.Slots {
		which := "(" + slot.String() + ")"
		for about, c := range s.Own.claims() {
			switch {
			case about != "requires":
				all["param"+which+": "+about] = c
			case slot == annot.Result:
				all["return"] = c
			default:
				all["param"+which] = c
			}
		}
		if s.Accepted != nil {
			all["param"+which] = claim{text: s.Accepted.String(), at: s.At, isImplied: s.MarkAt != nil && s.At == s.MarkAt}
		}
		if s.Ensures != nil {
			all["ensures"+which] = claim{text: policy.Label{Endorsed: *s.Ensures}.String() + s.When.String(), at: s.EnsuresAt}
		}
		if s.Replaces {
			all["replaces"+which] = claim{at: t.At}
		}
		if s.TagAt != nil {
			all["tag"+which] = claim{at: s.TagAt}
		}
		if s.MarkAt != nil {
			all["mark"+which] = markClaim(s.MarkAt, which)
		}
		if s.Fills {
			all["fills"+which] = claim{at: t.At}
		}
	}
}

func (f Flow) String() string {
	var from []string
	for _, s := range slices.Sorted(slices.Values(f.From)) {
		from = append(from, s.String())
	}
	return f.Kind.String() + "(" + strings.Join(from, ", ") + " -> " + f.To.String() + ")"
}

// String spells the notes so that equal meanings give equal text.
func (n Notes) String() string {
	all := n.claims()
	var lines []string
	for _, about := range slices.Sorted(maps.Keys(all)) {
		if c := all[about]; !c.isImplied {
			lines = append(lines, c.spelled(about))
		}
	}
	return strings.Join(lines, "; ")
}

// First is the annotation that a reader should be pointed to.
func (n Notes) First() *annot.Directive {
	switch {
	case n.At != nil:
		return n.At
	case len(n.Parts) > 0:
		return n.Parts[0].At
	case n.Terms != nil:
		return n.Terms.At
	}
	return nil
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
