package soundness_test

// This file lays generated programs out as files, and takes out the lines that flowcc refuses.

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"flowcc/integration/soundness/internal/program"
)

// batch is programs that share their files. One that was given up is nil.
type batch [][]program.Line

var fileNames = [...]string{program.Header: "shared.h", program.First: "first.c", program.Second: "second.c", program.Last: "last.c"}

// place is a line of a file.
type place struct {
	file string
	line int
}

func (b batch) whole() bool {
	return slices.ContainsFunc(slices.Concat(b...), func(l program.Line) bool { return l.File != program.Last })
}

// sources names the files that are compiled.
func (b batch) sources() []string {
	if b.whole() {
		return fileNames[program.First:]
	}
	return fileNames[program.Last:]
}

func (b batch) prologue(file program.File) string {
	switch {
	case file != program.Header:
		return "#include \"shared.h\"\n"
	case b.whole():
		return "#include \"world.h\"\n#pragma flowcc enable_all(program, implicit)\n"
	}
	return "#include \"world.h\"\n#pragma flowcc enable_all(body, infer, implicit)\n"
}

// text is the lines of one file.
func (b batch) text(file program.File) string {
	var text strings.Builder
	for _, line := range slices.Concat(b...) {
		if line.File == file {
			text.WriteString(line.Text + "\n")
		}
	}
	return text.String()
}

func (b batch) String() string {
	return b.text(program.Header) + b.text(program.First) + b.text(program.Second) + b.text(program.Last)
}

// save writes the files. The last ends with the table that the observer runs.
func (b batch) save(t *testing.T, dir string) {
	table := "static void given_up(void) {}\nvoid (*const programs[])(void) = {"
	for i, lines := range b {
		if lines == nil {
			table += "given_up, "
		} else {
			table += fmt.Sprintf("program%d, ", i)
		}
	}
	for file, name := range fileNames {
		text := b.prologue(program.File(file)) + b.text(program.File(file))
		if program.File(file) == program.Last {
			text += table + "0};\n"
		}
		write(t, dir, name, text)
	}
}

// pruned takes out what flowcc refuses, until it refuses nothing.
func (b batch) pruned(t *testing.T, dir, compiler string) batch {
	for round := 0; ; round++ {
		b.save(t, dir)
		findings := checkFiles(t, dir, b.sources(), compiler, "-I"+testdata(t))
		if len(findings) == 0 {
			return b
		}
		refused := map[place]bool{}
		for _, f := range findings {
			refused[place{filepath.Base(f.File), f.Line}] = true
			if f.Code == "flow-unchecked" {
				t.Logf("round %d: %+v", round, f)
			}
		}
		next := b.without(refused)
		if next.String() == b.String() {
			t.Fatalf("findings outside the programs: %+v", findings)
		}
		b = next
	}
}

// without drops the lines at these places, and each program that cannot do without one.
func (b batch) without(refused map[place]bool) batch {
	rest := make(batch, len(b))
	var numbers [len(fileNames)]int
	for file := range numbers {
		numbers[file] = strings.Count(b.prologue(program.File(file)), "\n")
	}
	for i, lines := range b {
		broken := false
		for _, line := range lines {
			if numbers[line.File]++; !refused[place{fileNames[line.File], numbers[line.File]}] {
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
