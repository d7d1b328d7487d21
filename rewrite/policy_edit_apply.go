package rewrite

// This file carries an edit of the policy into a unit's record and facts, without reading its code again.

import (
	"bytes"
	"reflect"
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// Apply gives the record that a unit has after the edit, whose preprocessed text that is, and changes its facts to match.
// The unit must have had no finding. Apply gives nil, and changes nothing, if the edit may bear on the unit's code.
func (e *PolicyEdit) Apply(record []byte, facts *Facts, text []byte) []byte {
	if slices.ContainsFunc(e.targets, func(name string) bool { return mayName(text, name) }) {
		return nil
	}
	u, err := new(ir.Reader).Open(record)
	if err != nil {
		return nil
	}
	// A few functions have no name in the text, such as SYS_getrandom in syscall(318, ...).
	isTarget := func(f *ir.Function) bool { return slices.Contains(e.targets, f.Name) }
	if slices.ContainsFunc(u.Functions, isTarget) || !e.replaceAnnotations(u) {
		return nil
	}
	u.Secrets = u.Secrets.Union(e.after.Secrets)
	u.RevealLength, u.RevealEquality = namesOf(u, annot.RevealLength), namesOf(u, annot.RevealEquality)
	e.editFacts(facts)
	return ir.Save(u, text)
}

// mayName says whether the code has a name, also within a reserved one such as __builtin_memcpy.
func mayName(text []byte, name string) bool {
	isInName := func(at int) bool {
		if at < 0 || at >= len(text) {
			return false
		}
		c := text[at]
		return c == '_' || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
	}
	for end := 0; ; {
		next := bytes.Index(text[end:], []byte(name))
		if next < 0 {
			return false
		}
		start := end + next
		end = start + len(name)
		for isInName(start - 1) {
			start--
		}
		for isInName(end) {
			end++
		}
		if word := text[start:end]; len(word) > len(name) && !bytes.HasPrefix(word, []byte("__")) {
			continue
		}
		line := text[bytes.LastIndexByte(text[:start], '\n')+1:]
		if !bytes.HasPrefix(line, []byte("#pragma flowcc ")) {
			return true
		}
	}
}

// replaceAnnotations is false unless the unit has those of the old policy, once and all in a row.
func (e *PolicyEdit) replaceAnnotations(u *ir.Unit) bool {
	onSameLine := func(a, b *ir.Annotation) bool { return lineOf(a.Pos) == lineOf(b.Pos) }
	old := e.before.unit.Annotations
	start := slices.IndexFunc(u.Annotations, func(a *ir.Annotation) bool { return onSameLine(a, old[0]) })
	end := start + len(old)
	if start < 0 || end > len(u.Annotations) || !slices.EqualFunc(u.Annotations[start:end], old, onSameLine) {
		return false
	}
	isOfPolicy := func(a *ir.Annotation) bool { return e.moves[lineOf(a.Pos)] != 0 || e.isRemoved(a.Pos) }
	if slices.ContainsFunc(u.Annotations[end:], isOfPolicy) {
		return false
	}
	kept := slices.DeleteFunc(slices.Clone(u.Annotations[start:end]), func(a *ir.Annotation) bool { return e.isRemoved(a.Pos) })
	var edited []*ir.Annotation
	for _, now := range e.after.unit.Annotations {
		a := new(*now)
		if !e.added[lineOf(now.Pos)] {
			a, kept = kept[0], kept[1:] // the unit's code may refer to it
		}
		a.Source, a.Pos = u.Source, now.Pos
		edited = append(edited, a)
	}
	u.Annotations = slices.Concat(u.Annotations[:start], edited, u.Annotations[end:])
	return true
}

func (e *PolicyEdit) isRemoved(pos Pos) bool { return e.removed[lineOf(pos)] }

func namesOf(u *ir.Unit, kind annot.Kind) policy.Set {
	var names policy.Set
	for _, a := range u.Annotations {
		if a.Kind == kind {
			names = names.Union(a.Names)
		}
	}
	return names
}

// editFacts relies on the edited lines having the same facts in the unit as they have alone.
func (e *PolicyEdit) editFacts(facts *Facts) {
	facts.Targets = slices.DeleteFunc(facts.Targets, func(t Target) bool { return e.isRemoved(t.Pos) })
	facts.Mentions = slices.DeleteFunc(facts.Mentions, func(m Mention) bool { return e.isRemoved(m.Pos) })
	facts.Trust = slices.DeleteFunc(facts.Trust, func(t Trust) bool { return e.isRemoved(t.Pos) })
	eachPos(reflect.ValueOf(facts).Elem(), func(pos *Pos) {
		if line, isKept := e.moves[lineOf(*pos)]; isKept && !pos.Builtin {
			pos.Line = line
		}
	})
	facts.Targets = withAdded(e, facts.Targets, e.after.facts.Targets, func(t Target) Pos { return t.Pos })
	facts.Mentions = withAdded(e, facts.Mentions, e.after.facts.Mentions, func(m Mention) Pos { return m.Pos })
	facts.Trust = withAdded(e, facts.Trust, e.after.facts.Trust, func(t Trust) Pos { return t.Pos })
}

// withAdded puts the facts of the added lines into a unit's list, after those of the policy's earlier lines.
func withAdded[Fact Target | Mention | Trust](e *PolicyEdit, list, alone []Fact, posOf func(Fact) Pos) []Fact {
	isUpTo := func(f, last Fact) bool {
		rank, isOfPolicy := e.ranks[lineOf(posOf(f))]
		return isOfPolicy && rank <= e.ranks[lineOf(posOf(last))]
	}
	at := 0
	for _, fact := range alone {
		if !e.added[lineOf(posOf(fact))] {
			continue
		}
		for at < len(list) && isUpTo(list[at], fact) {
			at++
		}
		list = slices.Insert(list, at, fact)
	}
	return list
}
