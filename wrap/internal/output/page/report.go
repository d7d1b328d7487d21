package page

// This file gathers what the page shows. Its JSON is only for the page's script.

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/output/audit"
	"flowcc/wrap/internal/output/results"
)

type report struct {
	Project string `json:"project"`
	Version string `json:"version"`
	IsAudit bool   `json:"isAudit"`
	Summary string `json:"summary"`
	// Baseline is nil if there is none.
	Baseline *baseline `json:"baseline"`
	LeftOut  int       `json:"leftOut,omitempty"`
	Problems []problem `json:"problems,omitempty"`
	Warnings []string  `json:"warnings,omitempty"`
	// HasErrors is for an audit of a project that a check refuses.
	HasErrors bool `json:"hasErrors,omitempty"`
	// HasFailed says that the command has stopped, and found nothing.
	HasFailed bool    `json:"hasFailed,omitempty"`
	Entries   []entry `json:"entries,omitempty"`
	Labels    []label `json:"labels,omitempty"`
	sources
}

type problem struct {
	Message        string `json:"message"`
	CompilerOutput string `json:"compilerOutput,omitempty"`
}

type baseline struct {
	Known int `json:"known"`
	Gone  int `json:"gone"`
}

// entry is a finding, or an item of an audit.
type entry struct {
	// Code is the error code, or the kind of the item.
	Code     string   `json:"code"`
	Severity string   `json:"severity"`
	Message  string   `json:"message"`
	Place    int      `json:"place"`
	Function string   `json:"function,omitempty"`
	Labels   []string `json:"labels,omitempty"`
	Sink     string   `json:"sink,omitempty"`
	Known    bool     `json:"known,omitempty"`
	// IsInput says that its labels are untrusted input, and ReleasesAny that it holds for every label.
	IsInput     bool `json:"isInput,omitempty"`
	ReleasesAny bool `json:"releasesAny,omitempty"`
	// Functions are those on its way that no note need name.
	Functions []string `json:"functions,omitempty"`
	// StandsOut says that it is listed even while its cause is folded.
	StandsOut bool `json:"standsOut,omitempty"`
	// Step is the index of Place in Way, which is its length if Way leads up to Place.
	Step int `json:"step,omitempty"`
	// Others are the annotations that are not on the Way.
	Way    []note `json:"way,omitempty"`
	Others []note `json:"others,omitempty"`
	Fixes  []fix  `json:"fixes,omitempty"`
	// OtherWays are those of further labels.
	OtherWays []otherWay `json:"otherWays,omitempty"`
	// Sinks are the final sinks that the Way does not lead to.
	Sinks []note `json:"sinks,omitempty"`
	// Members index the findings that a cause stands for.
	Members []int `json:"members,omitempty"`
}

type note struct {
	Message string `json:"message"`
	Place   int    `json:"place"`
}

type otherWay struct {
	Label string `json:"label"`
	Way   []note `json:"way"`
}

// fix is some advice. If it has Lines to add, its Message comes before them, and Otherwise after.
type fix struct {
	note
	Lines     []string `json:"lines,omitempty"`
	Otherwise string   `json:"otherwise,omitempty"`
	// Before is the place of the lines. It is nil if they are for a policy header.
	Before *int `json:"before,omitempty"`
}

type label struct {
	Name     string `json:"name"`
	Starts   []note `json:"starts,omitempty"`
	Accepted []note `json:"accepted,omitempty"`
	Released []note `json:"released,omitempty"`
	IsInput  bool   `json:"isInput,omitempty"`
}

// WriteCheck writes the findings of a check, the known ones too.
func WriteCheck(w io.Writer, run results.Run, findings []results.Finding, labels []audit.Label) error {
	r := newReport(run, labels)
	findings = slices.DeleteFunc(slices.Clone(findings), func(f results.Finding) bool { return f.Omitted })
	for _, f := range findings {
		r.Entries = append(r.Entries, r.finding(f))
	}
	if !run.Unfolded {
		for _, crowd := range results.Crowds(findings) {
			cause := r.finding(results.Finding{Diagnostic: crowd.Diagnostic})
			cause.Members = crowd.Members
			r.Entries = append(r.Entries, cause)
		}
	}
	return write(w, r)
}

// WriteAudit writes the items of an audit.
func WriteAudit(w io.Writer, run results.Run, items []audit.Item, labels []audit.Label) error {
	r := newReport(run, labels)
	r.IsAudit, r.HasErrors = true, run.HasErrors
	for _, item := range items {
		e := entry{
			Code: item.Kind.String(), Severity: item.Kind.Severity().String(), Message: diag.Escape(item.Message()), Place: r.place(item.Place),
		}
		e.ReleasesAny = releasesAny(item)
		if item.Kind.NamesLabels() && !e.ReleasesAny {
			e.Labels = escapeAll(item.Names)
		}
		r.Entries = append(r.Entries, e)
	}
	return write(w, r)
}

// releasesAny says that an item lets data pass whatever its label. A missing wipe is no release.
func releasesAny(item audit.Item) bool {
	if item.Kind.NamesLabels() {
		return item.Kind == audit.Declassify && slices.Contains(item.Names, "any")
	}
	return slices.ContainsFunc(item.Names, func(name string) bool { return name != rewrite.CodeWipe.String() && name != "wipe" })
}

// WriteFailure writes a page that says only why a command has stopped.
func WriteFailure(w io.Writer, version string, isAudit bool, cause error) error {
	problems := []problem{{Message: diag.Escape(cause.Error())}}
	return write(w, &report{Version: version, IsAudit: isAudit, HasFailed: true, Summary: "stopped early", Problems: problems})
}

func newReport(run results.Run, labels []audit.Label) *report {
	r := &report{
		Project: diag.Escape(filepath.Base(run.Root)), Version: run.Version, Summary: run.Summary.String(),
		Baseline: (*baseline)(run.Baseline), LeftOut: run.Omitted, sources: newSources(),
	}
	for _, p := range run.Problems {
		lines := strings.Split(strings.TrimRight(p.CompilerOutput, "\n"), "\n")
		r.Problems = append(r.Problems, problem{diag.Escape(p.Error()), strings.Join(escapeAll(lines), "\n")})
	}
	for _, warning := range run.Warnings {
		r.Warnings = append(r.Warnings, diag.Escape(warning.String()))
	}
	for _, l := range labels {
		r.Labels = append(r.Labels, label{diag.Escape(l.Name), r.stops(l.Starts), r.stops(l.Accepted), r.stops(l.Released), l.Untrusted})
	}
	return r
}

func (r *report) finding(f results.Finding) entry {
	e := entry{
		Code: f.Code.String(), Severity: diag.Error.String(), Message: diag.Escape(f.Message), Place: r.place(f.Place),
		Function: diag.Escape(f.Function), Labels: escapeAll(f.Labels), Sink: diag.Escape(f.Sink), Known: f.Known, StandsOut: f.StandsOut,
		IsInput: f.Code == rewrite.CodeInput, Functions: functionsOf(f.Diagnostic),
	}
	way := results.Way(f.Diagnostic)
	e.Step = results.StepOf(f.Diagnostic, way)
	e.Way = r.notes(way)
	for _, other := range results.OtherWays(f.Diagnostic) {
		e.OtherWays = append(e.OtherWays, otherWay{diag.Escape(other[0].Label), r.notes(other)})
	}
	for _, n := range f.Notes {
		switch {
		case n.Kind == rewrite.NoteFix:
			e.Fixes = append(e.Fixes, r.fix(n))
		case n.Kind == rewrite.NoteOtherSink:
			e.Sinks = append(e.Sinks, r.note(n.Message, n.Place))
		case n.Kind == rewrite.NoteOrigin && n != way[0]:
			e.Others = append(e.Others, r.note(n.Message, n.Place))
		}
	}
	return e
}

func (r *report) note(message string, place diag.Place) note {
	return note{Message: diag.Escape(message), Place: r.place(place)}
}

func (r *report) notes(all []diag.Note) []note {
	var notes []note
	for _, n := range all {
		notes = append(notes, r.note(n.Message, n.Place))
	}
	return notes
}

func functionsOf(d diag.Diagnostic) []string {
	var names []string
	for _, sender := range d.Senders {
		names = append(names, sender.Function, sender.Callee)
	}
	for _, sink := range d.Sinks {
		names = append(names, sink.Name, sink.In)
	}
	slices.Sort(names)
	return escapeAll(slices.Compact(names))
}

func (r *report) fix(n diag.Note) fix {
	if n.Offer == nil {
		return fix{note: r.note(n.Message, n.Place)}
	}
	advice, otherwise, _ := strings.Cut(n.Message, rewrite.Offer{Lines: n.Offer.Lines}.Text())
	f := fix{note: r.note(strings.TrimSpace(advice), n.Place), Lines: escapeAll(n.Offer.Lines), Otherwise: diag.Escape(strings.TrimPrefix(otherwise, "; "))}
	if n.Offer.Before.File != "" {
		f.Before = new(r.place(n.Offer.Before))
	}
	return f
}

func (r *report) stops(stops []audit.Stop) []note {
	var notes []note
	for _, stop := range stops {
		notes = append(notes, r.note(stop.Subject, stop.Place))
	}
	return notes
}

func escapeAll(texts []string) []string {
	var escaped []string
	for _, text := range texts {
		escaped = append(escaped, diag.Escape(text))
	}
	return escaped
}
