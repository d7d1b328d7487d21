package sema

// This file collects the annotations of a translation unit, and hands each to
// the declaration or statement that follows it.

import (
	"maps"
	"slices"
	"sort"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// Libraries are the texts that annotations draw on: the built-in policies, and the macros.
type Libraries struct {
	Libc, Arithmetic string
	Packs            map[string]string
	// Use names packs to apply even if no directive asks for them.
	Use []string
	// Macros are the unit's #define and #undef lines.
	Macros []byte
	// ReadHeader gives the text of a header, or nil. It may be nil itself.
	ReadHeader func(file string) []byte
}

// Line is one of the user's annotations.
type Line struct {
	*annot.Directive
	before lex.Index
	// Subjects name what it has been applied to.
	Subjects []string
	taken    bool
}

// Mistake is an error in the annotation that stands before a token.
type Mistake struct {
	report.Finding
	Before lex.Index
}

// Annotations are the user's annotations and the policies that they call in.
type Annotations struct {
	Lines  []*Line
	Errors []Mistake
	// Labels is the number of label names.
	Labels int
	// Everywhere are the options of enable_all, and Anywhere all that are on
	// for some function.
	Everywhere, Anywhere annot.Options
	// Secrets are the names that some annotation uses as secrecy.
	Secrets policy.Set

	// RevealLength and RevealEquality are the names of those directives.
	RevealLength, RevealEquality policy.Set

	// ReleasesReads says that some line has the target "f reads v".
	ReleasesReads bool
	// HasMarks says that some pack has a classifies contract.
	HasMarks bool
	// Steps says that some annotation has a sequence.
	Steps bool
	// Tracks says that some annotation may ask whether data is untracked.
	Tracks bool
	// Untrusted says that some annotation or pack names a source of untrusted input.
	Untrusted bool

	attached []*Line // those that belong to what follows them
	targets  map[annot.Target][]*Line
	patterns []*Line // those whose target has a wildcard
	places   map[*annot.Directive]lex.Index
	packs    []*annot.Library
	texts    Libraries

	inputPacks []*annot.Library
	// allPacks are those of libraries, in use or not. It is nil until it is needed.
	allPacks []*annot.Library
}

// ReadAnnotations parses the pragmas of a file.
func ReadAnnotations(f *lex.File, libs Libraries) *Annotations {
	a := &Annotations{targets: map[annot.Target][]*Line{}, places: map[*annot.Directive]lex.Index{}, texts: libs}
	used := policy.SetOf(libs.Use...)
	var names, secrets []string
	for _, pragma := range f.Pragmas {
		d, err := annot.Parse(pragma.Text)
		if err != nil {
			a.Errors = append(a.Errors, Mistake{report.Finding{Code: report.Annotation, Pos: pragma.Pos, Message: err.Error()}, pragma.Before})
		}
		if d == nil {
			continue
		}
		d.Pos = pragma.Pos
		for _, one := range d.Split() {
			a.places[one] = pragma.Before
			a.add(&Line{Directive: one, before: pragma.Before})
		}
		names = slices.AppendSeq(names, d.Mentions().All())
		secrets = slices.AppendSeq(secrets, d.Secrecy().All())
		if d.Kind == annot.Use {
			used = used.Union(a.knownPacks(d))
		}
	}
	a.expandTargets()
	a.Labels, a.Secrets = len(policy.SetOf(names...).Names()), policy.SetOf(secrets...)
	for name := range a.useInputPacks(used).All() {
		a.addPack(library.Pack(name, libs.Packs[name]).Under(a.Everywhere))
	}
	a.Tracks = a.Tracks || len(a.packs) > 0
	return a
}

// ReadsCodeAs says whether all that holds for the whole of a unit, and bears on how its code is read, is the same in both.
func (a *Annotations) ReadsCodeAs(b *Annotations) bool {
	hasSameOptions := a.Everywhere == b.Everywhere && a.Anywhere == b.Anywhere
	hasSameKinds := a.ReleasesReads == b.ReleasesReads && a.HasMarks == b.HasMarks && a.Steps == b.Steps && a.Tracks == b.Tracks && a.Untrusted == b.Untrusted
	return hasSameOptions && hasSameKinds
}

// addPack adds a pack, and the secrecy that its marks give.
func (a *Annotations) addPack(pack *annot.Library) {
	a.packs = append(a.packs, pack)
	if !strings.Contains(a.texts.Packs[pack.Name()], annot.Classifies.String()) {
		return // most packs are long, and have none
	}
	a.HasMarks = true
	for _, function := range pack.Saying(annot.Classifies) {
		for _, d := range pack.For(function) {
			a.Secrets = a.Secrets.Union(d.Secrecy())
		}
	}
}

func (a *Annotations) add(line *Line) {
	a.Lines = append(a.Lines, line)
	if line.Kind != annot.Disable {
		a.Anywhere |= line.Options
	}
	a.Steps = a.Steps || line.Policy.HasSteps() || slices.ContainsFunc(line.Accepted.Choices, func(c policy.Choice) bool { return c.HasSteps() })
	a.Tracks = a.Tracks || slices.ContainsFunc(line.Accepted.Choices, func(c policy.Choice) bool { return c.Untracked })
	a.ReleasesReads = a.ReleasesReads || line.Target != nil && line.Target.Reads
	if line.Kind.OnUnit() && line.Releases() {
		line.Subjects = []string{"file scope"}
	}
	switch {
	case line.Target != nil && line.Target.IsPattern():
		a.patterns = append(a.patterns, line)
	case line.Target != nil:
		a.targets[*line.Target] = append(a.targets[*line.Target], line)
	case line.Kind == annot.EnableAll:
		a.Everywhere |= line.Options
	case line.Kind == annot.RevealLength:
		a.RevealLength = a.RevealLength.Union(line.Names)
	case line.Kind == annot.RevealEquality:
		a.RevealEquality = a.RevealEquality.Union(line.Names)
	case !line.Kind.OnUnit():
		a.attached = append(a.attached, line)
	}
}

func (a *Annotations) knownPacks(d *annot.Directive) policy.Set {
	known := slices.Sorted(maps.Keys(a.texts.Packs))
	for name := range d.Names.Minus(policy.SetOf(known...)).All() {
		a.report(d, "unknown pack '"+name+"'; the packs are: "+strings.Join(known, ", "))
	}
	return d.Names.Intersect(policy.SetOf(known...))
}

func (a *Annotations) report(about *annot.Directive, message string, notes ...report.Note) {
	a.Errors = append(a.Errors, Mistake{report.Finding{Code: report.Annotation, Pos: about.Pos, Message: message, Notes: notes}, a.places[about]})
}

// within gives the annotations that stand directly before a token of the span.
func (a *Annotations) within(s lex.Span) []*Line {
	from := sort.Search(len(a.attached), func(i int) bool { return a.attached[i].before >= s.First })
	to := from
	for to < len(a.attached) && a.attached[to].before <= s.Last {
		to++
	}
	return a.attached[from:to]
}

// take claims the annotations of a span that are for a statement, or those that
// are for a declaration.
func (a *Annotations) take(s lex.Span, onStatement bool) []*Line {
	var lines []*Line
	for _, line := range a.within(s) {
		if !line.taken && line.Kind.OnStatement() == onStatement {
			line.taken = true
			lines = append(lines, line)
		}
	}
	return lines
}

// reportStrays reports the annotations that nothing has claimed.
func (a *Annotations) reportStrays() {
	for _, line := range a.attached {
		switch {
		case line.taken:
		case line.Kind.OnStatement():
			a.report(line.Directive, "expected a statement or the declaration of a variable after '"+line.Kind.String()+"'")
		default:
			a.report(line.Directive, "expected a declaration after '"+line.Kind.String()+"'")
		}
	}
}

// escapeOf sums the releases of a statement or a call, or gives nil.
func escapeOf(lines []*Line, subject string) *Escape {
	if lines == nil {
		return nil
	}
	e := &Escape{}
	for _, line := range lines {
		line.Subjects = []string{subject}
		e.Lines = append(e.Lines, line.Directive)
		e.Declassifies = e.Declassifies || line.Kind == annot.Declassify
	}
	return e
}

// CallEscape gives the releases of the calls of callee that are written in caller, or nil.
func (p *Program) CallEscape(caller, callee string) *Escape {
	return escapeOf(p.linesFor(annot.Target{Name: caller, Callee: libcName(callee)}), caller)
}

// WriteEscape gives the releases of the stores to a variable or member that are written in a function, or nil.
func (p *Program) WriteEscape(function, name string) *Escape {
	return escapeOf(p.linesFor(annot.Target{Name: function, Callee: name, Writes: true}), function)
}

// ReadEscape gives the releases of a read through an array or a pointer in a function, or nil. The subscript may be empty.
func (p *Program) ReadEscape(function, name, subscript string) *Escape {
	lines := p.linesFor(annot.Target{Name: function, Callee: name, Reads: true})
	if subscript != "" {
		lines = append(lines, p.linesFor(annot.Target{Name: function, Callee: name + subscript, Reads: true})...)
	}
	return escapeOf(lines, function)
}

// linesFor gives the lines that name a target, or whose pattern matches it.
func (a *Annotations) linesFor(t annot.Target) []*Line {
	lines := slices.Clip(a.targets[t])
	for _, line := range a.patterns {
		if line.Target.Matches(t) {
			lines = append(lines, line)
		}
	}
	return lines
}
