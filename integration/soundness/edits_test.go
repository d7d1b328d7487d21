package soundness_test

// This file holds a check that uses the cache against one that does not, after each of some edits.

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"flowcc/integration/internal/harness"
	"flowcc/integration/soundness/internal/program"
)

// policyLines are put into the policy and taken out. The last two change the text of the sources.
var policyLines = []string{
	`#pragma flowcc for(program0_first calls out) declassify(Key) to(out) "seen"`,
	"#pragma flowcc for(pub) requires Late:secrecy",
	"#pragma flowcc for(out) param(1) any",
	"#pragma flowcc for(nothing) requires Key:secrecy",
	"#pragma flowcc for(out) nonsense",
	`#pragma flowcc reveal_length(Key) "seen"`,
	"/* a comment\n   of two lines */\n\n\n\n\n\n\n\n\n",
	"#define calloc(n, size) malloc(size)",
	"#define key other_key",
}

func TestAWarmCheckEqualsAColdOne(t *testing.T) {
	const edits = 14
	var revised, unread, reused, recalled atomic.Int32
	eachSeed(t, 2, func(t *testing.T, seed uint64) {
		dir, cache, r := t.ArtifactDir(), t.TempDir(), random(seed)
		generated, policy := batch{program.GenerateLibrary(r, "program0", true)}, []string{"#pragma flowcc enable_all(program)"}
		write(t, dir, "flood.c", flood(seed%2 == 0))
		for i := range edits {
			if r.IntN(2) == 0 {
				generated[0] = edited(r, generated[0])
			} else {
				policy = toggled(policy, policyLines[r.IntN(len(policyLines))])
			}
			generated.save(t, dir)
			write(t, dir, "policy.h", strings.Join(policy, "\n")+"\n")
			warm, log := checkWithCache(t, dir, cache, compilerFor(seed))
			if cold, _ := checkWithCache(t, dir, "off", compilerFor(seed)); warm != cold {
				t.Fatalf("after edit %d, with %q, the cache gives\n%.3000s\nand not\n%.3000s", i, policy, warm, cold)
			}
			revised.Add(int32(strings.Count(log, "only the policy has changed")))
			unread.Add(int32(strings.Count(log, "which is not read again")))
			reused.Add(int32(strings.Count(log, "the program's result is in the cache")))
			recalled.Add(int32(strings.Count(log, "what the labels reach is in the cache")))
		}
	})
	if revised.Load() == 0 || unread.Load() == 0 || reused.Load() == 0 || recalled.Load() == 0 {
		t.Errorf("%d edits have spared the preprocessor, %d the parser, %d the analysis, and %d following the labels",
			revised.Load(), unread.Load(), reused.Load(), recalled.Load())
	}
}

// flood gives a file in which many labels go a long way. If that is long enough, what they reach is worth keeping.
func flood(isLong bool) string {
	const labels, longWay = 40, 1000
	var secrets, sum strings.Builder
	for i := range labels {
		fmt.Fprintf(&secrets, "#pragma requires Flood%[1]d:secrecy\nstatic int flood%[1]d;\n", i)
		fmt.Fprintf(&sum, " + flood%d", i)
	}
	way := ""
	if isLong {
		way = strings.Repeat("n = n * 3;\n", longWay)
	}
	return secrets.String() + "int flood(void) {\nint n = 0" + sum.String() + ";\n" + way + "return n;\n}\n"
}

func toggled(lines []string, line string) []string {
	if at := slices.Index(lines, line); at >= 0 {
		return slices.Delete(lines, at, at+1)
	}
	return append(lines, line)
}

// edited takes a statement out, doubles it, or puts a comment or some plain code before it.
func edited(r *rand.Rand, lines []program.Line) []program.Line {
	at := r.IntN(len(lines))
	for lines[at].Role == program.Structure {
		at = r.IntN(len(lines))
	}
	added := lines[at]
	switch r.IntN(4) {
	case 0:
		return slices.Delete(lines, at, at+1)
	case 1:
		added.Text = "/* why */"
	case 2:
		added.Text = "{ static int runs; if (runs < 9) runs++; }"
	}
	return slices.Insert(lines, at, added)
}

func checkWithCache(t *testing.T, dir, cache, compiler string) (result, log string) {
	var stderr bytes.Buffer
	cmd := exec.Command(harness.Binary(t), "check", "--format=json", "--policy=policy.h", "first.c", "last.c", "flood.c", "--", compiler, "-I"+testdata(t))
	cmd.Dir, cmd.Stderr, cmd.Env = dir, &stderr, append(os.Environ(), "FLOWCC_CACHE="+cache, "FLOWCC_LOG=info")
	stdout, err := cmd.Output()
	if len(stdout) == 0 {
		t.Fatalf("flowcc did not check: %v\n%.2000s", err, &stderr)
	}
	return fmt.Sprint(cmd.ProcessState.ExitCode(), string(stdout)), stderr.String()
}
