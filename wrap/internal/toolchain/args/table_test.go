package args

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestTableNamesEachOptionOnce(t *testing.T) {
	seen := map[string]bool{}
	for _, row := range table {
		for name := range strings.FieldsSeq(row.names) {
			if seen[name] || !strings.HasPrefix(name, "-") || len(name) > longestName {
				t.Errorf("%s is listed twice, is no option, or is too long", name)
			}
			seen[name] = true
		}
	}
}

// say gives all that a compiler prints, whatever its status.
func say(t *testing.T, argv ...string) string {
	t.Helper()
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Dir, cmd.Env = t.TempDir(), append(os.Environ(), "LC_ALL=C")
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return string(out)
}

// optionsIn gives the option that starts each line of a listing.
func optionsIn(listing string) []string {
	var names []string
	for line := range strings.Lines(listing) {
		if fields := strings.Fields(line); len(fields) > 0 && strings.HasPrefix(fields[0], "-") {
			name, _, _ := strings.Cut(fields[0], "<")
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func wordsTaken(name string) int {
	_, _, count := lookUp(name)
	return count
}

func TestTableAgreesWithGCC(t *testing.T) {
	t.Parallel()
	all := optionsIn(say(t, "gcc", "--completion=-"))
	// The large families have aliases of every kind. Their few members that take
	// a word are in the list of separate options.
	names := slices.DeleteFunc(slices.Clone(all), func(name string) bool {
		_, alias := slices.BinarySearch(all, "-f"+name[min(2, len(name)):])
		return alias || strings.Contains(name, "=") || slices.ContainsFunc(
			[]string{"-f", "-W", "-m", "-g", "--warn-", "--machine", "--debug", "--std", "--param"},
			func(family string) bool { return strings.HasPrefix(name, family) })
	})
	separate := 0
	for _, name := range append(names, optionsIn(say(t, "gcc", "--help=separate"))...) {
		lacks := func(words ...string) bool {
			first, _, _ := strings.Cut(say(t, append([]string{"gcc", "-###", name}, words...)...), "\n")
			return strings.Contains(first, "missing") && !strings.Contains(first, "unrecognized")
		}
		want := 0
		if lacks() && !lacks("word") {
			want = 1
			separate++
		}
		if got := wordsTaken(name); got != want {
			t.Errorf("%s takes %d words in the table and %d in gcc", name, got, want)
		}
	}
	if separate < 50 {
		t.Errorf("only %d of gcc's options were seen to take a word", separate)
	}
}

// Each option is followed by names of missing files. Those that clang does not
// miss, the option has taken.
func TestTableAgreesWithClang(t *testing.T) {
	t.Parallel()
	for _, clang := range []string{"clang", "clang-19"} {
		names := slices.DeleteFunc(optionsIn(say(t, clang, "--autocomplete=-")), func(name string) bool {
			found, _, _ := lookUp(name)
			return found.effect == compilesNothing || found.effect == describes || name == "--" ||
				slices.ContainsFunc([]string{"-W", "-print", "--print", "-help", "--help", "--autocomplete", "--config", "--driver-mode"},
					func(family string) bool { return strings.HasPrefix(name, family) })
		})
		argv := []string{clang, "-ferror-limit=0"}
		for i, name := range names {
			argv = append(argv, name, fmt.Sprintf("z%d_", i), fmt.Sprintf("z%d_", i), fmt.Sprintf("z%d_", i))
		}
		out := say(t, argv...)
		separate := 0
		for i, name := range names {
			taken := 3 - strings.Count(out, fmt.Sprintf("no such file or directory: 'z%d_'", i))
			separate += min(taken, 1)
			// The table may know more: what gcc, or another release, does with the name.
			if got := wordsTaken(name); taken > 0 && got != taken {
				t.Errorf("%s takes %d words in the table and %d in %s", name, got, taken, clang)
			}
		}
		if separate < 50 || separate > 300 {
			t.Errorf("%d of %s's options were seen to take a word", separate, clang)
		}
	}
}
