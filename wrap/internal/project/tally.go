package project

// This file counts what became of each file.

import (
	"cmp"
	"fmt"
	"strings"
)

// Problem is something that kept files from being checked.
type Problem struct {
	// File is the source concerned, if one is, and Path is its real path.
	File, Path string
	// Database is set if it is at fault or the source's command is from it.
	// Entry counts from 1, and is 0 for the database as a whole.
	Database string
	Entry    int
	Cause    string
	// CompilerOutput is what the compiler said about the source.
	CompilerOutput string
}

// Error words the problem on one line.
func (p Problem) Error() string {
	entry := fmt.Sprintf("entry %d of '%s'", p.Entry, p.Database)
	switch {
	case p.File != "" && p.Entry > 0:
		return fmt.Sprintf("cannot check '%s' (%s): %s", p.File, entry, p.Cause)
	case p.File != "":
		return fmt.Sprintf("cannot check '%s': %s", p.File, p.Cause)
	case p.Entry > 0:
		return fmt.Sprintf("cannot check %s: %s", entry, p.Cause)
	case p.Database != "":
		return fmt.Sprintf("cannot read the compilation database '%s': %s", p.Database, p.Cause)
	}
	return p.Cause
}

// Summary counts source files. One that is compiled in several ways counts
// once: as unchecked if any way failed, else as checked if any is annotated.
type Summary struct {
	Checked, Unannotated, Unchecked int
	// Skipped counts entries that compile no C.
	Skipped int
}

// String words the counts for the closing line.
func (s Summary) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s checked, %d had no annotation, %d could not be checked", Count(s.Checked, "file"), s.Unannotated, s.Unchecked)
	if s.Skipped > 0 {
		fmt.Fprintf(&text, ", %d not C", s.Skipped)
	}
	return text.String()
}

// Count gives "1 file" or "2 files".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// fate is what became of a file. A higher one outweighs a lower.
type fate uint8

const (
	unannotated fate = iota
	checked
	unchecked
)

// tally holds the fate of each file, by its path.
type tally map[string]fate

func (t tally) addUnit(u Unit, f fate) {
	key := cmp.Or(u.Path, u.Name)
	t[key] = max(t[key], f)
}

// addProblem counts an entry whose file is not known as a file of its own.
func (t tally) addProblem(p Problem) {
	if p.File != "" || p.Entry > 0 {
		t[cmp.Or(p.Path, p.File, p.Error())] = unchecked
	}
}

func (t tally) summary(skipped int) Summary {
	var counts [unchecked + 1]int
	for _, f := range t {
		counts[f]++
	}
	return Summary{Checked: counts[checked], Unannotated: counts[unannotated], Unchecked: counts[unchecked], Skipped: skipped}
}
