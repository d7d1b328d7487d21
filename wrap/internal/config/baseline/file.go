package baseline

// This file is one baseline: what it holds, and how much of that a run has met.

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"flowcc/wrap/internal/config/projectfile"
	"flowcc/wrap/internal/system/files"
)

type file struct {
	path string
	// top is the top of the checkout that the file is in.
	top    string
	exists bool
	// hasVersion1 says that some entry names no final sink.
	hasVersion1 bool
	text        []byte
	// err says why the file cannot be read.
	err      error
	entries  map[site][]*tally
	bySender map[sender][]*tally
	// sources are the names of the run's sources that belong to this baseline.
	sources map[string]bool
}

// tally is an entry, and how many of the run's findings it has covered.
type tally struct {
	entry
	met int
	// hasMoved says that it has covered findings that stand elsewhere now.
	hasMoved bool
}

func newFile(path string) *file {
	return &file{
		path: path, top: projectfile.Top(filepath.Dir(path)),
		entries: map[site][]*tally{}, bySender: map[sender][]*tally{}, sources: map[string]bool{},
	}
}

func (f *file) load() {
	if _, err := os.Lstat(f.path); errors.Is(err, fs.ErrNotExist) {
		return
	}
	f.exists = true
	const largest = 1 << 30
	var entries []entry
	var err error
	f.text, _, err = files.ReadRegular(f.path, largest)
	if err == nil {
		entries, err = decode(f.text)
	}
	err = files.Cause(err)
	switch {
	case errors.Is(err, errNewer):
		f.err = fmt.Errorf("cannot read the baseline '%s': %w", f.path, err)
	case err != nil:
		f.err = fmt.Errorf("cannot read the baseline '%s': %w; mend it, or make it again with 'flowcc check --write-baseline'", f.path, err)
	}
	for _, e := range entries {
		f.tallyOf(&e).Count += e.Count
		f.hasVersion1 = f.hasVersion1 || e.isOfVersion1()
	}
}

// tallyOf finds the entry that is e but for its count, and adds one if there is none.
func (f *file) tallyOf(e *entry) *tally {
	site := e.site()
	for _, t := range f.entries[site] {
		spelledAlike := *e
		spelledAlike.Value, spelledAlike.Line = t.Value, t.Line
		if readsTheSame(&t.entry, e) && compareEntries(t.entry, spelledAlike) == 0 {
			return t
		}
	}
	t := &tally{entry: *e}
	t.Count = 0
	f.entries[site] = append(f.entries[site], t)
	for _, from := range e.From {
		f.bySender[from] = append(f.bySender[from], t)
	}
	return t
}

// answersFor says whether a run would have met the entry if it were still true.
// One over some of the files cannot say so of the others, nor of headers.
func (f *file) answersFor(e entry, extent Extent) bool {
	if extent == WholeProject || f.sources[e.File] {
		return true
	}
	_, err := os.Lstat(filepath.Join(filepath.Dir(f.path), e.File))
	isEscaped := strings.Contains(e.File, "<")
	return errors.Is(err, fs.ErrNotExist) && !isEscaped
}

// gone counts the findings that the file holds and the run has not met.
func (f *file) gone(extent Extent) int {
	count := 0
	for _, tallies := range f.entries {
		for _, t := range tallies {
			if !t.hasMoved && f.answersFor(t.entry, extent) {
				count += t.Count - t.met
			}
		}
	}
	return count
}

// write stores what the run has met, and keeps what it cannot answer for.
func (f *file) write(extent Extent) (count int, err error) {
	if f.err != nil && (extent != WholeProject || errors.Is(f.err, errNewer)) {
		return 0, f.err
	}
	var entries []entry
	for _, tallies := range f.entries {
		for _, t := range tallies {
			e := t.entry
			e.Count = t.met
			if !f.answersFor(e, extent) {
				e.Count = max(t.met, t.Count)
			}
			count += e.Count
			if e.Count > 0 {
				entries = append(entries, e)
			}
		}
	}
	var text bytes.Buffer
	if err = encode(&text, entries); err == nil {
		err = files.Replace(f.path, text.Bytes())
	}
	if err != nil {
		return 0, fmt.Errorf("cannot write the baseline '%s': %w", f.path, err)
	}
	return count, nil
}
