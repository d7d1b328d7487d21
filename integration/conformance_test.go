package integration

// This file runs the C files under testdata/cases. A line that must be refused
// ends in "// error: CODE", "// flags: ..." adds compiler flags, and "// only: ..."
// names the compilers.

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	caseMark    = regexp.MustCompile(`[ \t]*// error:((?: flow-[a-z]+)+)`)
	caseFlags   = regexp.MustCompile(`// flags: (.*)`)
	caseDialect = regexp.MustCompile(`^-(std=|m|f|-target=)`)
	caseOnly    = regexp.MustCompile(`// only: (.*)`)
)

// newestClang is the newest that Debian has. It runs every case that names some clang, or no compiler.
const newestClang = "clang-22"

func compilersOf(text []byte) []string {
	compilers := []string{"gcc", "clang"}
	if only := caseOnly.FindSubmatch(text); only != nil {
		compilers = strings.Fields(string(only[1]))
	}
	isClang := func(name string) bool { return strings.HasPrefix(name, "clang") }
	if slices.ContainsFunc(compilers, isClang) && !slices.Contains(compilers, newestClang) {
		compilers = append(compilers, newestClang)
	}
	return compilers
}

func TestCases(t *testing.T) {
	t.Parallel()
	cases, err := filepath.Glob("testdata/cases/*/*.c")
	if err != nil || len(cases) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, path := range cases {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, compiler := range compilersOf(text) {
			c := caseRun{path: path, name: filepath.Base(path), compiler: compiler}
			if flags := caseFlags.FindSubmatch(text); flags != nil {
				c.flags = strings.Fields(string(flags[1]))
			}
			t.Run(strings.TrimPrefix(path, "testdata/cases/")+"/"+compiler, func(t *testing.T) {
				t.Parallel()
				c.refused(t)
				c.clean(t)
			})
		}
	}
}

type caseRun struct {
	path, name, compiler string
	flags                []string
}

// layOut copies the case and the headers named after it, without the marks or
// without the marked lines. It gives the directory and the marks.
func (c caseRun) layOut(t *testing.T, blank bool) (dir string, marks []refusal) {
	t.Helper()
	dir = t.TempDir()
	headers, _ := filepath.Glob(strings.TrimSuffix(c.path, ".c") + "[._]*h")
	for _, path := range append(headers, c.path) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		lines := bytes.Split(text, []byte("\n"))
		for i, line := range lines {
			if mark := caseMark.FindSubmatch(line); mark != nil {
				for _, code := range strings.Fields(string(mark[1])) {
					marks = append(marks, refusalAt(path, i+1, code))
				}
				if lines[i] = caseMark.ReplaceAll(line, nil); blank {
					lines[i] = nil
				}
			}
		}
		if err := os.WriteFile(filepath.Join(dir, filepath.Base(path)), bytes.Join(lines, []byte("\n")), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir, marks
}

func (c caseRun) build(t *testing.T, dir, program, object string) (string, int) {
	t.Helper()
	return outputIn(t, dir, c.compiler, slices.Concat([]string{program}, c.flags, []string{"-c", c.name, "-o", object})...)
}

// errorsInTranslation counts what the plain compiler refuses in the translation.
func (c caseRun) errorsInTranslation(t *testing.T, dir string) int {
	t.Helper()
	if out, status := outputIn(t, dir, c.compiler, slices.Concat([]string{"flowcc", "translate", "-o", "out"}, c.flags, []string{c.name})...); status != 0 {
		t.Fatalf("translate: %s", out)
	}
	unlimited := "-ferror-limit=0"
	if strings.HasSuffix(c.compiler, "gcc") {
		unlimited = "-fmax-errors=0"
	}
	dialect := slices.DeleteFunc(slices.Clone(c.flags), func(f string) bool { return !caseDialect.MatchString(f) })
	out, _ := outputIn(t, dir, c.compiler, slices.Concat([]string{c.compiler, "-fsyntax-only", "-w", unlimited, "out/" + c.name}, dialect)...)
	return strings.Count(out, "error: ")
}

// refused holds flowcc's errors against the marks, and sees that it is the
// compiler that refuses the translation.
func (c caseRun) refused(t *testing.T) {
	t.Helper()
	dir, marks := c.layOut(t, false)
	if marks == nil {
		return
	}
	out, status := c.build(t, dir, "flowcc", "flow.o")
	wantRefusals(t, out, marks)
	if _, err := os.Stat(filepath.Join(dir, "flow.o")); status != 1 || err == nil || strings.Contains(out, "__fln") {
		t.Fatalf("want findings, exit 1, no object and no generated name; got exit %d:\n%.2000s", status, out)
	}
	flows := len(slices.DeleteFunc(marks, func(r refusal) bool { return strings.HasSuffix(string(r), "flow-annotation") }))
	if n := c.errorsInTranslation(t, dir); n < flows {
		t.Errorf("the compiler finds %d errors in the translation, for %d refused flows", n, flows)
	}
}

// clean sees that without the marked lines flowcc is the compiler.
func (c caseRun) clean(t *testing.T) {
	t.Helper()
	dir, _ := c.layOut(t, true)
	if out, status := c.build(t, dir, c.compiler, "plain.o"); status != 0 {
		t.Fatalf("the clean version is not C:\n%.2000s", out)
	}
	if out, status := c.build(t, dir, "flowcc", "flow.o"); status != 0 || out != "" {
		t.Fatalf("the clean version is not passed in silence:\n%.2000s", out)
	}
	if out, status := outputIn(t, dir, c.compiler, "cmp", "plain.o", "flow.o"); status != 0 {
		t.Errorf("the object is not the compiler's own: %s", out)
	}
	if n := c.errorsInTranslation(t, dir); n > 0 {
		t.Errorf("the compiler finds %d errors in the translation of the clean version", n)
	}
}
