package integration

// This file runs the C files under testdata/policy, which are marked as the other
// cases are. Each is a whole program, so it is "flowcc check" that judges it.

import (
	"path/filepath"
	"testing"
)

func TestPolicyCases(t *testing.T) {
	t.Parallel()
	cases, err := filepath.Glob("testdata/policy/*.c")
	if err != nil || len(cases) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, path := range cases {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			withEachCompiler(t, func(t *testing.T, compiler string) {
				dir, marks := caseRun{path: path}.layOut(t, false)
				out, _ := outputIn(t, dir, compiler, "flowcc", "check", filepath.Base(path))
				wantRefusals(t, out, marks)
			})
		})
	}
}
