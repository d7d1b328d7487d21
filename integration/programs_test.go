package integration

// This file runs the whole programs under testdata/programs, which are marked as
// the other cases are. One is a C file, or a folder with a policy.h and its files.

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestPrograms(t *testing.T) {
	t.Parallel()
	cases, err := filepath.Glob("testdata/programs/*/*")
	if err != nil || len(cases) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, path := range cases {
		t.Run(strings.TrimPrefix(path, "testdata/programs/"), func(t *testing.T) {
			t.Parallel()
			withEachCompiler(t, func(t *testing.T, compiler string) {
				marked := layOutProgram(t, path, false)
				out, _ := outputIn(t, marked.dir, compiler, slices.Concat([]string{"flowcc", "check", "--all"}, marked.sources, []string{"--"}, marked.flags)...)
				wantRefusals(t, out, marked.marks)
				layOutProgram(t, path, true).wantBuilt(t, compiler)
			})
		})
	}
}

// programCopy is a program in a directory of its own.
type programCopy struct {
	dir            string
	sources, flags []string
	marks          []refusal
}

// layOutProgram copies a program without its marks, or with an empty statement for each marked line.
func layOutProgram(t *testing.T, path string, blank bool) programCopy {
	t.Helper()
	p := programCopy{dir: t.TempDir()}
	files, _ := filepath.Glob(path + "/*")
	if files == nil {
		files = []string{path}
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		name, lines := filepath.Base(file), bytes.Split(text, []byte("\n"))
		for i, line := range lines {
			if mark := caseMark.FindSubmatch(line); mark != nil {
				for _, code := range strings.Fields(string(mark[1])) {
					p.marks = append(p.marks, refusalAt(file, i+1, code))
				}
				if lines[i] = caseMark.ReplaceAll(line, nil); blank {
					lines[i] = []byte(";")
				}
			}
		}
		if flags := caseFlags.FindSubmatch(text); flags != nil {
			p.flags = append(p.flags, strings.Fields(string(flags[1]))...)
		}
		if name == "policy.h" {
			name = ".flowcc.h"
		} else if strings.HasSuffix(name, ".c") {
			p.sources = append(p.sources, name)
		}
		if err := os.WriteFile(filepath.Join(p.dir, name), bytes.Join(lines, []byte("\n")), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return p
}

// wantBuilt sees that neither a compile nor the link refuses anything. The program is never run.
func (p programCopy) wantBuilt(t *testing.T, compiler string) {
	t.Helper()
	link := []string{"flowcc", "-no-pie", "-Wl,--unresolved-symbols=ignore-all"}
	for _, source := range p.sources {
		link = append(link, strings.TrimSuffix(source, "c")+"o")
	}
	for _, command := range [][]string{slices.Concat([]string{"flowcc", "-c"}, p.flags, p.sources), link} {
		if out, status := outputIn(t, p.dir, compiler, command...); status != 0 {
			t.Fatalf("the clean version is refused:\n%.2000s", out)
		}
	}
}
