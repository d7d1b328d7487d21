package results

// This file writes SARIF 2.1.0.

import (
	"cmp"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/rewrite"
	"flowcc/wrap/internal/audit"
	"flowcc/wrap/internal/diag"
)

const (
	sarifSchema    = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
	rootID         = "%SRCROOT%"
	fingerprintKey = "flowcc/v1"
)

// sarifWriter gathers the results of one run.
type sarifWriter struct {
	run     Run
	rules   []sarifRule
	results []sarifResult
	prints  fingerprints
}

func newSARIF(run Run, rules []sarifRule) *sarifWriter {
	return &sarifWriter{run: run, rules: rules, results: []sarifResult{}, prints: fingerprints{}}
}

// WriteCheckSARIF writes the findings of a check.
func WriteCheckSARIF(w io.Writer, run Run, diagnostics []diag.Diagnostic) error {
	s := newSARIF(run, checkRules())
	for _, d := range diagnostics {
		result := s.result(d.Code.String(), d.Message, d.Function, d.Place)
		if d.Function != "" {
			result.Locations[0].Logical = []sarifLogical{{Name: d.Function, Kind: "function"}}
		}
		for i, note := range d.Notes {
			related := s.location(note.Place, note.Message)
			related.ID = i + 1
			result.RelatedLocations = append(result.RelatedLocations, related)
		}
		result.CodeFlows = s.codeFlows(d)
		s.results = append(s.results, result)
	}
	return s.write(w, "flowcc")
}

// WriteAuditSARIF writes the items of an audit. The tool has a name of its own,
// since a code host lets each upload replace the last one from the same tool.
func WriteAuditSARIF(w io.Writer, run Run, items []audit.Item) error {
	s := newSARIF(run, auditRules())
	for _, item := range items {
		s.results = append(s.results, s.result(item.Kind.String(), item.Message(), item.Subject, item.Place))
	}
	return s.write(w, "flowcc audit")
}

func (s *sarifWriter) result(rule, text, function string, place diag.Place) sarifResult {
	index := slices.IndexFunc(s.rules, func(r sarifRule) bool { return r.ID == rule })
	return sarifResult{
		RuleID: rule, RuleIndex: index, Level: s.rules[index].DefaultConfiguration.Level,
		Message:             message(text),
		Locations:           []sarifLocation{s.location(place, "")},
		PartialFingerprints: map[string]string{fingerprintKey: s.prints.next(rule, function, place)},
	}
}

// codeFlows gives the way from the annotation to the error, if there are hops on it.
func (s *sarifWriter) codeFlows(d diag.Diagnostic) []sarifCodeFlow {
	var origin, hops []sarifStep
	for _, note := range d.Notes {
		step := sarifStep{s.location(note.Place, note.Message)}
		if note.Kind == rewrite.NoteHop {
			hops = append(hops, step)
		} else if note.Kind == rewrite.NoteOrigin && origin == nil {
			origin = append(origin, step)
		}
	}
	if hops == nil {
		return nil
	}
	slices.Reverse(hops)
	steps := slices.Concat(origin, hops, []sarifStep{{s.location(d.Place, d.Message)}})
	return []sarifCodeFlow{{ThreadFlows: []sarifThreadFlow{{Locations: steps}}}}
}

func (s *sarifWriter) location(place diag.Place, text string) sarifLocation {
	if place.Path == "" && place.Line == 0 {
		return sarifLocation{Message: message(strings.TrimSuffix(place.File+": "+text, ": "))}
	}
	location := sarifLocation{Message: message(text)}
	location.Physical.Artifact = s.artifact(cmp.Or(place.Path, place.File))
	location.Physical.Region.StartLine = max(place.Line, 0)
	if place.Exact {
		location.Physical.Region.StartColumn, location.Physical.Region.EndColumn = place.Start.UTF16, place.End.UTF16
	}
	return location
}

func (s *sarifWriter) artifact(path string) sarifArtifact {
	if relative, err := filepath.Rel(s.run.Root, path); err == nil && filepath.IsLocal(relative) {
		return sarifArtifact{URI: uriOf(relative), BaseID: rootID}
	}
	return sarifArtifact{URI: uriOf(path)}
}

// uriOf escapes colons too: before the first slash, one would end a scheme.
func uriOf(path string) string {
	escaped := strings.ReplaceAll((&url.URL{Path: path}).EscapedPath(), ":", "%3A")
	if filepath.IsAbs(path) {
		return "file://" + escaped
	}
	return escaped
}

// message keeps text from being read as a placeholder, "{0}", or as a link, "[i](1)".
func message(text string) sarifMessage {
	if strings.ContainsAny(text, "{}") {
		text = strings.NewReplacer("{", "{{", "}", "}}").Replace(text)
	}
	if strings.Contains(text, "](") {
		text = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`).Replace(text)
	}
	return sarifMessage{Text: text}
}

func (s *sarifWriter) invocation() sarifInvocation {
	invocation := sarifInvocation{ExecutionSuccessful: len(s.run.Problems) == 0}
	for _, problem := range s.run.Problems {
		text := strings.TrimSpace(problem.Error() + "\n" + problem.CompilerOutput)
		notification := sarifNotification{Level: diag.Error.String(), Message: message(text)}
		if problem.Path != "" {
			notification.Locations = []sarifLocation{{Physical: sarifPhysical{Artifact: s.artifact(problem.Path)}}}
		}
		invocation.Notifications = append(invocation.Notifications, notification)
	}
	if s.run.Warning != "" {
		invocation.Notifications = append(invocation.Notifications, sarifNotification{Level: diag.Warning.String(), Message: message(s.run.Warning)})
	}
	return invocation
}

func (s *sarifWriter) write(w io.Writer, tool string) error {
	return diag.WriteJSON(w, sarifLog{Schema: sarifSchema, Version: "2.1.0", Runs: []sarifRun{{
		Tool:               sarifTool{Driver: sarifDriver{Name: tool, Version: s.run.Version, Rules: s.rules}},
		Invocations:        []sarifInvocation{s.invocation()},
		OriginalURIBaseIDs: map[string]sarifArtifact{rootID: {URI: uriOf(strings.TrimSuffix(s.run.Root, "/") + "/")}},
		ColumnKind:         "utf16CodeUnits",
		Results:            s.results,
	}}}, "  ")
}
