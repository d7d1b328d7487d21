package integration

// This file holds SARIF against what GitHub's code scanning asks beyond the schema.

import (
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
)

func fitsGitHub(t *testing.T, run *sarif.Run) {
	t.Helper()
	for _, rule := range run.Tool.Driver.Rules {
		if *rule.ShortDescription.Text == "" || *rule.Help.Text == "" || len(*rule.FullDescription.Text) > 1000 {
			t.Errorf("the rule %s is not described as GitHub asks", *rule.ID)
		}
	}
	for _, result := range run.Results {
		if len(result.Locations) != 1 || len(result.PartialFingerprints) == 0 {
			t.Errorf("%s has %d locations and the fingerprints %v", *result.Message.Text, len(result.Locations), result.PartialFingerprints)
		}
		locations := slices.Concat(result.Locations, result.RelatedLocations)
		for _, flow := range result.CodeFlows {
			for _, step := range flow.ThreadFlows[0].Locations {
				locations = append(locations, step.Location)
			}
		}
		for _, location := range locations {
			isInAFile(t, location)
		}
	}
}

func isInAFile(t *testing.T, location *sarif.Location) {
	t.Helper()
	place := location.PhysicalLocation
	if place == nil || place.Region == nil {
		t.Fatalf("a location has no region: %+v", location.Message)
	}
	if uri, err := url.Parse(*place.ArtifactLocation.URI); err != nil || uri.Path == "" || uri.IsAbs() && uri.Scheme != "file" {
		t.Errorf("GitHub takes no URI such as %s: %v", *place.ArtifactLocation.URI, err)
	}
	if r := place.Region; slices.Contains([]*int{r.StartLine, r.StartColumn, r.EndLine, r.EndColumn}, nil) {
		t.Errorf("a region lacks a bound: %+v", r)
	}
}

func TestSARIFPutsABuiltInNoteAtItsFinding(t *testing.T) {
	t.Parallel()
	dir := layOutProject(t, map[string]string{"a.c": `#include <sodium.h>
#pragma flowcc use(libsodium)
void f(const unsigned char *m) { crypto_generichash_state s; crypto_generichash_update(&s, m, 3); }
`})
	run := validSARIF(t, projectOutput(t, dir, "check", "--format=sarif", "a.c", "gone.c"))
	if len(run.Results) != 1 || !slices.ContainsFunc(run.Results[0].RelatedLocations, func(l *sarif.Location) bool {
		return strings.HasPrefix(*l.Message.Text, "<built-in libsodium>: ") && *l.PhysicalLocation.Region.StartLine == 3
	}) {
		t.Errorf("got %+v", run.Results)
	}
}
