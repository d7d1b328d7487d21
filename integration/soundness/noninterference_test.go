package soundness_test

// This file runs the programs that flowcc accepts, to see that their plain outputs do not depend on a secret.
//
// Few random programs pass as they are. So the refused statements are taken out
// until the rest passes, which leaves a program with as many flows as flowcc allows.

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"flowcc/integration/internal/harness"
	"flowcc/integration/soundness/internal/program"
)

const programsInFile = 40

// tally counts over all seeds.
type tally struct {
	sync.Mutex
	programs, leaky, untouched, run int
	lines, linesKept                int
}

func TestNoninterference(t *testing.T) {
	t.Run("one file", func(t *testing.T) { noninterference(t, program.Generate, false) })
	t.Run("three files", func(t *testing.T) { noninterference(t, program.Generate, true) })
	t.Run("libraries", func(t *testing.T) { noninterference(t, program.GenerateLibrary, true) })
}

type generate func(r *rand.Rand, name string, whole bool) []program.Line

func noninterference(t *testing.T, generate generate, whole bool) {
	var total tally
	eachSeed(t, 4, func(t *testing.T, seed uint64) {
		dir, r := t.ArtifactDir(), random(seed)
		generated := make(batch, programsInFile)
		for i := range generated {
			generated[i] = generate(r, fmt.Sprint("program", i), whole)
		}
		leaky := generated.interfering(t, dir, "gcc")
		accepted := generated.pruned(t, dir, compilerFor(seed))
		if missed := accepted.interfering(t, dir, harness.Binary(t), compilerFor(seed)); len(missed) > 0 {
			t.Errorf("flowcc accepts programs %v, whose output depends on the secret. The first, reduced:\n%s",
				missed, batch{reduce(t, accepted[missed[0]], compilerFor(seed))})
		}
		total.add(generated, accepted, len(leaky))
	})
	for _, share := range []struct {
		what         string
		count, of    int
		floorPercent int
	}{
		{"programs leak as generated", total.leaky, total.programs, 30},
		{"programs are accepted with all their statements", total.untouched, total.programs, 30},
		{"programs are accepted without their refused lines", total.run, total.programs, 70},
		{"statements and probes are accepted", total.linesKept, total.lines, 45},
	} {
		t.Logf("%d of %d %s (%d%%)", share.count, share.of, share.what, 100*share.count/max(share.of, 1))
		// The few programs of a single seed can stray from the usual shares.
		if total.programs > programsInFile && 100*share.count < share.floorPercent*share.of {
			t.Errorf("fewer than %d%% of %s", share.floorPercent, share.what)
		}
	}
}

func (total *tally) add(generated, accepted batch, leaky int) {
	total.Lock()
	defer total.Unlock()
	total.programs += len(generated)
	total.leaky += leaky
	for i, before := range generated {
		after := accepted[i]
		total.lines += count(before, program.Statement) + count(before, program.Probe)
		total.linesKept += count(after, program.Statement) + count(after, program.Probe)
		if after != nil {
			total.run++
			if count(after, program.Statement) == count(before, program.Statement) {
				total.untouched++
			}
		}
	}
}

func count(lines []program.Line, role program.Role) int {
	return len(slices.DeleteFunc(slices.Clone(lines), func(l program.Line) bool { return l.Role != role }))
}

// interfering builds and runs the programs, and lists those whose output changes with the secret alone.
func (b batch) interfering(t *testing.T, dir string, compiler ...string) []int {
	b.save(t, dir)
	output(t, dir, "gcc", "-c", filepath.Join(testdata(t), "observer.c"))
	output(t, dir, slices.Concat(compiler, []string{"-w", "-I" + testdata(t), "-c"}, b.sources())...)
	link := []string{"gcc", "-o", "observer", "observer.o"}
	for _, source := range b.sources() {
		link = append(link, strings.TrimSuffix(source, "c")+"o")
	}
	output(t, dir, link...)
	differ := map[int]bool{}
	for plain := range 4 {
		var first []string
		for secret := range 8 {
			seen := strings.Fields(output(t, dir, "./observer", fmt.Sprint(plain), fmt.Sprint(secret)))
			if len(seen) != len(b) {
				t.Fatalf("%d programs ran, want %d", len(seen), len(b))
			}
			if first == nil {
				first = seen
			}
			for i := range seen {
				if seen[i] != first[i] {
					differ[i] = true
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(differ))
}

func testdata(t *testing.T) string {
	dir, err := filepath.Abs("testdata")
	if err != nil {
		t.Fatal(err)
	}
	return dir
}
