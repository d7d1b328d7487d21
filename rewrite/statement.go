package rewrite

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/lang/policy"
)

// This file makes one finding of those that have one code and stand in one statement.
// So a header's function that is in many units is reported once.

// onePerStatement does that for findings that are sorted.
func onePerStatement(findings []Finding) []Finding {
	var kept []Finding
	for _, f := range findings {
		if twin := twinIn(kept, &f); twin >= 0 {
			merge(&kept[twin], &f)
		} else {
			kept = append(kept, f)
		}
	}
	return kept
}

// twinIn finds the one of some earlier findings that stands for f too, or gives -1.
func twinIn(earlier []Finding, f *Finding) int {
	for i := len(earlier) - 1; i >= 0 && inOneStatement(earlier[i].Pos, f.Pos); i-- {
		if other := &earlier[i]; other.Code == f.Code && other.Function == f.Function && (f.Code != CodeAnnotation || other.Message == f.Message) {
			return i
		}
	}
	return -1
}

func inOneStatement(a, b Pos) bool {
	if a.File != b.File || a.Line != b.Line || !slices.Equal(a.Tokens, b.Tokens) {
		return false
	}
	return a.Tokens == nil || !slices.Contains(a.Tokens[min(a.First, b.First):max(a.First, b.First)], ";")
}

// merge lets a finding stand for the sinks and the labels of another too.
func merge(into, other *Finding) {
	for _, sink := range other.Sinks {
		i := slices.IndexFunc(into.Sinks, func(known Sink) bool { return known.Name == sink.Name && inOneStatement(known.Pos, sink.Pos) })
		if i < 0 {
			message := "this statement also lets " + strings.Join(sink.Labels, ", ") + " reach '" + sink.Name + "' here"
			at := max(0, slices.IndexFunc(into.Notes, func(n Note) bool { return n.Kind == NoteFix }))
			into.Sinks, into.Notes = append(into.Sinks, sink), slices.Insert(into.Notes, at, Note{Kind: NoteOtherSink, Pos: sink.Pos, Message: message})
			continue
		}
		into.Sinks[i].Labels = policy.SetOf(slices.Concat(into.Sinks[i].Labels, sink.Labels)...).Names()
	}
	addPath(into, other)
	for _, sender := range other.Senders {
		if !slices.Contains(into.Senders, sender) {
			into.Senders = append(into.Senders, sender)
		}
	}
}

// addPath keeps the way of another finding, if that is the way of another label.
func addPath(into, other *Finding) {
	if len(other.Labels) == 0 {
		return
	}
	label := other.Labels[0]
	if slices.Contains(into.Labels, label) || slices.ContainsFunc(into.Notes, func(n Note) bool { return n.Label == label }) {
		return
	}
	for _, note := range other.Notes {
		isOrigin := note.Kind == NoteOrigin
		if isOrigin || note.Kind == NoteHop {
			note.Kind, note.Label, note.Detail = NoteOtherPath, label, true
			into.Notes = append(into.Notes, note)
		}
		if isOrigin {
			return
		}
	}
}
