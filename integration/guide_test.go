package integration

// This file runs the manual's examples whose refused lines are marked.

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestGuide(t *testing.T) {
	t.Parallel()
	for _, page := range []string{"guide.md", "recipes.md", "language.md", "policies.md", "contracts.md", "whole-program.md"} {
		t.Run(page, func(t *testing.T) {
			t.Parallel()
			runMarkedExamples(t, "docs/"+page)
		})
	}
}

// runMarkedExamples expects each block of a page to be refused at its marked lines, and to pass without them.
func runMarkedExamples(t *testing.T, page string) {
	t.Helper()
	for _, block := range blocksOfPage(t, page) {
		// These are no C. pull_request.txtar and pre_commit.txtar in testdata/tools run them.
		if block.Heading == "A pull-request check on GitHub" || block.Heading == "A pre-commit hook" {
			continue
		}
		t.Run(block.Heading, func(t *testing.T) {
			t.Parallel()
			c := caseRun{path: filepath.Join(t.TempDir(), "example.c"), name: "example.c", compiler: "gcc"}
			if err := os.WriteFile(c.path, []byte(block.Text), 0o666); err != nil || !caseMark.MatchString(block.Text) {
				t.Fatalf("want an example with a refused line: %v", err)
			}
			if strings.Contains(block.Text, "enable_all(program") {
				c.checkedAsProgram(t)
				return
			}
			c.refused(t)
			c.clean(t)
		})
	}
}

// checkedAsProgram uses "flowcc check", since a compile leaves to the link what another file could change.
func (c caseRun) checkedAsProgram(t *testing.T) {
	t.Helper()
	dir, marks := c.layOut(t, false)
	out, _ := outputIn(t, dir, c.compiler, "flowcc", "check", c.name)
	wantRefusals(t, out, marks)
	dir, _ = c.layOut(t, true)
	if out, status := outputIn(t, dir, c.compiler, "flowcc", "check", "--strict", c.name); status != 0 {
		t.Errorf("the clean version does not pass:\n%s", out)
	}
}
