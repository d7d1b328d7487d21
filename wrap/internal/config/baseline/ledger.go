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
	for _, note := range d.Notes {
		paths = append(paths, note.Place.Path)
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

// Covers says whether a finding is known. Each entry covers as many as it
// counts, so call it once for a finding. One too many gets a note.
func (l *Ledger) Covers(d *diag.Diagnostic) bool {
	if !CanHold(d.Code) {
		return false
	}
	f := l.fileOf(*d)
	covered, spent := f.cover(f.entryOf(*d))
	if !covered && spent > 0 {
		d.Notes = append(d.Notes, diag.Note{Kind: rewrite.NoteFix, Place: d.Place, Message: fmt.Sprintf(
			"the baseline holds only %d like this in this function; the new one may be an earlier line that reads the same", spent)})
	}
	return covered
}

// Accept records a finding for Write, and says whether it could.
func (l *Ledger) Accept(d diag.Diagnostic) bool {
	if CanHold(d.Code) {
		f := l.fileOf(d)
		f.tallyOf(f.entryOf(d)).met++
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
