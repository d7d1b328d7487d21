package results

// This file tests that SARIF stays within GitHub's limits.

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
)

func leakAt(line int) Finding {
	return Finding{Diagnostic: diag.Diagnostic{Code: rewrite.CodeSecrecy, Message: "leak", Place: diag.Place{Path: "/p/a.c", Line: line}}}
}

func TestALongWayKeepsItsEnds(t *testing.T) {
	f := leakAt(1)
	f.Notes = slices.Concat(
		[]diag.Note{{Kind: rewrite.NoteOrigin, Place: f.Place, Message: "origin"}},
		slices.Repeat([]diag.Note{{Kind: rewrite.NoteHop, Place: leakAt(2).Place, Message: "hop"}}, 20_000),
		[]diag.Note{{Kind: rewrite.NoteFix, Place: f.Place, Message: "fix"}})
	result := newSARIF(Run{Root: "/p"}, checkRules()).finding(f)
	related, steps := result.RelatedLocations, result.CodeFlows[0].ThreadFlows[0].Locations
	if len(related) != maxLocations || related[0].Message.Text != "origin" || related[maxLocations-1].Message.Text != "fix" {
		t.Errorf("got %d related locations", len(related))
	}
	if len(steps) != maxSteps || steps[0].Location.Message.Text != "origin" || steps[maxSteps-1].Location.Message.Text != "leak" {
		t.Errorf("got %d steps", len(steps))
	}
}

func TestARuleHasFewTags(t *testing.T) {
	s := newSARIF(Run{}, checkRules())
	f := leakAt(1)
	for f.CWE = 1; f.CWE < 30; f.CWE++ {
		s.results = append(s.results, s.finding(f))
	}
	if tags := s.rules[s.results[0].RuleIndex].Properties.Tags; len(tags) != maxTags || !slices.Contains(tags, "external/cwe/cwe-001") {
		t.Errorf("got %v", tags)
	}
}

func TestTooManyResultsKeepTheNewOnes(t *testing.T) {
	for _, limits := range []uploadLimits{{results: 10, compressed: maxCompressed}, {results: maxResults, compressed: 3000}} {
		s := newSARIF(Run{Root: "/p", Baseline: &Baseline{}}, checkRules())
		s.limits = limits
		for line := range 500 {
			f := leakAt(line + 1)
			f.Known = line < 499
			s.results = append(s.results, s.finding(f))
		}
		var text bytes.Buffer
		var log sarifLog
		warning, err := s.write(&text, "flowcc")
		if err != nil || json.Unmarshal(text.Bytes(), &log) != nil {
			t.Fatal(err, &text)
		}
		run := log.Runs[0]
		if len(run.Results) > limits.results || !fits(text.Bytes(), limits.compressed) || run.Results[0].BaselineState != stateNew {
			t.Errorf("%+v gives %d results, the first of them %s", limits, len(run.Results), run.Results[0].BaselineState)
		}
		if !strings.Contains(warning, "of the 500 results") || run.Invocations[0].Notifications[0].Message.Text != warning {
			t.Errorf("the warning is %q", warning)
		}
	}
}
