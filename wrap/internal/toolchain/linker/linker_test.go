package linker

import (
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"flowcc/wrap/internal/toolchain/args"
)

const project = `
object() { echo "$2" | gcc -w -fPIC $3 -x c -c - -o $1.o; }
object main 'int main() { return one(); }'
object one 'int one() { return two(); }'
object two 'int two() { return three(); }'
object three 'extern int wished() __attribute__((weak)); int three() { return wished(); }'
object wished 'int wished() { return 0; }'
object wrapper 'int __wrap_two() { return __real_two(); }'
ar rc liball.a wrapper.o wished.o three.o two.o one.o
ar rc libodd.a one.o three.o
ar rc libeven.a two.o
gcc -shared -o libdynamic.so two.o
cp liball.a libdynamic.a
object tentative 'int count; int main() { return count; }' -fcommon
object counted 'int count = 1;'
object uncounted 'int count;' -fcommon
ar rc libcount.a uncounted.o counted.o
mkdir early late && ar rc early/libsome.a one.o && ar rc late/libsome.a two.o && cp libodd.a late/libm.a
echo 'spare = two;' >spare.ld
echo 'GROUP ( libodd.a /* both */ -leven )' >libscript.so
`

func askGCC(words []string) func() ([]string, bool) {
	return func() ([]string, bool) {
		out, _ := exec.Command("gcc", append(words, "-###")...).CombinedOutput()
		return args.DirectoriesInDryRun(out)
	}
}

// TestTakesTheMembersThatTheLinkerTakes holds Select against the trace of the real linker.
func TestTakesTheMembersThatTheLinkerTakes(t *testing.T) {
	t.Chdir(t.TempDir())
	if out, err := exec.Command("sh", "-ec", project).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	for _, command := range []string{
		"main.o -lall",
		"-lall main.o",
		"main.o two.o -lall",
		"main.o -lodd -leven",
		"main.o -lodd -leven -lodd",
		"main.o -Wl,-( -lodd -leven -Wl,-)",
		"main.o -lscript",
		"main.o one.o -ldynamic -lodd",
		"main.o -Wl,-Bstatic -ldynamic -Wl,-Bdynamic",
		"main.o -l:libdynamic.a",
		"main.o -u wished -lall",
		"main.o -Wl,--wrap=two -lall",
		"tentative.o -lcount",
		"tentative.o counted.o -lcount",
		"main.o -Wl,-Llate -Learly -lsome",
		"main.o -Wl,-Llate -Bearly -lsome",
		"main.o -Wl,-Llate -lm",
		"main.o -Wl,--defsym=one=three+4 -leven -lall",
		"tentative.o spare.ld -leven",
		"-shared -Wl,--whole-archive -lodd -Wl,--no-whole-archive -lall",
	} {
		words := strings.Fields("-L. -Wl,-t,-t,--unresolved-symbols=ignore-all -no-pie " + command)
		trace, err := exec.Command("gcc", words...).CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v: %s", command, err, trace)
		}
		var got, want []string
		for _, member := range regexp.MustCompile(`(?m)^\([^/].*\)(.*)$`).FindAllStringSubmatch(string(trace), -1) {
			want = append(want, member[1])
		}
		for _, taken := range Find(args.Parse(words, "").Link(), nil, askGCC(words)).Select(nil) {
			if taken.Archive != "" {
				got = append(got, taken.Member)
			}
		}
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", command, got, want)
		}
	}
}
