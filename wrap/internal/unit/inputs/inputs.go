// Package inputs notes what the preprocessor has read for a source, and what it
// would have read had it been there, so as to tell later that nothing has changed.
package inputs

import (
	"crypto/sha256"
	"slices"
	"time"

	"golang.org/x/sys/unix"

	"flowcc/wrap/internal/system/files"
)

// Digest stands for some contents.
type Digest = [sha256.Size]byte

// Snapshot is the state of a source's inputs.
type Snapshot struct {
	// Dir is where relative paths start.
	Dir string
	// Files starts with so many that the preprocessor has Entered. It may have looked at the others.
	Files    []File
	Entered  int
	Searches []Search
	// Volatile says why equal files might yet preprocess to other text, or is empty.
	Volatile string
}

// File is a file that was read.
type File struct {
	Path   string
	Stamp  Stamp
	Digest Digest
	// Policy says that it is a policy header, or was first included by one.
	Policy bool
}

// Stamp changes whenever a file's contents or a directory's names do. The zero
// Stamp matches nothing.
type Stamp struct {
	Device, Inode           uint64
	Size, Modified, Changed int64
}

const (
	// settling is longer than one tick of any file system's clock. A file that is
	// younger could change again and keep its stamp.
	settling = 2 * time.Second
	// largestFile keeps a line marker that names a disk image from filling the memory.
	largestFile = 1 << 28
)

// stampOf gives the zero Stamp for what does not exist.
func stampOf(path string) Stamp {
	var stat unix.Stat_t
	if unix.Stat(path, &stat) != nil {
		return Stamp{}
	}
	return Stamp{
		Device: uint64(stat.Dev), Inode: stat.Ino, //nolint:unconvert // Dev is narrower on some systems
		Size: stat.Size, Modified: stat.Mtim.Nano(), Changed: stat.Ctim.Nano(),
	}
}

func (s Stamp) matches(memory *Memory, path string) bool {
	return s != Stamp{} && s == memory.firstStamp(path)
}

func (s Stamp) isSettled() bool {
	return s != Stamp{} && time.Since(time.Unix(0, s.Changed)) >= settling
}

// Change says how much of a source's inputs has changed.
type Change uint8

// The changes.
const (
	Nothing Change = iota
	OnlyPolicies
	More
)

// Change says whether the preprocessor would read the same as it did.
func (s *Snapshot) Change(memory *Memory) Change {
	change := Nothing
	for _, f := range s.Files {
		switch {
		case !f.differs(memory, s.Dir):
		case f.Policy:
			change = OnlyPolicies
		default:
			return More
		}
	}
	if slices.ContainsFunc(s.Searches, func(search Search) bool { return search.differs(memory, s.Dir) }) {
		return More
	}
	return change
}

// WithPoliciesAt is the snapshot after a change of only the policies, for a run that has started at some time.
func (s *Snapshot) WithPoliciesAt(start time.Time, memory *Memory) Snapshot {
	t := &taker{Run: Run{Dir: s.Dir, Start: start, Memory: memory}, snapshot: Snapshot{Dir: s.Dir, Entered: s.Entered, Searches: s.Searches}, noted: map[string]bool{}}
	for _, f := range s.Files {
		if f.Policy {
			t.note(f)
		} else {
			t.snapshot.Files = append(t.snapshot.Files, f)
		}
	}
	return t.snapshot
}

func (f File) differs(memory *Memory, base string) bool {
	path := files.Join(base, f.Path)
	if f.Stamp.matches(memory, path) {
		return false
	}
	_, digest := read(path)
	return digest != f.Digest
}

// read gives the zero Digest for a file that cannot be read.
func read(path string) ([]byte, Digest) {
	text, _, err := files.ReadRegular(path, largestFile)
	if err != nil {
		return nil, Digest{}
	}
	return text, sha256.Sum256(text)
}

// DigestOf gives the digest of a file, or false if it is not a regular one that can be read.
func DigestOf(path string) (Digest, bool) {
	_, digest := read(path)
	return digest, digest != Digest{}
}
