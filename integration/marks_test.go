package integration

// This file holds flowcc's errors against comments in the C source.

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"flowcc/integration/internal/harness"
)

// withEachCompiler runs a test once with gcc behind flowcc and once with clang.
func withEachCompiler(t *testing.T, test func(t *testing.T, compiler string)) {
	t.Helper()
	for _, compiler := range []string{"gcc", "clang"} {
		t.Run(compiler, func(t *testing.T) {
			t.Parallel()
			test(t, compiler)
		})
	}
}

// outputIn runs a command in dir, and gives both its streams and its exit status.
func outputIn(t *testing.T, dir, compiler string, words ...string) (string, int) {
	t.Helper()
	harness.Binary(t)
	command := exec.Command(words[0], words[1:]...)
	command.Dir, command.Env = dir, append(os.Environ(), "FLOWCC_CC="+compiler)
	out, err := command.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	return string(out), command.ProcessState.ExitCode()
}

// refusal is an error's place and code, as "file.c:12 flow-secrecy".
type refusal string

func refusalAt(file string, line int, code string) refusal {
	return refusal(fmt.Sprintf("%s:%d %s", filepath.Base(file), line, code))
}

// marksIn gives, for each NAME, the lines of a file that end in /* NAME: CODE */.
func marksIn(t *testing.T, file string) map[string][]refusal {
	t.Helper()
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	mark := regexp.MustCompile(`/\* (\w+): (flow-\w+) \*/$`)
	marks := map[string][]refusal{}
	for i, line := range strings.Split(string(text), "\n") {
		if m := mark.FindStringSubmatch(line); m != nil {
			marks[m[1]] = append(marks[m[1]], refusalAt(file, i+1, m[2]))
		}
	}
	return marks
}

// wantRefusals fails unless the output has exactly these errors, in any order.
func wantRefusals(t *testing.T, output string, want []refusal) {
	t.Helper()
	pattern := regexp.MustCompile(`^(.*?:\d+):\d+: error: .* \[(flow-\w+)\]$`)
	missing := slices.Clone(want)
	for line := range strings.SplitSeq(output, "\n") {
		if !strings.Contains(line, "error: ") {
			continue
		}
		found := refusal(filepath.Base(pattern.ReplaceAllString(line, "$1 $2")))
		if !slices.Contains(want, found) {
			t.Errorf("unexpected: %s", line)
		}
		missing = slices.DeleteFunc(missing, func(r refusal) bool { return r == found })
	}
	for _, r := range missing {
		t.Errorf("not reported: %s", r)
	}
}
