package baseline

// This file tests what an entry covers, and the stored format.

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"flowcc/rewrite"
	"flowcc/wrap/internal/config/projectfile"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/system/files"
)

// versionOne is what a release has written. Every later one must read it.
const versionOne = `{
  "version": 1,
  "findings": [
    {"file":"a.c","function":"f","code":"flow-secrecy","labels":["Key","Pin"],"value":"key","sink":"log","line":"log(\"//\", key);","count":1}
  ]
}
`

const versionTwo = `{
  "version": 2,
  "findings": [
    {"file":"a.c","function":"f","code":"flow-secrecy","labels":["Key","Pin"],"value":"key","sink":"log","line":"log(\"//\", key);","count":1,` +
	`"sinks":[{"function":"send","in":"log","labels":["Key","Pin"],"count":1}],"from":[{"function":"f","calls":"log"}]}
  ]
}
`

// behindSender gives the finding of versionOne the final sink and the sender of versionTwo.
func behindSender(d diag.Diagnostic) diag.Diagnostic {
	d.Sinks = []diag.Sink{{Name: "send", In: "log", Labels: d.Labels}}
	d.Senders = []rewrite.Sender{{Function: "f", Callee: "log"}}
	return d
}

// inProject makes a checkout with this baseline, and gives the finding of versionOne in it.
func inProject(t *testing.T, baseline string) diag.Diagnostic {
	t.Helper()
	dir := files.Real(t.TempDir())
	t.Chdir(dir)
	for name, text := range map[string]string{".git": "", projectfile.Policy: "", projectfile.Baseline: baseline} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return diag.Diagnostic{
		Code: rewrite.CodeSecrecy, Function: "f", Labels: []string{"Key", "Pin"}, Sink: "log",
		Place: diag.Place{Path: filepath.Join(dir, "a.c"), Line: 3, Excerpt: diag.Excerpt{Before: `	log("//", `, Marked: "key", After: "); // why"}},
	}
}

func markFirstArgument(d *diag.Diagnostic) {
	d.Place.Excerpt = diag.Excerpt{Before: "log(", Marked: `"//"`, After: ", key);"}
}

func TestWhatAnEntryCovers(t *testing.T) {
	for name, c := range map[string]struct {
		change  func(*diag.Diagnostic)
		covered bool
	}{
		"another line and wording": {func(d *diag.Diagnostic) { d.Place.Line, d.Message = 90, "other" }, true},
		"a comment":                {func(d *diag.Diagnostic) { d.Place.Excerpt.After = " /* a */ );" }, true},
		"fewer labels":             {func(d *diag.Diagnostic) { d.Labels = []string{"Pin"} }, true},
		"one more label":           {func(d *diag.Diagnostic) { d.Labels = []string{"Key", "Pin", "Token"} }, false},
		"another label":            {func(d *diag.Diagnostic) { d.Labels = []string{"Token"} }, false},
		"another label in another value": {func(d *diag.Diagnostic) {
			markFirstArgument(d)
			d.Labels = []string{"Token"}
		}, false},
		"other code":        {func(d *diag.Diagnostic) { d.Place.Excerpt.After = ", 1);" }, false},
		"another sink":      {func(d *diag.Diagnostic) { d.Sink = "send" }, false},
		"another function":  {func(d *diag.Diagnostic) { d.Function = "g" }, false},
		"another directory": {func(d *diag.Diagnostic) { d.Place.Path = strings.TrimSuffix(d.Place.Path, "a.c") + "sub/a.c" }, false},
		"another code":      {func(d *diag.Diagnostic) { d.Code = rewrite.CodeTiming }, false},
	} {
		t.Run(name, func(t *testing.T) {
			d := inProject(t, versionOne)
			c.change(&d)
			ledger := NewLedger(nil)
			if got := ledger.Cover([]diag.Diagnostic{d, d}); got[0] != c.covered || got[1] || ledger.Err() != nil {
				t.Errorf("covered: %v, error: %v", got, ledger.Err())
			}
		})
	}
}

func TestWhatAnEntryOfEachVersionCovers(t *testing.T) {
	addSink := func(s diag.Sink) func(*diag.Diagnostic) {
		return func(d *diag.Diagnostic) { d.Sinks = append(d.Sinks, s) }
	}
	excerpt := func(before, after string) func(*diag.Diagnostic) {
		return func(d *diag.Diagnostic) { d.Place.Excerpt = diag.Excerpt{Before: before, Marked: "key", After: after} }
	}
	moveIn := func(d *diag.Diagnostic) { d.Function, d.Sink, d.Place.Excerpt.Before = "log", "send", "send(" }
	for name, c := range map[string]struct {
		change       func(*diag.Diagnostic)
		byOne, byTwo bool
	}{
		"the same":                 {func(*diag.Diagnostic) {}, true, true},
		"a new final sink":         {addSink(diag.Sink{Name: "syslog", In: "log", Labels: []string{"Key"}}), true, false},
		"a second call like it":    {addSink(diag.Sink{Name: "send", In: "log", Labels: []string{"Key"}}), true, false},
		"a label in another value": {func(d *diag.Diagnostic) { d.Sinks[0].Labels = []string{"Key", "Token"} }, true, false},
		"another value":            {markFirstArgument, true, false},
		"a line break before":      {excerpt("    ", ");"), false, true},
		"a line break after":       {excerpt(`log("//", `, ""), false, true},
		"other code":               {excerpt(`log("key: ", `, ");"), false, false},
		"moved":                    {moveIn, false, true},
		"moved, with a new sender": {func(d *diag.Diagnostic) {
			moveIn(d)
			d.Senders = append(d.Senders, rewrite.Sender{Function: "g", Callee: "log"})
		}, false, false},
		"moved, with a new sink": {func(d *diag.Diagnostic) {
			moveIn(d)
			d.Sinks[0].Name = "puts"
		}, false, false},
	} {
		for text, want := range map[string]bool{versionOne: c.byOne, versionTwo: c.byTwo} {
			t.Run(name, func(t *testing.T) {
				d := behindSender(inProject(t, text))
				c.change(&d)
				ledger := NewLedger(nil)
				covered := ledger.Cover([]diag.Diagnostic{d})[0]
				if covered != want || covered != (ledger.Gone(WholeProject) == 0) || (ledger.OfVersion1() != nil) != (text == versionOne) {
					t.Errorf("covered: %t, gone: %d, by\n%s", covered, ledger.Gone(WholeProject), text)
				}
			})
		}
	}
}

func TestAnEntryThatIsMetCoversNothingElsewhere(t *testing.T) {
	d := behindSender(inProject(t, versionTwo))
	deeper := d
	deeper.Function = "g"
	if got := NewLedger(nil).Cover([]diag.Diagnostic{deeper, d}); got[0] || !got[1] {
		t.Errorf("covered: %v", got)
	}
}

func TestWritesVersionTwo(t *testing.T) {
	d := behindSender(inProject(t, "broken"))
	unchecked := d
	unchecked.Code = rewrite.CodeUnchecked
	ledger := NewLedger(nil)
	if !ledger.Accept(d) || ledger.Accept(unchecked) {
		t.Error("it accepts the wrong finding")
	}
	err := ledger.Write(WholeProject, func(string, int) {})
	if text, _ := os.ReadFile(projectfile.Baseline); err != nil || string(text) != versionTwo {
		t.Errorf("%v\n%s", err, text)
	}
}

func TestReadsWhatEditorsSave(t *testing.T) {
	wide := "\xff\xfe" + strings.Join(strings.Split(versionOne, ""), "\x00") + "\x00"
	for _, text := range []string{"\ufeff" + versionOne, strings.ReplaceAll(versionOne, "\n", "\r\n"), wide} {
		if entries, err := decode([]byte(text)); err != nil || len(entries) != 1 {
			t.Errorf("%q gives %v, %v", text, entries, err)
		}
	}
}

func TestFaultsAreNamed(t *testing.T) {
	edited := func(old, new string) string { return strings.Replace(versionOne, old, new, 1) }
	for text, want := range map[string]string{
		" \n":                                    "it is empty",
		"null":                                   `must have "version": 2`,
		"[]":                                     "line 1 has a JSON array",
		`{"version": 1}`:                         `a list of "findings"`,
		versionOne[:60]:                          "line 4 is not JSON",
		versionOne + versionOne:                  "line 7 is not JSON",
		edited("  ]", "=======\n  ]"):            "line 5 is a conflict marker",
		edited("a.c", "\xe9.c"):                  "line 4 is not in UTF-8",
		edited("labels", "lables"):               `unknown field "lables"`,
		edited(`"count":1`, `"count":"1"`):       "line 4 has a JSON string",
		edited(`"count":1`, `"count":0`):         `finding 1 must have a "count"`,
		edited("flow-secrecy", "flow-unchecked"): "none that a baseline can hold",
	} {
		if _, err := decode([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}
