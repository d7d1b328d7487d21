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
	Problems []string  `json:"problems,omitempty"`
	Warnings []string  `json:"warnings,omitempty"`
	Entries  []entry   `json:"entries,omitempty"`
	Labels   []label   `json:"labels,omitempty"`
	sources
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
	// StandsOut says that it is listed even while its cause is folded.
	StandsOut bool `json:"standsOut,omitempty"`
	// Step is the index of Place in Way, which is its length if Way leads up to Place.
	Step int `json:"step,omitempty"`
	// Others are the annotations that are not on the Way.
	Way    []note `json:"way,omitempty"`
	Others []note `json:"others,omitempty"`
	Fixes  []note `json:"fixes,omitempty"`
	// Sinks are the final sinks that the Way does not lead to.
	Sinks []note `json:"sinks,omitempty"`
	// Members index the findings that a cause stands for.
	Members []int `json:"members,omitempty"`
}

type note struct {
	Message string `json:"message"`
	Place   int    `json:"place"`
	// Pragma is the line that a fix says to add.
	Pragma string `json:"pragma,omitempty"`
}

type label struct {
	Name     string `json:"name"`
	Starts   []note `json:"starts,omitempty"`
	Accepted []note `json:"accepted,omitempty"`
	Released []note `json:"released,omitempty"`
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
	r.IsAudit = true
	for _, item := range items {
		e := entry{
			Code: item.Kind.String(), Severity: item.Kind.Severity().String(), Message: diag.Escape(item.Message()), Place: r.place(item.Place),
		}
		if item.Kind.NamesLabels() {
			e.Labels = escapeAll(item.Names)
		}
		r.Entries = append(r.Entries, e)
	}
	return write(w, r)
}

func newReport(run results.Run, labels []audit.Label) *report {
	r := &report{
		Project: diag.Escape(filepath.Base(run.Root)), Version: run.Version, Summary: run.Summary.String(),
		Baseline: (*baseline)(run.Baseline), LeftOut: run.Omitted, sources: newSources(),
	}
	for _, problem := range run.Problems {
		lines := strings.Split(strings.TrimSpace(problem.CompilerOutput), "\n")
		r.Problems = append(r.Problems, strings.TrimSpace(strings.Join(escapeAll(slices.Insert(lines, 0, problem.Error())), "\n")))
	}
	for _, warning := range run.Warnings {
		r.Warnings = append(r.Warnings, diag.Escape(warning.String()))
	}
	for _, l := range labels {
		r.Labels = append(r.Labels, label{diag.Escape(l.Name), r.stops(l.Starts), r.stops(l.Accepted), r.stops(l.Released)})
	}
	return r
}

func (r *report) finding(f results.Finding) entry {
	e := entry{
		Code: f.Code.String(), Severity: diag.Error.String(), Message: diag.Escape(f.Message), Place: r.place(f.Place),
		Function: diag.Escape(f.Function), Labels: escapeAll(f.Labels), Sink: diag.Escape(f.Sink), Known: f.Known, StandsOut: f.StandsOut,
	}
	way := results.Way(f.Diagnostic)
	e.Step = results.StepOf(f.Diagnostic, way)
	for _, n := range way {
		e.Way = append(e.Way, r.note(n.Message, n.Place))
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

// fix parts the advice from the line that it ends with.
func (r *report) fix(n diag.Note) note {
	fix := r.note(n.Message, n.Place)
	if at := strings.Index(fix.Message, ": #pragma "); at >= 0 {
		fix.Message, fix.Pragma = fix.Message[:at+1], fix.Message[at+2:]
	} else if strings.HasPrefix(fix.Message, "#pragma ") {
		fix.Message, fix.Pragma = "", fix.Message
	}
	return fix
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
