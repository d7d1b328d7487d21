// Package soundness_test holds flowcc's verdicts on generated programs against
// four independent judges. docs/soundness.md describes them.
package soundness_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"flowcc/integration/internal/harness"
)

func TestMain(m *testing.M) { os.Exit(harness.Main(m)) }

// soakFactor is how many times as many seeds a soak tries.
const soakFactor = 40

// eachSeed runs a parallel subtest for each seed, and returns when all have ended.
func eachSeed(t *testing.T, count uint64, test func(t *testing.T, seed uint64)) {
	if os.Getenv("FLOWCC_SOAK") == "1" {
		count *= soakFactor
	}
	first, count := setting(t, "SOUNDNESS_SEED", 1), setting(t, "SOUNDNESS_SEEDS", count)
	t.Run("seed", func(t *testing.T) {
		for i := range count {
			t.Run(fmt.Sprint(first+i), func(t *testing.T) {
				t.Parallel()
				test(t, first+i)
			})
		}
	})
}

func setting(t *testing.T, name string, otherwise uint64) uint64 {
	text := os.Getenv(name)
	if text == "" {
		return otherwise
	}
	number, err := strconv.ParseUint(text, 10, 64)
	if err != nil || number == 0 {
		t.Fatalf("%s is %q, want a number from 1", name, text)
	}
	return number
}

func random(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// compilerFor lets gcc and clang take turns as the judge of the translation.
func compilerFor(seed uint64) string { return []string{"clang", "gcc"}[seed%2] }

type finding struct {
	Code, Message, File string
	Line                int
}

// check saves a source as name in dir, and gives flowcc's findings.
func check(t *testing.T, dir, name, text string, compilerArgs ...string) []finding {
	t.Helper()
	write(t, dir, name, text)
	return checkFiles(t, dir, []string{name}, compilerArgs...)
}

func checkFiles(t *testing.T, dir string, names []string, compilerArgs ...string) []finding {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(harness.Binary(t), slices.Concat([]string{"check", "--format", "json"}, names, []string{"--"}, compilerArgs)...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	stdout, err := cmd.Output()
	var result struct {
		Findings []finding
		Summary  struct{ Checked int }
	}
	if json.Unmarshal(stdout, &result) != nil || result.Summary.Checked != len(names) || cmd.ProcessState.ExitCode() != min(len(result.Findings), 1) {
		t.Fatalf("flowcc did not check %s: %v\n%.4000s", names, err, &stderr)
	}
	return result.Findings
}

func write(t *testing.T, dir, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// output runs a command that must succeed.
func output(t *testing.T, dir string, args ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	stdout, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %v\n%.4000s", args, err, &stderr)
	}
	return string(stdout)
}
