package args

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func spellInputs(link Link) string {
	var words []string
	for _, in := range link.Inputs {
		word := [...]string{InputFile: "", InputLibrary: "-l", InputSource: "source:"}[in.Kind] + in.Name
		if in.Static {
			word += "+static"
		}
		if in.Whole {
			word += "+whole"
		}
		if in.Group != 0 {
			word += fmt.Sprint("+group", in.Group)
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func TestLinkInputs(t *testing.T) {
	for command, want := range map[string]string{
		"a.o -o out b.c -lm -l z":                                       "a.o source:b.c -lm -lz",
		"-x c odd -x none a.o":                                          "source:odd a.o",
		"-Wl,a.o,-lz -Xlinker b.o -Wl,--library=y":                      "a.o -lz b.o -ly",
		"-Wl,-soname,a.so -Wl,-rpath -Wl,dir -Wl,-Map=m -z now a.o":     "a.o",
		"-Xlinker --version-script -Xlinker v.map -T link.ld":           "link.ld",
		"-Wl,-Bstatic -la -Wl,-Bdynamic -lb":                            "-la+static -lb",
		"-la -static":                                                   "-la+static",
		"-Wl,--push-state,--whole-archive a.a -Wl,--pop-state b.a":      "a.a+whole b.a",
		"-Wl,-( a.a -Wl,-) b.a -Wl,--start-group c.a -Wl,--end-group":   "a.a+group1 b.a c.a+group2",
		"-MF a.d -MT t -include x.h -undef -Wl,-z,relro -Wl,-O1 a.o -l": "a.o",
	} {
		if got := spellInputs(Parse(strings.Fields(command), "").Link()); got != want {
			t.Errorf("%s: got %q, want %q", command, got, want)
		}
	}
}

func TestLinkOptions(t *testing.T) {
	link := Parse(strings.Fields("-shared -La -L b -Wl,-L,c -u one -Wl,--undefined=two,--wrap,w -fuse-ld=lld a.o"), "").Link()
	if !link.Shared || link.Partial || !link.LooksBack || !slices.Equal(link.Directories, []string{"a", "b"}) || !slices.Equal(link.Later, []string{"c"}) ||
		!slices.Equal(link.Needs, []string{"one", "two"}) || !slices.Equal(link.Wraps, []string{"w"}) {
		t.Errorf("got %+v", link)
	}
}

func TestRunsLinker(t *testing.T) {
	for command, want := range map[string]bool{
		"a.o": true, "a.c": true, "-lm": true, "-v a.o": true, "-r a.o": true,
		"": false, "-v": false, "a.h": false, "-c a.c": false, "-### a.o": false, "--version a.o": false, "-M a.c": false,
	} {
		if got := Parse(strings.Fields(command), "").RunsLinker(); got != want {
			t.Errorf("%q: got %v", command, got)
		}
	}
}
