package wrap

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"flowcc/wrap/internal/toolchain/linker"
	"flowcc/wrap/internal/toolchain/object"
)

func TestCompilerOf(t *testing.T) {
	for argv, want := range map[string]string{
		"flowcc -c a.c":            "default | -c a.c",
		"flowcc clang -c a.c":      "clang | -c a.c",
		"flowcc ccache gcc -c a.c": "ccache gcc | -c a.c",
		"flowcc ccache -c a.c":     "ccache default | -c a.c",
		"/links/gcc -c a.c":        "gcc | -c a.c",
	} {
		cc, rest := compilerOf(strings.Fields(argv), Settings{CC: []string{"default"}})
		if got := strings.Join(slices.Concat(cc, []string{"|"}, rest), " "); got != want {
			t.Errorf("%s: got %q, want %q", argv, got, want)
		}
	}
}

func TestTheOptionsOfAProjectCommand(t *testing.T) {
	for argv, want := range map[string]string{
		"a.c -j 2 b.c":              "[a.c b.c] [] [env.h]",
		"a.c -- -j 0 --policy x":    "[a.c] [-j 0 --policy x] [env.h]",
		"--policy p.h --policy q,r": "[] [] [env.h p.h q,r]",
		"--format dot":              "--format is 'dot'; it must be text, json or html",
		"-j 0":                      "-j is 0; it must be 1 or more",
	} {
		c := newProjectCommand("check", Settings{Policy: []string{"env.h"}}, io.Discard, io.Discard, formatText, formatJSON, formatHTML)
		err := c.parse(strings.Fields(argv))
		got := fmt.Sprint(c.selection.Files, c.selection.Args, c.options.Policies)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", argv, got, want)
		}
	}
}

func TestInitQuotesTheCommandThatItAdvises(t *testing.T) {
	c := initialiser{argv: []string{"src/a.c", "my file.c", "--", "-DA='$x'", ""}}
	if got, want := c.checkCommand(), `flowcc check src/a.c 'my file.c' -- '-DA='\''$x'\''' ''`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestJSONDiagnosticsJoinTheCompilersInOneArray(t *testing.T) {
	var out strings.Builder
	r := newReporter([]string{"-fdiagnostics-format=json"}, &out)
	r.warning("ours")
	if err := r.flush([]byte("[{\"message\": \"first\"}]\nld: failed\n[{\"message\": \"second\"}]\n")); err != nil {
		t.Fatal(err)
	}
	array, rest, _ := strings.Cut(out.String(), "\n")
	type element struct{ Message string }
	var got []element
	if err := json.Unmarshal([]byte(array), &got); err != nil || !slices.Equal(got, []element{{"ours"}, {"first"}, {"second"}}) || rest != "ld: failed\n" {
		t.Errorf("got %s, %v", out.String(), err)
	}
}

func TestOnlyTheFirstGapsOfAnArchiveAreTold(t *testing.T) {
	var l link
	for name := range strings.FieldsSeq("a.o a.o b.o c.o d.o e.o") {
		l.lack(linker.Taken{Object: object.Object{Path: name}}, noRecord)
		l.lack(linker.Taken{Object: object.Object{Path: "x.a", Archive: "x.a", Member: name}}, noRecord)
	}
	var got []string
	for _, d := range l.describeGaps() {
		got = append(got, d.Place.File+strings.Repeat("+note", len(d.Notes)))
	}
	if want := strings.Fields("a.o x.a(a.o) b.o x.a(b.o) c.o x.a(c.o) d.o x.a e.o+note+note"); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestARefusalRemovesNoSourceOrInput(t *testing.T) {
	t.Chdir(t.TempDir())
	c := call{report: newReporter(nil, io.Discard)}
	for path, isKept := range map[string]bool{"out.o": false, "in.o": true, "other.c": true} {
		if err := os.WriteFile(path, nil, 0o644); err != nil {
			t.Fatal(err)
		}
		c.remove(path, []string{"./in.o"})
		if _, err := os.Stat(path); (err == nil) != isKept {
			t.Errorf("%s: got %v, want it kept: %v", path, err, isKept)
		}
	}
}
