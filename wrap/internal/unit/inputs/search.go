package inputs

// This file notes which of some names exist in which directories. That shows a
// new header that shadows another, and a new answer of __has_include.

import (
	"crypto/sha256"
	"os"
	"slices"
	"strings"

	"golang.org/x/sys/unix"

	"flowcc/wrap/internal/system/files"
)

// Search is what was found of some names in some directories.
type Search struct {
	// Names are sorted and joined by nameSeparator, since they are seldom needed again.
	Names  string
	Places []Place
}

const nameSeparator = "\x00"

// Place is one directory of a search.
type Place struct {
	Dir string
	// Found is the digest of the names that exist there.
	Found Digest
	// Watched holds Dir and the directories below it that the names lead through.
	// While none of them changes, Found holds.
	Watched []Watch
}

// Watch is a directory's stamp.
type Watch struct {
	Path  string
	Stamp Stamp
}

func (s Search) differs(memory *Memory, base string) bool {
	return slices.ContainsFunc(s.Places, func(p Place) bool {
		if len(p.Watched) > 0 && !slices.ContainsFunc(p.Watched, func(w Watch) bool { return !w.Stamp.matches(memory, files.Join(base, w.Path)) }) {
			return false
		}
		now, _ := look(memory.openFirst, base, p.Dir, s.Names)
		return now.Found != p.Found
	})
}

// opener gives the stamp of a directory, and what is known of its entries.
type opener func(path string) (Stamp, *entries)

// openNow sees directories as they are.
func (m *Memory) openNow(path string) (Stamp, *entries) {
	stamp := stampOf(path)
	return stamp, m.entriesOf(path, stamp)
}

// openFirst sees them as the run first did.
func (m *Memory) openFirst(path string) (Stamp, *entries) {
	return m.firstStamp(path), m.firstEntries(path)
}

// look finds which of names are files in dir.
func look(open opener, base, dir, names string) (Place, []string) {
	l := looker{open: open, base: base, place: Place{Dir: dir}}
	top := l.enter(dir)
	var found []string
	for name := range strings.SplitSeq(names, nameSeparator) {
		if l.has(top, name) {
			found = append(found, name)
		}
	}
	l.place.Found = sha256.Sum256([]byte(strings.Join(found, nameSeparator)))
	return l.place, found
}

// looker is the state of one call of look.
type looker struct {
	base  string
	place Place
	open  opener
}

// directory is one that has been entered. It is nil if there is none.
type directory struct {
	name    string
	entries *entries
	below   map[string]*directory
}

func (l *looker) has(dir *directory, name string) bool {
	if dir == nil {
		return false
	}
	if first, rest, nested := strings.Cut(name, "/"); nested {
		inner, known := dir.below[first]
		if !known {
			inner = l.enter(dir.name + "/" + first)
			dir.below[first] = inner
		}
		return l.has(inner, rest)
	}
	locate := func() string { return files.Join(l.base, dir.name+"/"+name) }
	if kind := dir.entries.Get(name, func() entryKind { return kindOf(locate()) }); kind != symbolicLink {
		return kind == someFile
	}
	// A link's target can come and go while the directory stays as it is.
	l.place.Watched = append(l.place.Watched, Watch{dir.name + "/" + name, stampOf(locate())})
	info, err := os.Stat(locate())
	return err == nil && !info.IsDir()
}

// enter watches a directory. The coming of one that does not exist is seen in its parent.
func (l *looker) enter(name string) *directory {
	stamp, entries := l.open(files.Join(l.base, name))
	if stamp == (Stamp{}) {
		return nil
	}
	l.place.Watched = append(l.place.Watched, Watch{name, stamp})
	return &directory{name, entries, map[string]*directory{}}
}

// entryKind is what a name in a directory stands for.
type entryKind uint8

const (
	noFile entryKind = iota
	someFile
	symbolicLink
)

func kindOf(path string) entryKind {
	var stat unix.Stat_t
	switch err := unix.Lstat(path, &stat); {
	case err != nil || stat.Mode&unix.S_IFMT == unix.S_IFDIR:
		return noFile
	case stat.Mode&unix.S_IFMT == unix.S_IFLNK:
		return symbolicLink
	}
	return someFile
}
