package results

// This file writes flowcc's own JSON. Programs rely on its names: add fields
// freely, but raise jsonVersion to change or remove one.

import (
	"io"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/output/audit"
	"flowcc/wrap/internal/project"
)

const jsonVersion = 1

type checkDocument struct {
	Version  int           `json:"version"`
	Findings []jsonFinding `json:"findings"`
	Causes   []jsonCause   `json:"causes"`
	Baseline *jsonBaseline `json:"baseline,omitempty"`
	LeftOut  int           `json:"leftOut,omitempty"`
	jsonRun
}

type jsonBaseline struct {
	Known int `json:"known"`
	Gone  int `json:"gone"`
}

type auditDocument struct {
	Version int        `json:"version"`
	Items   []jsonItem `json:"items"`
	jsonRun
}

type jsonRun struct {
	Problems []jsonProblem `json:"problems"`
	Warnings []string      `json:"warnings"`
	Summary  jsonSummary   `json:"summary"`
	Coverage jsonCoverage  `json:"coverage"`
}

type jsonCoverage struct {
	Files     []string      `json:"files"`
	Functions int           `json:"functions"`
	Outside   []jsonOutside `json:"outside"`
	Limits    []jsonLimit   `json:"limits"`
	InputUses int           `json:"input_uses"`
	Undecided int           `json:"undecided"`
}

type jsonOutside struct {
	File   string `json:"file"`
	Reason string `json:"reason"`
}

type jsonLimit struct {
	Kind     string `json:"kind"`
	Function string `json:"function,omitempty"`
}

type jsonSummary struct {
	Checked     int `json:"checked"`
	Unannotated int `json:"unannotated"`
	Unchecked   int `json:"unchecked"`
	Skipped     int `json:"skipped"`
}

type jsonProblem struct {
	Message        string `json:"message"`
	File           string `json:"file,omitempty"`
	Database       string `json:"database,omitempty"`
	Entry          int    `json:"entry,omitempty"`
	CompilerOutput string `json:"compilerOutput,omitempty"`
}

type jsonPlace struct {
	File          string `json:"file"`
	Line          int    `json:"line,omitempty"`
	Column        int    `json:"column,omitempty"`
	EndColumn     int    `json:"endColumn,omitempty"`
	ByteColumn    int    `json:"byteColumn,omitempty"`
	EndByteColumn int    `json:"endByteColumn,omitempty"`
}

type jsonFinding struct {
	Code    string `json:"code"`
	Message string `json:"message"`
	jsonPlace
	Function    string     `json:"function,omitempty"`
	Fingerprint string     `json:"fingerprint"`
	Notes       []jsonNote `json:"notes"`
	Labels      []string   `json:"labels,omitempty"`
	Sink        string     `json:"sink,omitempty"`
	CWE         int        `json:"cwe,omitempty"`
	Sinks       []jsonSink `json:"sinks,omitempty"`
	Cause       string     `json:"cause,omitempty"`
}

type jsonSink struct {
	jsonPlace
	Function   string   `json:"function"`
	In         string   `json:"in,omitempty"`
	Labels     []string `json:"labels,omitempty"`
	OnlyLength bool     `json:"onlyLength,omitempty"`
}

type jsonCause struct {
	jsonFinding
	Findings int      `json:"findings"`
	Fix      []string `json:"fix"`
}

type jsonNote struct {
	Kind    string `json:"kind"`
	Message string `json:"message"`
	jsonPlace
	Label string   `json:"label,omitempty"`
	Lines []string `json:"lines,omitempty"`
	// Before is nil if the lines are for a policy header.
	Before *jsonPlace `json:"before,omitempty"`
}

type jsonItem struct {
	Kind     string `json:"kind"`
	Severity string `json:"severity"`
	Message  string `json:"message"`
	jsonPlace
	Subject     string     `json:"subject,omitempty"`
	Names       []string   `json:"names"`
	Reason      string     `json:"reason,omitempty"`
	Suggestion  string     `json:"suggestion,omitempty"`
	Callee      string     `json:"callee,omitempty"`
	Secret      string     `json:"secret,omitempty"`
	To          []string   `json:"to,omitempty"`
	Sinks       []jsonSink `json:"sinks,omitempty"`
	Unused      bool       `json:"unused,omitempty"`
	Fingerprint string     `json:"fingerprint"`
}

// WriteCheckJSON writes the new findings of a check.
func WriteCheckJSON(w io.Writer, run Run, findings []Finding) error {
	document := checkDocument{
		Version: jsonVersion, Findings: []jsonFinding{}, Causes: []jsonCause{},
		Baseline: (*jsonBaseline)(run.Baseline), LeftOut: run.Omitted, jsonRun: runInJSON(run),
	}
	causes := causesOf(findings)
	ofCauses := fingerprintsOf(causes)
	prints := fingerprints{}
	for _, d := range findings {
		// A known finding is numbered too, so that a baseline changes no fingerprint.
		fingerprint := prints.next(d.Code.String(), d.Function, d.Place)
		if !d.IsNew() {
			continue
		}
		finding := findingInJSON(d.Diagnostic, fingerprint)
		finding.Cause = ofCauses[d.Cause]
		document.Findings = append(document.Findings, finding)
	}
	for _, c := range causes {
		document.Causes = append(document.Causes, jsonCause{findingInJSON(c.Diagnostic, ofCauses[c]), c.Findings, append([]string{}, c.Fix...)})
	}
	return diag.WriteJSON(w, document, "  ")
}

func findingInJSON(d diag.Diagnostic, fingerprint string) jsonFinding {
	finding := jsonFinding{
		Code: d.Code.String(), Message: d.Message, jsonPlace: placeInJSON(d.Place), Function: d.Function,
		Fingerprint: fingerprint, Notes: make([]jsonNote, len(d.Notes)), Labels: d.Labels, Sink: d.Sink, CWE: d.CWE, Sinks: sinksInJSON(d.Sinks),
	}
	for i, note := range d.Notes {
		finding.Notes[i] = noteInJSON(note)
	}
	return finding
}

func noteInJSON(n diag.Note) jsonNote {
	note := jsonNote{Kind: noteKind(n.Kind), Message: n.Message, jsonPlace: placeInJSON(n.Place), Label: n.Label}
	if n.Offer != nil {
		note.Lines = n.Offer.Lines
		if n.Offer.Before.File != "" {
			note.Before = new(placeInJSON(n.Offer.Before))
		}
	}
	return note
}

func sinksInJSON(sinks []diag.Sink) []jsonSink {
	var all []jsonSink
	for _, s := range sinks {
		all = append(all, jsonSink{placeInJSON(s.Place), s.Name, s.In, s.Labels, s.OnlyLength})
	}
	return all
}

// WriteAuditJSON writes the items of an audit.
func WriteAuditJSON(w io.Writer, run Run, items []audit.Item) error {
	document := auditDocument{Version: jsonVersion, Items: make([]jsonItem, len(items)), jsonRun: runInJSON(run)}
	prints := fingerprints{}
	for i, item := range items {
		document.Items[i] = jsonItem{
			Kind: item.Kind.String(), Severity: item.Kind.Severity().String(), Message: item.Message(), jsonPlace: placeInJSON(item.Place),
			Subject: item.Subject, Names: append([]string{}, item.Names...), Reason: item.Reason, Suggestion: item.Suggestion,
			Callee: item.Callee, Secret: item.Secret, Unused: item.Unused, To: item.To, Sinks: sinksInJSON(item.Hides),
			Fingerprint: prints.next(item.Kind.String(), item.Subject, item.Place),
		}
	}
	return diag.WriteJSON(w, document, "  ")
}

func noteKind(kind rewrite.NoteKind) string {
	return [...]string{
		rewrite.NoteOrigin: "annotation", rewrite.NoteHop: "flow", rewrite.NoteFix: "fix", rewrite.NoteOtherSink: "sink", rewrite.NoteExample: "example",
		rewrite.NoteOtherPath: "other-flow",
	}[kind]
}

func placeInJSON(place diag.Place) jsonPlace {
	return jsonPlace{
		File: place.File, Line: place.Line,
		Column: place.Start.Display, EndColumn: place.End.Display,
		ByteColumn: place.Start.Byte, EndByteColumn: place.End.Byte,
	}
}

func runInJSON(run Run) jsonRun {
	out := jsonRun{Problems: make([]jsonProblem, len(run.Problems)), Warnings: []string{}, Summary: jsonSummary(run.Summary)}
	out.Coverage = coverageInJSON(run.Coverage)
	for i, p := range run.Problems {
		out.Problems[i] = jsonProblem{Message: p.Error(), File: p.File, Database: p.Database, Entry: p.Entry, CompilerOutput: p.CompilerOutput}
	}
	for _, warning := range run.Warnings {
		out.Warnings = append(out.Warnings, warning.String())
	}
	return out
}

func coverageInJSON(c project.Coverage) jsonCoverage {
	out := jsonCoverage{Files: append([]string{}, c.Files...), Functions: c.Functions, Outside: []jsonOutside{}, Limits: []jsonLimit{}}
	out.InputUses, out.Undecided = c.InputUses, c.InputUndecided
	for _, o := range c.Outside {
		out.Outside = append(out.Outside, jsonOutside{o.Name, o.Reason.String()})
	}
	for _, limit := range c.Limits {
		out.Limits = append(out.Limits, jsonLimit{limit.Kind.String(), limit.Function})
	}
	return out
}
