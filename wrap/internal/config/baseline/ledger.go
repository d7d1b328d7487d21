package baseline

// This file finds the baseline that a finding belongs to, and keeps the score of a run.

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/rewrite"
	"flowcc/wrap/internal/config/projectfile"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/system/files"
)

// Extent says how much of a project a run has checked.
type Extent uint8

// The extents.
const (
	SomeFiles Extent = iota
	WholeProject
)

// Ledger holds the baselines of one check, compile or link. A run has several
// if it spans several project files. It is for one goroutine.
type Ledger struct {
	// Foreign are the baselines that were passed over, since another user owns them.
	Foreign []string

	// named is a project file that the user names as a policy, or empty.
	named  string
	byDirs map[string]*file
	byPath map[string]*file
}

// NewLedger takes the policies that the user names. It reads nothing yet.
func NewLedger(policies []string) *Ledger {
	l := &Ledger{byDirs: map[string]*file{}, byPath: map[string]*file{}}
	if at := slices.IndexFunc(policies, func(name string) bool { return filepath.Base(name) == projectfile.Policy }); at >= 0 {
		l.named = files.Absolute("", policies[at])
	}
	return l
}

// fileOf looks from each place of a finding, so that a link, which has no
// source, comes to the same baseline as a compile and a check.
func (l *Ledger) fileOf(d diag.Diagnostic) *file {
	paths := []string{d.Place.Path}
	for i := range d.Notes {
		if path := d.Notes[i].Place.Path; path != paths[len(paths)-1] {
			paths = append(paths, path)
		}
	}
	return l.fileNear(paths...)
}

func (l *Ledger) fileNear(paths ...string) *file {
	var dirs []string
	for _, path := range paths {
		if dir := filepath.Dir(path); path != "" && !slices.Contains(dirs, dir) {
			dirs = append(dirs, dir)
		}
	}
	key := strings.Join(dirs, "\x00")
	if l.byDirs[key] == nil {
		l.byDirs[key] = l.open(append(dirs, ""))
	}
	return l.byDirs[key]
}

// open takes the baseline beside the project file. With no project file it takes
// the nearest, and a first one belongs at the top of the checkout.
func (l *Ledger) open(dirs []string) *file {
	policy := cmp.Or(projectfile.Find(projectfile.Policy, dirs...).Path, l.named)
	beside := policy
	if beside == "" {
		beside = projectfile.Find(projectfile.Baseline, dirs...).Path
	}
	dir := projectfile.Top("")
	if beside != "" {
		dir = files.Real(filepath.Dir(beside))
	}
	path := filepath.Join(dir, projectfile.Baseline)
	if l.byPath[path] == nil {
		l.byPath[path] = newFile(path)
		if projectfile.IsOwn(path) || projectfile.SameOwner(path, policy) {
			l.byPath[path].load()
		} else {
			l.Foreign = append(l.Foreign, path)
		}
	}
	return l.byPath[path]
}

// AddSource says that the run checks the source at this real path.
func (l *Ledger) AddSource(path string) {
	f := l.fileNear(path)
	f.sources[f.nameOf(path)] = true
}

// Cover says of each finding whether it is known. Each entry covers as many as it counts, so
// give a finding only once. One that is nearly known gets a note that says what is new.
func (l *Ledger) Cover(diagnostics []diag.Diagnostic) []bool {
	known := make([]bool, len(diagnostics))
	holders, findings := make([]*file, len(diagnostics)), make([]*entry, len(diagnostics))
	var open []int
	for i, d := range diagnostics {
		if !CanHold(d.Code) {
			continue
		}
		holders[i] = l.fileOf(d)
		if len(holders[i].entries) > 0 {
			findings[i], open = holders[i].entryOf(d), append(open, i)
		}
	}
	for _, covers := range []func(*file, *entry) bool{
		func(f *file, e *entry) bool { return f.cover(e, readsTheSame) },
		func(f *file, e *entry) bool { return f.cover(e, isRewrapped) },
		func(f *file, e *entry) bool { return f.cover(e, namesAnotherValue) },
		(*file).coverMoved,
	} {
		open = slices.DeleteFunc(open, func(i int) bool {
			known[i] = covers(holders[i], findings[i])
			return known[i]
		})
	}
	for _, i := range open {
		explainMiss(&diagnostics[i], holders[i].missOf(findings[i]))
	}
	return known
}

func explainMiss(d *diag.Diagnostic, m miss) {
	note := func(place diag.Place, message string) {
		d.Notes = append(d.Notes, diag.Note{Kind: rewrite.NoteFix, Place: place, Message: message})
	}
	if m.spent > 0 {
		note(d.Place, fmt.Sprintf("the baseline holds only %d like this in this function; the new one may be an earlier line that reads the same", m.spent))
		return
	}
	for _, s := range d.Sinks {
		if slices.ContainsFunc(m.sinks, func(lacked sink) bool { return compareSinkNames(lacked, sinkOf(s)) == 0 }) {
			note(s.Place, fmt.Sprintf("the baseline holds this finding, but not for %s at this sink", strings.Join(s.Labels, " and ")))
		}
	}
}

// OfVersion1 lists the baselines that have entries with no final sinks.
func (l *Ledger) OfVersion1() []string {
	var paths []string
	for _, f := range l.files() {
		if f.hasVersion1 {
			paths = append(paths, f.path)
		}
	}
	return paths
}

// Accept records a finding for Write, and says whether it could.
func (l *Ledger) Accept(d diag.Diagnostic) bool {
	if CanHold(d.Code) {
		f := l.fileOf(d)
		finding := f.entryOf(d)
		f.retire(finding)
		f.tallyOf(finding).met++
	}
	return CanHold(d.Code)
}

// Err says why one of the baselines so far cannot be read. That covers nothing.
func (l *Ledger) Err() error {
	for _, f := range l.files() {
		if f.err != nil {
			return f.err
		}
	}
	return nil
}

// InUse says whether the run has come upon a baseline.
func (l *Ledger) InUse() bool {
	return slices.ContainsFunc(l.files(), func(f *file) bool { return f.exists })
}

// Gone counts the known findings that the run would have met, and has not.
func (l *Ledger) Gone(extent Extent) int {
	count := 0
	for _, f := range l.files() {
		count += f.gone(extent)
	}
	return count
}

// Write stores the accepted findings, and tells of each file that it has written.
func (l *Ledger) Write(extent Extent, written func(path string, count int)) error {
	if len(l.Foreign) > 0 {
		return fmt.Errorf("cannot write the baseline '%s': another user owns it", l.Foreign[0])
	}
	for _, f := range l.files() {
		count, err := f.write(extent)
		if err != nil {
			return err
		}
		written(f.path, count)
	}
	return nil
}

// Contents gives the path and text of the working directory's baseline, if it has one.
func (l *Ledger) Contents() (path string, text []byte) {
	f := l.fileNear()
	if !f.exists {
		return "", nil
	}
	return f.path, f.text
}

func (l *Ledger) files() []*file {
	return slices.SortedFunc(maps.Values(l.byPath), func(a, b *file) int { return cmp.Compare(a.path, b.path) })
}
