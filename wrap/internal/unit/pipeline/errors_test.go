package pipeline

import (
	"slices"
	"strings"
	"testing"
)

func TestReadErrors(t *testing.T) {
	const dir = "/tmp/odd: 1:2: error: \ndir"
	got := readErrors(strings.ReplaceAll(`In file included from DIR/a.c:3:
DIR/b.h: In function 'f':
DIR/b.h:7:12: error: incompatible types: int
DIR/b.h:2:1: note: expected 'int': error: no
DIR/a.c:9: error: no column [-Werror=address]
DIR/a.c:10:1: fatal error: in struct (unnamed at DIR/a.c:1:1)
DIR/a.c:11:1: warning: just that
<command-line>:1:1: error: elsewhere
cc1: all warnings being treated as errors
gcc: error: no place
`, "DIR", dir), dir)
	want := []compilerError{
		{"b.h", 7, "incompatible types: int"},
		{"a.c", 9, "no column [-Werror=address]"},
		{"a.c", 10, "in struct (unnamed at a.c:1:1)"},
		{"", 1, "elsewhere"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestIsWarning(t *testing.T) {
	for message, want := range map[string]bool{
		"x [-Werror]": true, "x [-Werror=address]": true, "x [-Werror,-Wcomma]": true, "x [-Wint-conversion]": true,
		"type int [3]": false, "x [-Wall] and more": false, "": false,
	} {
		if isWarning(message) != want {
			t.Errorf("%q: want %v", message, want)
		}
	}
}

func FuzzDiagnostics(f *testing.F) {
	f.Add("/t/a.c:1:2: error: x [-Werror]\n/t/a.c:3: fatal error: /t/b.h\n:: error: \n")
	f.Fuzz(func(t *testing.T, text string) {
		errs := readErrors(text, "/t")
		if len(errs) > strings.Count(text, "error: ") {
			t.Fatalf("%d errors were made up", len(errs))
		}
		for _, e := range errs {
			if strings.Contains(e.message, "\n") || strings.Contains(e.message, inTree) {
				t.Fatalf("bad message %q", e.message)
			}
		}
		if rest := withoutTreeLines(text, "/t"); strings.Contains(rest, inTree) {
			t.Fatalf("the temp dir shows in %q", rest)
		}
	})
}
