package integration

// This file builds two small projects with each build tool, by the recipes of the docs.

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
	testscript.Run(t, vault().scripts(t, "testdata/tools"))
}

func TestLink(t *testing.T) {
	t.Parallel()
	testscript.Run(t, relay().scripts(t, "testdata/link"))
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
			testscript.Run(t, vault().scripts(t, "testdata/ccache", settings...))
		})
	}
}

// sample is a project that builds a program named "vault", and a leak to plant in it.
type sample struct {
	dir string
	// The leak is to replace clean by leaky in the file edited. Its error stands in faulty.
	edited, clean, leaky, faulty string
}

// vault leaks within one file.
func vault() sample {
	return sample{"testdata/vault", "vault.c", "note(value)", "note(key[0])", "vault.c"}
}

// relay has the option program, and leaks across three files.
func relay() sample {
	return sample{"testdata/relay", "main.c", "relay(argc)", "relay(key[0])", "note.c"}
}

// scripts is harness.Scripts for scripts that start in a copy of the sample, and have these commands:
//
//	baseline                    record and remove what the plain compiler has built
//	same                        the same files have been built again, with no warning
//	unbuild                     remove what has been built
//	leak                        unbuild, and plant the leak
//	refused LINE PROGRAM ARGS   the build fails with one flow error, at that line of the faulty file
func (s sample) scripts(t *testing.T, dir string, settings ...string) testscript.Params {
	t.Helper()
	params := harness.Scripts(t, dir)
	setup := params.Setup
	params.Setup = func(env *testscript.Env) error {
		env.Values[baselineKey{}] = digests{}
		env.Vars = append(env.Vars, settings...)
		if err := os.CopyFS(env.WorkDir, os.DirFS(s.dir)); err != nil {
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
	params.Cmds["leak"] = bareCommand(s.plantLeak)
	params.Cmds["refused"] = s.expectRefusal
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

func (s sample) plantLeak(ts *testscript.TestScript) {
	unbuild(ts)
	source := strings.Replace(ts.ReadFile(s.edited), s.clean, s.leaky, 1)
	ts.Check(os.WriteFile(ts.MkAbs(s.edited), []byte(source), 0o666))
}

func (s sample) expectRefusal(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: refused line program [args...]")
	}
	if ts.Exec(args[1], args[2:]...) == nil {
		ts.Fatalf("the build passed")
	}
	found := regexp.MustCompile(`([^/\s]+:\d+):\d+: error: .*\[flow-[a-z]+\]`).FindAllStringSubmatch(lastOutput(ts), -1)
	if want := s.faulty + ":" + args[0]; len(found) != 1 || found[0][1] != want {
		ts.Fatalf("want one flow error, at %s", want)
	}
}

// lastOutput joins both streams of the last command, since Ninja prints a compiler's errors on standard output.
func lastOutput(ts *testscript.TestScript) string {
	return ts.ReadFile("stdout") + ts.ReadFile("stderr")
}
