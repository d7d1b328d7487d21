package soundness_test

// This file runs the programs that flowcc accepts, to see that their plain outputs do not depend on a secret.
//
// Few random programs pass as they are. So the refused statements are taken out
// until the rest passes, which leaves a program with as many flows as flowcc allows.

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"flowcc/integration/internal/harness"
	"flowcc/integration/soundness/internal/program"
)

const (
	programsInFile = 40
	prologue       = "#include \"world.h\"\n#pragma flowcc enable_all(body, infer, implicit)\n"
)

// batch is the programs of one file. One that was given up is nil.
type batch [][]program.Line

// tally counts over all seeds.
type tally struct {
	sync.Mutex
	programs, leaky, untouched, run int
	lines, linesKept                int
}

func TestNoninterference(t *testing.T) {
	var total tally
	eachSeed(t, 6, func(t *testing.T, seed uint64) {
		dir, r := t.ArtifactDir(), random(seed)
		generated := make(batch, programsInFile)
		for i := range generated {
			generated[i] = program.Generate(r, fmt.Sprint("program", i))
		}
		leaky := generated.interfering(t, dir, "generated", "gcc")
		accepted := generated.pruned(t, dir, compilerFor(seed))
		if missed := accepted.interfering(t, dir, "accepted", harness.Binary(t), compilerFor(seed)); len(missed) > 0 {
			t.Errorf("flowcc accepts programs %v, whose output depends on the secret. The first, reduced:\n%s",
				missed, batch{reduce(t, accepted[missed[0]], compilerFor(seed))}.text())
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

func (b batch) text() string {
	var text strings.Builder
	for _, line := range slices.Concat(b...) {
		text.WriteString(line.Text + "\n")
	}
	return text.String()
}

// source is the whole file, with the table that the observer runs.
func (b batch) source() string {
	table := "static void given_up(void) {}\nvoid (*const programs[])(void) = {"
	for i, lines := range b {
		if lines == nil {
			table += "given_up, "
		} else {
			table += fmt.Sprintf("program%d, ", i)
		}
	}
	return prologue + b.text() + table + "0};\n"
}

// pruned takes out what flowcc refuses, until it refuses nothing.
func (b batch) pruned(t *testing.T, dir, compiler string) batch {
	for round := 0; ; round++ {
		findings := check(t, dir, fmt.Sprintf("round%d.c", round), b.source(), compiler, "-I"+testdata(t))
		if len(findings) == 0 {
			return b
		}
		refused := map[int]bool{}
		for _, f := range findings {
			refused[f.Line] = true
			if f.Code == "flow-unchecked" {
				t.Logf("round %d: %+v", round, f)
			}
		}
		next := b.without(refused)
		if next.text() == b.text() {
			t.Fatalf("findings outside the programs: %+v", findings)
		}
		b = next
	}
}

// without drops the lines with these numbers, and each program that cannot do without one.
func (b batch) without(refused map[int]bool) batch {
	rest := make(batch, len(b))
	number := strings.Count(prologue, "\n")
	for i, lines := range b {
		broken := false
		for _, line := range lines {
			if number++; !refused[number] {
				rest[i] = append(rest[i], line)
			} else if line.Role == program.Structure {
				broken = true
			}
		}
		if broken {
			rest[i] = nil
		}
	}
	return rest
}

// interfering builds and runs the programs, and lists those whose output changes with the secret alone.
func (b batch) interfering(t *testing.T, dir, name string, compiler ...string) []int {
	write(t, dir, name+".c", b.source())
	output(t, dir, append(compiler, "-w", "-I"+testdata(t), "-c", name+".c")...)
	output(t, dir, "gcc", "-o", name, name+".o", filepath.Join(testdata(t), "observer.c"))
	differ := map[int]bool{}
	for plain := range 4 {
		var first []string
		for secret := range 8 {
			seen := strings.Fields(output(t, dir, "./"+name, fmt.Sprint(plain), fmt.Sprint(secret)))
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
