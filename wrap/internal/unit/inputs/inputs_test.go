package inputs

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

func write(t *testing.T, dir, name, text string) {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// longestTick is that of the clock which the kernel stamps files by.
const longestTick = 10 * time.Millisecond

// project gives a run that starts at some distance from now. In the future, its
// files are old enough to be known by their stamps alone.
func project(t *testing.T, distance time.Duration) Run {
	t.Helper()
	dir := t.TempDir()
	write(t, dir, "src/a.c", "#include \"a.h\"\n#include <sys/b.h>\n")
	write(t, dir, "first/sys/other.h", "")
	write(t, dir, "second/a.h", "int a;")
	write(t, dir, "second/sys/b.h", "")
	// The next change must fall in another tick of the file system's clock.
	time.Sleep(2 * longestTick)
	return Run{
		Dir: dir, Start: time.Now().Add(distance), Directories: []string{"absent", "first", "second"},
		Read: []File{{Path: "src/a.c"}, {Path: "second/a.h", Policy: true}, {Path: "second/sys/b.h"}},
	}
}

func TestStampsShowEachChange(t *testing.T) {
	for name, matters := range map[string]bool{
		"second/a.h": true, "src/a.h": true, "first/a.h": true, "absent/a.h": true, "first/sys/b.h": true,
		"src/a.o": false, "first/sys/c.h": false, "src/sys/b.h": false,
	} {
		run := project(t, time.Hour)
		snapshot := Take(run)
		if snapshot.Volatile != "" || snapshot.Change(nil) != Nothing || snapshot.Files[0].Stamp == (Stamp{}) {
			t.Fatalf("%+v", snapshot)
		}
		write(t, run.Dir, name, "int b;")
		if (snapshot.Change(nil) == Nothing) == matters {
			t.Errorf("a new %s is judged wrongly", name)
		}
	}
}

func TestTraceTellsPolicyFromCode(t *testing.T) {
	for _, name := range []string{"second/a.h", "src/a.c", "src/a.h"} {
		run := project(t, 0)
		trace := NewTrace(run.Dir, run.Start, run.Read, Digest{})
		time.Sleep(2 * longestTick)
		write(t, run.Dir, name, "int b;")
		if trace.PolicyUnchanged() == (name == "second/a.h") || (Clock{}).Touched(trace, trace.Time) != (name == "src/a.c") {
			t.Errorf("a new %s is judged wrongly", name)
		}
	}
}

func TestChangeDuringTheRun(t *testing.T) {
	if snapshot := Take(project(t, -time.Hour)); !strings.Contains(snapshot.Volatile, "changed during") || (snapshot.Change(nil) == Nothing) {
		t.Fatalf("%+v", snapshot)
	}
}

func TestExamine(t *testing.T) {
	found := examine([]byte("# /**/ include /* x */ \"a.h\"\n#include_next \\\n <b.h>\n%:import <c.h>\n" +
		"#define __has_include(x) 0\n#if defined __has_include && __has_include (<d/e.h>)\n/* we include <no.h> */"))
	want := []header{{"a.h", true}, {"b.h", false}, {"c.h", false}, {"d/e.h", false}}
	if !slices.Equal(found.headers, want) || found.computed || found.volatile != "" {
		t.Errorf("%+v", found)
	}
	for _, text := range []string{`#embed "key.bin"`, "__has_include(NAME)", "__DATE__", "__TIMESTAMP__"} {
		if examine([]byte(text)).volatile == "" {
			t.Errorf("%s is not volatile", text)
		}
	}
}

func TestCodeLeavesOutAnnotations(t *testing.T) {
	read := func(text string) ([]File, Digest) {
		return ReadText([]byte(text), func(path string) bool { return path == "/p.h" })
	}
	_, plain := read("# 1 \"a.c\"\nint key;\n")
	entered, annotated := read("# 1 \"/p.h\" 1\n# 1 \"q\\\\.h\" 1 3\nint q;\n# 2 \"/p.h\" 2\n# 1 \"a.c\" 2\n" +
		"# 1 \"a.h\" 1\n#pragma requires Key:secrecy\n\n# 2 \"a.c\" 2\n int key;\n")
	if _, other := read("int other;\n"); plain != annotated || plain == other {
		t.Error("the digest does not follow the code alone")
	}
	if want := []File{{Path: "/p.h", Policy: true}, {Path: `q\.h`, Policy: true}, {Path: "a.h"}}; !slices.Equal(entered, want) {
		t.Errorf("entered %+v", entered)
	}
}
