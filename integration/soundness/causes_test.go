package soundness_test

// This file holds what a cause claims against a second check, with its lines in the policy.

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"flowcc/integration/internal/harness"
	"flowcc/integration/soundness/internal/program"
)

type causedRun struct {
	Findings []struct{ Fingerprint, Cause string }
	Causes   []struct {
		Fingerprint string
		Findings    int
		Fix         []string
	}
}

// without lists the findings that do not have a cause.
func (r causedRun) without(cause string) []string {
	var left []string
	for _, f := range r.Findings {
		if f.Cause != cause {
			left = append(left, f.Fingerprint[:strings.IndexByte(f.Fingerprint, ':')])
		}
	}
	return left
}

func TestTheLinesOfACauseRemoveExactlyItsFindings(t *testing.T) {
	const programs, causesOfSeed = 16, 3
	var tried atomic.Int32
	eachSeed(t, 4, func(t *testing.T, seed uint64) {
		dir, r := t.ArtifactDir(), random(seed)
		generated := make(batch, programs)
		for i := range generated {
			generated[i] = []generate{program.GenerateLibrary, program.Generate}[i%2](r, fmt.Sprint("program", i), true)
		}
		generated.save(t, dir)
		before := checkWith(t, dir, generated, nil)
		for _, cause := range before.Causes[:min(causesOfSeed, len(before.Causes))] {
			tried.Add(1)
			want, got := before.without(cause.Fingerprint), checkWith(t, dir, generated, cause.Fix).without("none")
			if !slices.Equal(got, want) || len(before.Findings)-len(want) != cause.Findings {
				t.Errorf("%d of %d findings should go, but %d are left by\n%s", cause.Findings, len(before.Findings), len(got), strings.Join(cause.Fix, "\n"))
			}
		}
	})
	if tried.Load() == 0 {
		t.Error("no program has a cause")
	}
}

func checkWith(t *testing.T, dir string, b batch, policy []string) (run causedRun) {
	write(t, dir, "policy.h", strings.Join(policy, "\n")+"\n")
	cmd := exec.Command(harness.Binary(t), slices.Concat([]string{"check", "--format=json", "--policy=policy.h"}, b.sources(), []string{"--", "-I" + testdata(t)})...)
	cmd.Dir = dir
	stdout, err := cmd.Output()
	if json.Unmarshal(stdout, &run) != nil || cmd.ProcessState.ExitCode() > 1 {
		t.Fatalf("flowcc did not check: %v\n%.2000s", err, stdout)
	}
	return run
}
