package integration

// This file tests the JSON and SARIF of "flowcc check" and "flowcc audit".

import (
	"bytes"
	"encoding/json"
	"errors"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
	"github.com/xeipuuv/gojsonschema"

	"flowcc/integration/internal/harness"
)

const awkwardSource = `sub dir/é "$#%:.c`

// leakyProject has a plain leak, one through two helpers, a trusted function
// and an entry that is stale. padding goes before the source's first line.
func leakyProject(t *testing.T, padding string) string {
	t.Helper()
	name, _ := json.Marshal(awkwardSource)
	return layOutProject(t, map[string]string{
		"compile_commands.json": `[{"directory": ".", "file": ` + string(name) + `, "arguments": ["cc", "-c", ` + string(name) + `]},
			{"directory": ".", "file": "gone.c", "command": "cc -c gone.c"}]`,
		awkwardSource: padding + `#include <stdio.h>
#pragma requires Key:secrecy
static int key;
#pragma param(1) Key:secrecy
void seal(int k);
void direct(void) {
	/*😀*/ putchar(key);
}
static void inner(int b) { putchar(b); }
static void outer(int a) { inner(a); }
#pragma flowcc enable(infer)
void indirect(void) { outer(key); }
`,
	})
}

func layOutProject(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o777)); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// projectOutput runs a command that meets a problem, and gives its output.
func projectOutput(t *testing.T, dir string, args ...string) []byte {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(harness.Binary(t), args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if cmd.ProcessState.ExitCode() != 2 {
		t.Fatalf("%v, want status 2\n%s", err, &stderr)
	}
	return out
}

// sarifSchema takes the schema out of go-sarif's source. The library itself
// validates only what it has decoded, with missing fields filled in.
func sarifSchema(t *testing.T) string {
	t.Helper()
	dir, err := exec.Command("go", "list", "-f", "{{.Dir}}", reflect.TypeFor[sarif.Report]().PkgPath()).Output()
	source, readErr := os.ReadFile(filepath.Join(strings.TrimSpace(string(dir)), "schema.go"))
	parts := strings.Split(string(source), "`")
	if err := errors.Join(err, readErr); err != nil || len(parts) != 3 {
		t.Fatalf("no schema: %v", err)
	}
	return parts[1]
}

func validSARIF(t *testing.T, text []byte) *sarif.Run {
	t.Helper()
	verdict, err := gojsonschema.Validate(gojsonschema.NewStringLoader(sarifSchema(t)), gojsonschema.NewBytesLoader(text))
	report, decodeErr := sarif.FromBytes(text)
	if err := errors.Join(err, decodeErr); err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	if !verdict.Valid() {
		t.Fatalf("%v\n%s", verdict.Errors(), text)
	}
	run := report.Runs[0]
	fitsGitHub(t, run)
	for _, result := range run.Results {
		if id := run.Tool.Driver.Rules[result.RuleIndex].ID; *id != *result.RuleID {
			t.Errorf("a result of %s points at the rule %s", *result.RuleID, *id)
		}
	}
	return run
}

func TestCheckSARIF(t *testing.T) {
	t.Parallel()
	run := validSARIF(t, projectOutput(t, leakyProject(t, ""), "check", "--format=sarif"))
	if len(run.Results) != 2 || *run.Invocations[0].ExecutionSuccessful || len(run.Invocations[0].ToolExecutionNotifications) != 1 {
		t.Fatalf("got %d results and %+v", len(run.Results), run.Invocations[0])
	}
	direct := run.Results[0]
	place := direct.Locations[0].PhysicalLocation
	if uri, err := url.Parse(*place.ArtifactLocation.URI); err != nil || uri.Path != awkwardSource {
		t.Errorf("the URI is %s: %v", *place.ArtifactLocation.URI, err)
	}
	if r := place.Region; *r.StartLine != 7 || *r.StartColumn != 17 || *r.EndColumn != 20 {
		t.Errorf("the region is %d:%d-%d", *r.StartLine, *r.StartColumn, *r.EndColumn)
	}
	if line := *direct.RelatedLocations[0].PhysicalLocation.Region.StartLine; line != 2 {
		t.Errorf("the first related location is on line %d", line)
	}
	var flow []int
	for _, step := range run.Results[1].CodeFlows[0].ThreadFlows[0].Locations {
		flow = append(flow, *step.Location.PhysicalLocation.Region.StartLine)
	}
	if !slices.Equal(flow, []int{2, 12, 10, 9}) {
		t.Errorf("the code flow goes through the lines %v", flow)
	}

	moved := validSARIF(t, projectOutput(t, leakyProject(t, "\n/* new */\n"), "check", "--format=sarif"))
	for i, result := range run.Results {
		if before, after := result.PartialFingerprints, moved.Results[i].PartialFingerprints; len(before) == 0 || !reflect.DeepEqual(before, after) {
			t.Errorf("the fingerprint %v became %v", before, after)
		}
	}
}

func TestAuditSARIF(t *testing.T) {
	t.Parallel()
	run := validSARIF(t, projectOutput(t, leakyProject(t, ""), "audit", "--format=sarif"))
	var got []string
	for _, result := range run.Results {
		got = append(got, result.Level+" "+*result.RuleID)
	}
	if want := []string{"note trusted-function", "note outside-refused"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSARIFWithoutADatabase(t *testing.T) {
	t.Parallel()
	if run := validSARIF(t, projectOutput(t, t.TempDir(), "check", "--format=sarif")); *run.Invocations[0].ExecutionSuccessful {
		t.Error("the run counts as successful")
	}
}

// TestProjectJSON pins the names that programs rely on, and holds them against the docs.
func TestProjectJSON(t *testing.T) {
	t.Parallel()
	root, err := harness.Root()
	page, readErr := os.ReadFile(filepath.Join(root, "docs/check.md"))
	if err := errors.Join(err, readErr); err != nil {
		t.Fatal(err)
	}
	file, _ := json.Marshal(awkwardSource)
	const run = `"database":"compile_commands.json","entry":2}],"warnings":[],"summary":{"checked":1,"unannotated":0,"unchecked":1,"skipped":0},"coverage":{"files":[`
	for command, parts := range map[string][]string{
		"check": {
			`{"version":1,"findings":[{"code":"flow-secrecy","message":"`,
			`"file":` + string(file) + `,"line":7,"column":24,"endColumn":27,"byteColumn":19,"endByteColumn":22,"function":"direct","fingerprint":"`,
			`"notes":[{"kind":"annotation","message":"`, `{"kind":"flow",`, `{"kind":"fix",`, `"problems":[{"message":"`, run,
		},
		"audit": {
			`{"version":1,"items":[{"kind":"trusted-function","severity":"note","message":"`,
			`"subject":"seal","names":["Key"],"reason":"`, run,
		},
	} {
		var got bytes.Buffer
		if err := json.Compact(&got, projectOutput(t, leakyProject(t, ""), command, "--format", "json")); err != nil {
			t.Fatal(err)
		}
		for _, part := range parts {
			if !strings.Contains(got.String(), part) {
				t.Errorf("%s lacks %s in\n%s", command, part, &got)
			}
		}
		for _, field := range regexp.MustCompile(`"(\w+)":`).FindAllStringSubmatch(got.String(), -1) {
			if !bytes.Contains(page, []byte("`"+field[1]+"`")) {
				t.Errorf("the docs do not have the field %s", field[1])
			}
		}
	}
}
