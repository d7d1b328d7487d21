package page

import (
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/output/audit"
	"flowcc/wrap/internal/output/results"
)

// element gives the text of an element as a browser does: up to the first closing tag.
func element(page, opening, closing string) string {
	_, rest, _ := strings.Cut(page, opening)
	text, _, _ := strings.Cut(rest, closing)
	return text
}

func dataOf(t *testing.T, page string) report {
	t.Helper()
	var r report
	if err := json.Unmarshal([]byte(element(page, `type="application/json">`, "</script")), &r); err != nil {
		t.Fatal(err)
	}
	return r
}

func pageOf(t *testing.T, d diag.Diagnostic) string {
	t.Helper()
	var page strings.Builder
	if err := WriteCheck(&page, results.Run{}, []results.Finding{{Diagnostic: d}}, nil); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func TestThePolicyAllowsThePagesOwnScriptAndStyle(t *testing.T) {
	page := pageOf(t, diag.Diagnostic{})
	for _, tag := range []string{"script", "style"} {
		sum := sha256.Sum256([]byte(element(page, "<"+tag+">", "</"+tag)))
		if want := tag + "-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "';"; !strings.Contains(page, want) {
			t.Errorf("the page lacks %s", want)
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	for text, want := range map[string]string{"</script><b>": "</script><b>", "{{script}}": "{{script}}", "a\u202eb": "a<U+202E>b"} {
		r := dataOf(t, pageOf(t, diag.Diagnostic{Message: text, Function: text, Sink: text, Labels: []string{text}, Place: diag.Place{File: text}}))
		e := r.Entries[0]
		for _, got := range []string{e.Message, e.Function, e.Sink, e.Labels[0], r.Files[0].Name} {
			if got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		}
	}
}

func TestNotesAreSortedIntoTheWayOthersAndFixes(t *testing.T) {
	at := func(line int) diag.Place { return diag.Place{File: "a.c", Line: line} }
	r := dataOf(t, pageOf(t, diag.Diagnostic{Place: at(9), Notes: []diag.Note{
		{Kind: rewrite.NoteHop, Place: at(5), Message: "copied"},
		{Kind: rewrite.NoteOrigin, Place: at(1), Message: "labelled"},
		{Kind: rewrite.NoteOrigin, Place: at(1), Message: "labelled too"},
		{Kind: rewrite.NoteFix, Place: at(9), Message: "label it: #pragma a and #pragma b; or not", Offer: &diag.Offer{Lines: []string{"#pragma a", "#pragma b"}, Before: at(5)}},
	}}))
	var lines []int
	for _, p := range r.Places {
		lines = append(lines, p.Line)
	}
	if !slices.Equal(lines, []int{9, 1, 5}) || len(r.Files) != 1 {
		t.Fatalf("got the lines %v, in %d files", lines, len(r.Files))
	}
	e := r.Entries[0]
	if e.Step != 2 || !slices.Equal(e.Way, []note{{Message: "labelled", Place: 1}, {Message: "copied", Place: 2}}) ||
		!slices.Equal(e.Others, []note{{Message: "labelled too", Place: 1}}) ||
		!reflect.DeepEqual(e.Fixes, []fix{{note{Message: "label it:"}, []string{"#pragma a", "#pragma b"}, "or not", new(2)}}) {
		t.Errorf("got %+v", e)
	}
}

func TestTheLinesAroundAPlace(t *testing.T) {
	path, long := filepath.Join(t.TempDir(), "a.c"), strings.Repeat("x", longestLine-1)
	if err := os.WriteFile(path, []byte("\ufeffone\r\ntwo\r\tthree\x1b\nfour\nfive\n"+long+"é\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		line  int
		exact bool
		want  map[int]string
	}{
		"first":        {1, true, map[int]string{1: "one", 2: "two", 3: "\tthree<U+001B>"}},
		"last":         {6, true, map[int]string{4: "four", 5: "five", 6: long + "..."}},
		"past the end": {7, true, nil},
		"not found":    {1, false, nil},
	} {
		r := dataOf(t, pageOf(t, diag.Diagnostic{Place: diag.Place{File: "a.c", Path: path, Line: c.line, Exact: c.exact}}))
		if got := r.Files[0].Lines; !maps.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestAnAuditTakesNoErrorCodeForALabel(t *testing.T) {
	var page strings.Builder
	items := []audit.Item{{Kind: audit.Declassify, Names: []string{"Key"}}, {Kind: audit.Ignore, Names: []string{"flow-timing"}}}
	if err := WriteAudit(&page, results.Run{}, items, nil); err != nil {
		t.Fatal(err)
	}
	r := dataOf(t, page.String())
	if !r.IsAudit || len(r.Entries) != 2 || !slices.Equal(r.Entries[0].Labels, []string{"Key"}) || r.Entries[1].Labels != nil {
		t.Errorf("got %+v", r)
	}
}
