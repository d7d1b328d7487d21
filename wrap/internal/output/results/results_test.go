package results

// This file tests SARIF's spelling of paths and text, and the fingerprints. The
// integration tests hold whole documents against the schema.

import (
	"net/url"
	"testing"

	"flowcc/wrap/internal/diag"
)

func TestURIsGiveThePathBack(t *testing.T) {
	s := newSARIF(Run{Root: "/my project"}, nil)
	root, _ := url.Parse(uriOf("/my project/"))
	for _, path := range []string{"/my project/a.c", "/my project/c:d.c", "/my project/é \"$#?%41\\\xe9.c", "/my project2/a.c", "/usr/a b.h"} {
		artifact := s.artifact(path)
		uri, err := url.Parse(artifact.URI)
		if err != nil || root.ResolveReference(uri).Path != path || uri.IsAbs() == (artifact.BaseID != "") {
			t.Errorf("%q gives %+v, %v", path, artifact, err)
		}
	}
}

func TestMessagesStayText(t *testing.T) {
	for text, want := range map[string]string{"'t[i]'": "'t[i]'", "'{0}'": "'{{0}}'", "'t[i](1)'": `'t\[i\](1)'`} {
		if got := message(text).Text; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestEveryRuleIsDescribed(t *testing.T) {
	for _, rule := range append(checkRules(), auditRules()...) {
		if rule.ShortDescription.Text == "" || rule.FullDescription.Text == "" || rule.Help.Text == "" {
			t.Errorf("%s lacks a description", rule.ID)
		}
	}
}

func TestFingerprints(t *testing.T) {
	place := diag.Place{File: "src/a.c", Line: 3, Excerpt: diag.Excerpt{Before: "log(", Marked: "key", After: ");"}}
	moved := diag.Place{File: "/x/src/a.c", Line: 9, Excerpt: diag.Excerpt{Before: "\tlog( ", Marked: "key", After: " ); // why?"}}
	other := diag.Place{File: "src/a.c", Line: 3, Excerpt: diag.Excerpt{Before: "send(", Marked: "key", After: ");"}}
	prints := fingerprints{}
	seen := map[string]bool{
		prints.next("r", "f", other): true,
		prints.next("r", "g", place): true,
		prints.next("s", "f", place): true,
	}
	first := prints.next("r", "f", place)
	seen[first], seen[prints.next("r", "f", place)] = true, true
	if len(seen) != 5 {
		t.Errorf("some are equal: %v", seen)
	}
	if again := (fingerprints{}).next("r", "f", moved); again != first {
		t.Errorf("%s became %s", first, again)
	}
}
