package integration

// This file builds one small project with each build tool, by the recipes of the docs.

import (
	"crypto/sha256"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"flowcc/headers"
	"flowcc/integration/internal/harness"
)

func TestTools(t *testing.T) {
	t.Parallel()
	testscript.Run(t, vaultScripts(t, "testdata/tools"))
}

func TestCcache(t *testing.T) {
	t.Parallel()
	for name, settings := range map[string][]string{
		"behind":   {"RECIPE=1"},
		"in front": {"RECIPE=2"},
		// Here ccache learns a file's headers from -MMD, which does not list policy headers.
		"in front in depend mode": {"RECIPE=2", "CCACHE_DEPEND=1"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			testscript.Run(t, vaultScripts(t, "testdata/ccache", settings...))
		})
	}
}

// vaultScripts is harness.Scripts for scripts that start in a copy of testdata/vault, and have these commands:
//
//	baseline                    record and remove what the plain compiler has built
//	same                        the same files have been built again, with no warning
//	unbuild                     remove what has been built
//	leak                        unbuild, and leak the key at line 13 of vault.c
//	refused LINE PROGRAM ARGS   the build fails with one flow error, at that line of vault.c
func vaultScripts(t *testing.T, dir string, settings ...string) testscript.Params {
	t.Helper()
	params := harness.Scripts(t, dir)
	setup := params.Setup
	params.Setup = func(env *testscript.Env) error {
		env.Values[baselineKey{}] = digests{}
		env.Vars = append(env.Vars, settings...)
		if err := os.CopyFS(env.WorkDir, os.DirFS("testdata/vault")); err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(env.WorkDir, "flowcc.h"), []byte(headers.Shipped()), 0o666); err != nil {
			return err
		}
		return setup(env)
	}
	params.Cmds["baseline"] = bareCommand(recordBaseline)
	params.Cmds["same"] = bareCommand(compareWithBaseline)
	params.Cmds["unbuild"] = bareCommand(unbuild)
	params.Cmds["leak"] = bareCommand(plantLeak)
	params.Cmds["refused"] = expectRefusal
	return params
}

// digests holds the SHA-256 of files by their paths.
type digests map[string][sha256.Size]byte

type baselineKey struct{}

func bareCommand(run func(*testscript.TestScript)) func(*testscript.TestScript, bool, []string) {
	return func(ts *testscript.TestScript, negated bool, args []string) {
		if negated || len(args) > 0 {
			ts.Fatalf("this command takes no ! and no argument")
		}
		run(ts)
	}
}

// builtFiles finds the objects, dependency files, libraries and programs in the current directory.
func builtFiles(ts *testscript.TestScript) digests {
	built := regexp.MustCompile(`^vault$|\.(o|obj|d|Po|Plo|a|so[.0-9]*)$`)
	files := digests{}
	ts.Check(filepath.WalkDir(ts.MkAbs("."), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() && built.MatchString(entry.Name()) {
			files[path] = sha256.Sum256([]byte(ts.ReadFile(path)))
		}
		return err
	}))
	return files
}

func recordBaseline(ts *testscript.TestScript) {
	baseline := ts.Value(baselineKey{}).(digests)
	clear(baseline)
	maps.Copy(baseline, builtFiles(ts))
	if len(baseline) == 0 {
		ts.Fatalf("nothing has been built")
	}
	unbuild(ts)
}

func compareWithBaseline(ts *testscript.TestScript) {
	if strings.Contains(lastOutput(ts), " warning: ") {
		ts.Fatalf("the build gave a warning")
	}
	want, got := ts.Value(baselineKey{}).(digests), builtFiles(ts)
	if len(got) != len(want) {
		ts.Fatalf("built %q, want %q", slices.Sorted(maps.Keys(got)), slices.Sorted(maps.Keys(want)))
	}
	for path, digest := range want {
		if got[path] != digest {
			ts.Fatalf("%s is not what the plain compiler built", path)
		}
	}
}

func unbuild(ts *testscript.TestScript) {
	for path := range builtFiles(ts) {
		ts.Check(os.Remove(path))
	}
}

func plantLeak(ts *testscript.TestScript) {
	unbuild(ts)
	source := strings.Replace(ts.ReadFile("vault.c"), "note(value)", "note(key[0])", 1)
	ts.Check(os.WriteFile(ts.MkAbs("vault.c"), []byte(source), 0o666))
}

func expectRefusal(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: refused line program [args...]")
	}
	if ts.Exec(args[1], args[2:]...) == nil {
		ts.Fatalf("the build passed")
	}
	found := regexp.MustCompile(`([^/\s]+:\d+):\d+: error: .*\[flow-[a-z]+\]`).FindAllStringSubmatch(lastOutput(ts), -1)
	if want := "vault.c:" + args[0]; len(found) != 1 || found[0][1] != want {
		ts.Fatalf("want one flow error, at %s", want)
	}
}

// lastOutput joins both streams of the last command, since Ninja prints a compiler's errors on standard output.
func lastOutput(ts *testscript.TestScript) string {
	return ts.ReadFile("stdout") + ts.ReadFile("stderr")
}
