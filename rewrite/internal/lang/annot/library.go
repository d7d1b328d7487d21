package annot

// This file reads the policies that are built into flowcc.

import (
	"fmt"
	"slices"
	"strings"

	"flowcc/rewrite/internal/report"
)

// Library is a built-in file of for(...) lines. A translation unit uses few of
// them, so a line is parsed only when its target is asked for.
type Library struct {
	name  string
	lines map[string][]libraryLine
	// on are the options whose sections count.
	on Options
}

type libraryLine struct {
	number int
	text   string
	// later marks a line for a later version of the library.
	later bool
	// needs is the option without which it does not count, if there is one.
	needs Options
}

// NewLibrary indexes the text of a built-in policy. A comment that starts with
// [infer] or [program] opens a section that counts only under that option, and
// one with [later] a section for a later version of the library.
func NewLibrary(name, text string) *Library {
	l := &Library{name: name, lines: make(map[string][]libraryLine, strings.Count(text, "\n")/2)}
	number, section, needs := 0, "", Options(0)
	for line := range strings.Lines(text) {
		number++
		if after, ok := strings.CutPrefix(line, "/* ["); ok {
			section, _, _ = strings.Cut(after, "]")
			needs = 0
			if option := slices.Index(optionWords[:], section); option >= 0 {
				needs = 1 << option
			}
		}
		pragma, _ := strings.CutPrefix(strings.TrimSpace(line), "#pragma ")
		if after, ok := strings.CutPrefix(pragma, "flowcc for("); ok {
			target, _, _ := strings.Cut(after, ")")
			l.lines[target] = append(l.lines[target], libraryLine{number, pragma, section == "later", needs})
		}
	}
	return l
}

// Under gives the library with the sections of some options. A new one has none of them.
func (l *Library) Under(on Options) *Library { return &Library{l.name, l.lines, on} }

// linesOf gives those that count.
func (l *Library) linesOf(name string) []libraryLine {
	isOff := func(line libraryLine) bool { return line.needs&^l.on != 0 }
	lines := l.lines[name]
	if slices.ContainsFunc(lines, isOff) {
		return slices.DeleteFunc(slices.Clone(lines), isOff)
	}
	return lines
}

// Name is the name of the library.
func (l *Library) Name() string { return l.name }

// Has says whether the library speaks of a function.
func (l *Library) Has(name string) bool { return len(l.linesOf(name)) > 0 }

// For gives the directives about a function, in all versions.
func (l *Library) For(name string) []*Directive { return l.parse(l.linesOf(name)) }

// Fitting gives the directives about a function with so many parameters. Those for
// the later version take the place of the ones before them, if they end at its last.
func (l *Library) Fitting(name string, parameters int) []*Directive {
	lines, isLater := l.linesOf(name), func(line libraryLine) bool { return line.later }
	first := slices.IndexFunc(lines, isLater)
	if first < 0 {
		return l.parse(lines)
	}
	all, last := l.parse(lines), Slot(0)
	for i, d := range all {
		for _, w := range append(d.Slots, d.To) {
			if lines[i].later {
				last = max(last, w.Slot)
			}
		}
	}
	if int(last)+1 == parameters {
		return all[first:]
	}
	return l.parse(slices.DeleteFunc(slices.Clone(lines), isLater))
}

func (l *Library) parse(lines []libraryLine) []*Directive {
	var found []*Directive
	for _, line := range lines {
		d, err := Parse(line.text)
		if err != nil {
			panic(fmt.Sprintf("built-in policy %s, line %d: %v", l.name, line.number, err))
		}
		d.Pos = report.Pos{File: l.name, Line: line.number, Builtin: true}
		found = append(found, d)
	}
	return found
}

// Targets lists the names that the library speaks of.
func (l *Library) Targets() []string {
	names := make([]string, 0, len(l.lines))
	for name := range l.lines {
		if l.Has(name) {
			names = append(names, name)
		}
	}
	return names
}

// Saying lists, in order, the names that have a directive of one of the kinds.
func (l *Library) Saying(kinds ...Kind) []string {
	var names []string
	for name := range l.lines {
		if slices.ContainsFunc(l.linesOf(name), func(line libraryLine) bool {
			_, directive, _ := strings.Cut(line.text, ") ")
			return slices.ContainsFunc(kinds, func(k Kind) bool { return strings.HasPrefix(directive, k.String()) })
		}) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// UnitLines gives the directives of a built-in policy that hold for a whole unit.
func UnitLines(name, text string) []*Directive {
	var found []*Directive
	for line := range strings.Lines(text) {
		if pragma, ok := strings.CutPrefix(strings.TrimSpace(line), "#pragma "); ok && !strings.HasPrefix(pragma, "flowcc for(") {
			d, err := Parse(pragma)
			if err != nil {
				panic(fmt.Sprintf("built-in policy %s: %v", name, err))
			}
			found = append(found, d)
		}
	}
	return found
}
