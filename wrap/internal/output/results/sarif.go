package results

// This file writes SARIF 2.1.0.

import (
	"bytes"
	"cmp"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/output/audit"
)

const (
	sarifSchema    = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
	rootID         = "%SRCROOT%"
	fingerprintKey = "flowcc/v1"

	// A finding that is gone is left out, since GitHub would show it as an alert.
	stateNew   = "new"
	stateKnown = "unchanged"
)

// sarifWriter gathers the results of one run.
type sarifWriter struct {
	run     Run
	rules   []sarifRule
	results []sarifResult
	prints  fingerprints
	limits  uploadLimits
}

func newSARIF(run Run, rules []sarifRule) *sarifWriter {
	return &sarifWriter{run: run, rules: rules, results: []sarifResult{}, prints: fingerprints{}, limits: uploadLimits{maxResults, maxCompressed}}
}

// WriteCheckSARIF writes the findings of a check, the known ones too. It gives
// the warning that it has added if some did not fit.
func WriteCheckSARIF(w io.Writer, run Run, findings []Finding) (warning string, err error) {
	s := newSARIF(run, checkRules())
	var crowds []diag.Crowd
	if !run.Unfolded {
		crowds = Crowds(findings)
	}
	for i, f := range findings {
		if hosted := slices.IndexFunc(crowds, func(c diag.Crowd) bool { return c.Host == i }); hosted >= 0 {
			f.Diagnostic = crowds[hosted].Error
		}
		if f.Omitted || !f.Known && f.IsFoldedInto(crowds) {
			s.prints.next(f.Code.String(), f.Function, f.Place) // so that this changes no fingerprint
			continue
		}
		s.results = append(s.results, s.finding(f))
	}
	ofCauses := fingerprintsOf(causesOf(findings))
	for _, crowd := range slices.DeleteFunc(crowds, func(c diag.Crowd) bool { return c.Host >= 0 }) {
		result := s.finding(Finding{Diagnostic: crowd.Error})
		result.PartialFingerprints[fingerprintKey] = ofCauses[crowd.Cause]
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
	_, err := s.write(w, "flowcc audit")
	return err
}

func (s *sarifWriter) finding(f Finding) sarifResult {
	result := s.result(f.Code.String(), f.Message, f.Function, f.Place)
	if f.Function != "" {
		result.Locations[0].Logical = []sarifLogical{{Name: f.Function, Kind: "function"}}
	}
	for i, note := range withinLimit(f.Brief(), maxLocations) {
		related := s.noteLocation(note, f.Place)
		related.ID = i + 1
		result.RelatedLocations = append(result.RelatedLocations, related)
	}
	result.CodeFlows = s.codeFlows(f.Diagnostic)
	if f.CWE != 0 {
		result.Properties.Tags = []string{cweTag(f.CWE)}
		s.rules[result.RuleIndex].addTag(cweTag(f.CWE))
	}
	if f.Known {
		// GitHub does not read baselineState.
		result.BaselineState, result.Level = stateKnown, "note"
		result.Suppressions = []sarifSuppression{{Kind: "external", Status: "accepted", Justification: "The baseline covers it."}}
	} else if s.run.Baseline != nil {
		result.BaselineState = stateNew
	}
	return result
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

// codeFlows gives the way from the annotation to the sink, if there are hops on it.
func (s *sarifWriter) codeFlows(d diag.Diagnostic) []sarifCodeFlow {
	if !slices.ContainsFunc(d.Notes, func(note diag.Note) bool { return note.Kind == rewrite.NoteHop }) {
		return nil
	}
	var steps []sarifStep
	way := Way(d)
	for _, note := range withinLimit(way, maxSteps-1) {
		steps = append(steps, sarifStep{s.noteLocation(note, d.Place)})
	}
	if StepOf(d, way) == len(way) {
		steps = append(steps, sarifStep{s.location(d.Place, d.Message)})
	}
	return []sarifCodeFlow{{ThreadFlows: []sarifThreadFlow{{Locations: steps}}}}
}

// noteLocation puts a note on a built-in policy at its finding. GitHub rejects
// the whole upload for one location that is in no file.
func (s *sarifWriter) noteLocation(note diag.Note, finding diag.Place) sarifLocation {
	if note.Place.Path == "" && note.Place.Line == 0 {
		return s.location(finding, note.Place.File+": "+note.Message)
	}
	return s.location(note.Place, note.Message)
}

// location gives all four bounds, as GitHub asks. Those that are not known are 1.
func (s *sarifWriter) location(place diag.Place, text string) sarifLocation {
	line := max(place.Line, 1)
	region := sarifRegion{StartLine: line, StartColumn: max(place.Start.UTF16, 1), EndLine: line, EndColumn: max(place.End.UTF16, 1)}
	return sarifLocation{Physical: sarifPhysical{Artifact: s.artifact(cmp.Or(place.Path, place.File)), Region: region}, Message: message(text)}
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

func (s *sarifWriter) root() sarifArtifact {
	return sarifArtifact{URI: uriOf(strings.TrimSuffix(s.run.Root, "/") + "/")}
}

func (s *sarifWriter) invocation(warnings []Warning) sarifInvocation {
	// GitHub takes file: URIs from the working directory, if the upload names no checkout.
	invocation := sarifInvocation{ExecutionSuccessful: len(s.run.Problems) == 0, WorkingDirectory: s.root()}
	notify := func(severity diag.Severity, text string, place diag.Place) {
		notification := sarifNotification{Level: severity.String(), Message: message(text)}
		if place.Path != "" {
			notification.Locations = []sarifLocation{s.location(place, "")}
		}
		invocation.Notifications = append(invocation.Notifications, notification)
	}
	for _, problem := range s.run.Problems {
		notify(diag.Error, strings.TrimSpace(problem.Error()+"\n"+problem.CompilerOutput), diag.Place{Path: problem.Path})
	}
	for _, warning := range warnings {
		notify(diag.Warning, warning.Message, warning.Place)
	}
	return invocation
}

func (s *sarifWriter) encode(tool string, results []sarifResult, warnings []Warning) ([]byte, error) {
	var text bytes.Buffer
	err := diag.WriteJSON(&text, sarifLog{Schema: sarifSchema, Version: "2.1.0", Runs: []sarifRun{{
		Tool:               sarifTool{Driver: sarifDriver{Name: tool, Version: s.run.Version, Rules: s.rules}},
		Invocations:        []sarifInvocation{s.invocation(warnings)},
		OriginalURIBaseIDs: map[string]sarifArtifact{rootID: s.root()},
		ColumnKind:         "utf16CodeUnits",
		Results:            results,
	}}}, "  ")
	return text.Bytes(), err
}
