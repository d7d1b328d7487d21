package headers

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestTreeKeepsOrderAndPlaces(t *testing.T) {
	outer, inner, again := Inclusion{1, "x/key.h"}, Inclusion{2, "y/KEY.h"}, Inclusion{3, "x/key.h"}
	tree := NewTree("my main")
	tree.Add([]Inclusion{outer, inner}, []byte("typedef int g0;"), []byte("typedef g0 t0;\nint linux; char e0[-1];\n"))
	tree.Add([]Inclusion{outer}, nil, []byte("typedef t0 t1;\nchar e1[-1];"))
	tree.Add(nil, []byte("typedef g0 g1;\n"), []byte("typedef t1 t2;\nchar e2[-1];\n"))
	tree.Add([]Inclusion{again}, []byte("typedef g1 g2;\n"), []byte("typedef t2 t3;\nchar e3[-1];\n"))
	tree.Add(nil, []byte("typedef g2 g3;\n"), []byte("g3 a; t3 b;\nchar e4[-1];\n"))
	dir := t.TempDir()
	if err := tree.Write(dir); err != nil || tree.Root() != "my main.c" {
		t.Fatal(err, tree.Root())
	}
	cmd := exec.Command("gcc", "-fsyntax-only", tree.Root())
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "LC_ALL=C")
	out, _ := cmd.CombinedOutput()
	errs := regexp.MustCompile(`(?m)^(.+):(\d+):\d+: error: `).FindAllStringSubmatch(string(out), -1)
	if len(errs) != 5 {
		t.Fatalf("want the five planted errors, got:\n%s", out)
	}
	for want, place := range errs {
		line, _ := strconv.Atoi(place[2])
		if chunk, at := tree.Locate(place[1], line); chunk != want || at != 2 {
			t.Errorf("%s is in chunk %d at line %d, want %d and 2", place[0], chunk, at, want)
		}
	}
	if chunk, _ := tree.Locate("KEY-2__fln.h", 2); chunk != -1 {
		t.Errorf("generated text is taken for chunk %d", chunk)
	}
}

func TestNoPathLeavesTheTree(t *testing.T) {
	tree := NewTree("a")
	paths := []string{"../../x.h", "/etc/passwd", "..", ".", "", "/", "a\"\n#error.h", `..\y`, strings.Repeat("n", 999), "-o", "a__fln.h"}
	for id, path := range paths {
		tree.Add([]Inclusion{{id, path}}, []byte("int g;\n"), []byte("int a;\n"))
	}
	safe := regexp.MustCompile(`^\w[\w-]{0,120}\.[ch]$`)
	for _, file := range tree.files {
		if !safe.MatchString(file.name) {
			t.Errorf("a file is called %q", file.name)
		}
	}
	if len(tree.byName) != 1+2*len(paths) {
		t.Errorf("%d names for %d inclusions", len(tree.byName), len(paths))
	}
}

func TestExportReplacesOnlyTranslations(t *testing.T) {
	dir := layOut(t, map[string]string{"a.c": "int mine;\n", "linked/a.c": "->../elsewhere.c"})
	tree := NewTree("a")
	for sub, allowed := range map[string]bool{".": false, "linked": false, "new/dir": true} {
		for range 2 {
			if err := tree.Export(filepath.Join(dir, sub)); (err == nil) != allowed {
				t.Errorf("%s: got %v", sub, err)
			}
		}
	}
	if text, _ := os.ReadFile(filepath.Join(dir, "a.c")); string(text) != "int mine;\n" {
		t.Errorf("the user's file became %q", text)
	}
}
