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
		now, _ := look(nil, base, p.Dir, s.Names)
		return now.Found != p.Found
	})
}

// look finds which of names are files in dir.
func look(memory *Memory, base, dir, names string) (Place, []string) {
	l := looker{memory: memory, base: base, place: Place{Dir: dir}, entered: map[string]Stamp{}}
	var found []string
	for name := range strings.SplitSeq(names, nameSeparator) {
		if l.has(dir, name) {
			found = append(found, name)
		}
	}
	l.place.Found = sha256.Sum256([]byte(strings.Join(found, nameSeparator)))
	return l.place, found
}

// looker is the state of one call of look.
type looker struct {
	base   string
	place  Place
	memory *Memory
	// entered has the stamp of each directory so far.
	entered map[string]Stamp
}

func (l *looker) has(dir, name string) bool {
	stamp := l.enter(dir)
	if stamp == (Stamp{}) {
		return false
	}
	if first, rest, nested := strings.Cut(name, "/"); nested {
		return l.has(dir+"/"+first, rest)
	}
	path := l.locate(dir, name)
	if kind := l.memory.kindOf(path, stamp); kind != symbolicLink {
		return kind == someFile
	}
	// A link's target can come and go while the directory stays as it is.
	l.place.Watched = append(l.place.Watched, Watch{dir + "/" + name, stampOf(path)})
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func (l *looker) locate(dir, name string) string { return files.Join(l.base, dir+"/"+name) }

// enter watches a directory, and gives its stamp. The coming of one that does not exist is seen in its parent.
func (l *looker) enter(dir string) Stamp {
	stamp, known := l.entered[dir]
	if !known {
		stamp = stampOf(files.Join(l.base, dir))
		if stamp != (Stamp{}) {
			l.place.Watched = append(l.place.Watched, Watch{dir, stamp})
		}
		l.entered[dir] = stamp
	}
	return stamp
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
