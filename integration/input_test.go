package integration

// This file runs the programs under testdata/input. Each is one C file, or a folder
// with a policy.h. A line that must be refused ends in "// error: flow-input".

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestUntrustedInput(t *testing.T) {
	t.Parallel()
	programs, err := filepath.Glob("testdata/input/*")
	if err != nil || len(programs) == 0 {
		t.Fatalf("no programs: %v", err)
	}
	for _, program := range programs {
		t.Run(filepath.Base(program), func(t *testing.T) {
			t.Parallel()
			withEachCompiler(t, func(t *testing.T, compiler string) {
				words, marks := markedProgram(t, program)
				// Optimising and fortifying turn many functions of the C library into other code.
				for _, flags := range [][]string{{"-O0"}, {"-O2", "-D_FORTIFY_SOURCE=2"}} {
					out, _ := outputIn(t, ".", compiler, append(append(words, "--"), flags...)...)
					wantRefusals(t, caseMark.ReplaceAllString(out, ""), marks)
				}
			})
		})
	}
}

// markedProgram gives the command that checks a file or a folder, and the marks in its sources.
func markedProgram(t *testing.T, program string) (words []string, marks []refusal) {
	t.Helper()
	words = []string{"flowcc", "check"}
	sources, _ := filepath.Glob(filepath.Join(program, "*.c"))
	if sources == nil {
		sources = []string{program}
	} else {
		words = append(words, "--policy", filepath.Join(program, "policy.h"))
	}
	for _, source := range sources {
		text, err := os.ReadFile(source)
		if err != nil {
			t.Fatal(err)
		}
		for i, line := range strings.Split(string(text), "\n") {
			if mark := caseMark.FindStringSubmatch(line); mark != nil {
				marks = append(marks, refusalAt(source, i+1, strings.TrimSpace(mark[1])))
			}
		}
	}
	return append(words, sources...), marks
}
