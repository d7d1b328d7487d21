package soundness_test

// This file holds the option machine against valgrind, which runs the same code with the key undefined.

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"flowcc/integration/soundness/internal/idiom"
)

const idiomPolicy = `#pragma flowcc enable_all(program, timing, machine)
#pragma flowcc ignore_all(flow-secrecy) "the output is meant to depend on the key"
`

// idiomDriver also lets the output overlap each input, since a compiler makes a second loop for that case.
const idiomDriver = `#include <stdio.h>
#include <valgrind/memcheck.h>
static unsigned long out[512], key[512], known[512];
static void run(void (*f)(void *, void *, void *), void *to) {
    for (int i = 0; i < 512; i++) out[i] = known[i] = key[i] = i * 0x9e3779b97f4a7c15;
    VALGRIND_MAKE_MEM_UNDEFINED(key, sizeof key);
    f(to, key, known);
}
static void try(const char *name, void (*f)(void *, void *, void *)) {
    unsigned before = VALGRIND_COUNT_ERRORS;
    run(f, out), run(f, key), run(f, known);
    if (VALGRIND_COUNT_ERRORS != before) puts(name);
}
#define TRY(f) { void f(void *, void *, void *); try(#f, f); }
int main(void) { %s return 0; }
`

// idiomBuilds are taken in turn, by seed.
var idiomBuilds = [][]string{
	{"clang-19", "-O2"}, {"clang-19", "-Os"}, {"gcc", "-O2"}, {"clang-22", "-O3"}, {"clang", "-O1"}, {"gcc", "-Os"}, {"clang-22", "-O1"},
	{"clang", "-O2"}, {"gcc", "-O1"}, {"clang-19", "-O3"}, {"gcc", "-O3"}, {"clang-22", "-Os"}, {"clang-19", "-O0"}, {"gcc", "-O0"},
	{"clang-19", "-O2", "-mavx2", "-mbmi2"}, {"gcc", "-O3", "-mavx2", "-fPIC", "-fstack-protector-strong"},
}

func TestMachineAgreesWithValgrind(t *testing.T) {
	const idioms = 32
	eachSeed(t, 4, func(t *testing.T, seed uint64) {
		dir, r, build := t.ArtifactDir(), random(seed), idiomBuilds[seed%uint64(len(idiomBuilds))]
		text, calls := idiomPolicy+idiom.Prelude, ""
		for i := range idioms {
			name := fmt.Sprintf("idiom%d", i)
			text, calls = text+idiom.Generate(r, name, i%4 == 0), calls+"TRY("+name+")"
		}
		write(t, dir, "driver.c", fmt.Sprintf(idiomDriver, calls))
		refused := idiomsOf(t, check(t, dir, "idioms.c", text, build...))
		output(t, dir, slices.Concat(build, []string{"-w", "driver.c", "idioms.c"})...)
		leaking := strings.Fields(output(t, dir, "valgrind", "-q", "--error-limit=no", "--log-file=valgrind.log", "./a.out"))
		slices.Sort(leaking)
		t.Logf("%s: %d of %d leak", build, len(leaking), idioms)
		if !slices.Equal(refused, leaking) {
			t.Errorf("under %s flowcc refuses\n%s\nand valgrind sees a leak in\n%s", build, refused, leaking)
		}
	})
}

// Nothing here runs AArch64's code. Each file says in which builds it leaks, which is model-labelled.
func TestMachineOnAArch64(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(testdata(t), "machine", "*.c"))
	for name, build := range map[string][]string{
		"gcc -O2":      {"aarch64-linux-gnu-gcc", "-O2"},
		"clang-19 -O3": {"clang-19", "--target=aarch64-linux-gnu", "-O3"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			findings := checkFiles(t, t.TempDir(), files, build...)
			for _, file := range files {
				text, err := os.ReadFile(file)
				if err != nil {
					t.Fatal(err)
				}
				isRefused := slices.ContainsFunc(findings, func(f finding) bool { return filepath.Base(f.File) == filepath.Base(file) && f.Code == "flow-timing" })
				if leaks := regexp.MustCompile(`// aarch64: .*` + name).Match(text); leaks && !isRefused || strings.HasSuffix(file, "_mended.c") && isRefused {
					t.Errorf("%s: refused is %t", filepath.Base(file), isRefused)
				}
			}
		})
	}
}

// idiomsOf gives, in order, the idioms whose code some findings are in.
func idiomsOf(t *testing.T, findings []finding) []string {
	t.Helper()
	var names []string
	for _, f := range findings {
		_, symbol, isInCode := strings.Cut(f.Message, "' in 'idiom")
		if !isInCode {
			t.Fatalf("line %d: %s", f.Line, f.Message)
		}
		names = append(names, "idiom"+symbol[:strings.IndexAny(symbol, "'_.")])
	}
	slices.Sort(names)
	return slices.Compact(names)
}
