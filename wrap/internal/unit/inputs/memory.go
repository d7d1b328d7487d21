package inputs

// This file spares the sources of one run from each reading the headers that they have in common.

import (
	"strings"
	"sync"

	"flowcc/wrap/internal/system/memoize"
)

// Memory is for several goroutines. What it has read is keyed by a settled stamp, and so never goes stale. A nil Memory keeps nothing.
type Memory struct {
	files   memoize.Table[stamped, *Contents]
	entries memoize.Table[stamped, *entries]
	stamps  memoize.Table[string, Stamp]
}

// entries has what some names in one directory stand for.
type entries = memoize.Table[string, entryKind]

// stamped is a path with its stamp.
type stamped struct {
	path  string
	stamp Stamp
}

// Contents is what a file held. Text is nil, and the digest zero, if it could not be read.
type Contents struct {
	Text     []byte
	digest   Digest
	evidence func() evidence
	// stamp is from after the reading, so that it shows a change during it.
	stamp Stamp
}

// Read gives the contents of a header.
func (m *Memory) Read(path string) *Contents { return m.read(path, stampOf(path)) }

// Recall is Read for a header that a lookup has found unchanged.
func (m *Memory) Recall(path string) *Contents { return m.read(path, m.firstStamp(path)) }

func (m *Memory) read(path string, stamp Stamp) *Contents {
	const largestKept = 1 << 20
	readAnew := func() *Contents {
		text, digest := read(path)
		return &Contents{text, digest, sync.OnceValue(func() evidence { return examine(text) }), stampOf(path)}
	}
	if m != nil && stamp.isSettled() && stamp.Size <= largestKept && !strings.HasSuffix(path, ".c") {
		return m.files.Get(stamped{path, stamp}, readAnew)
	}
	return readAnew()
}

// entriesOf gives what has been found in a directory that has a stamp.
func (m *Memory) entriesOf(directory string, stamp Stamp) *entries {
	if m == nil || !stamp.isSettled() {
		return &entries{}
	}
	return m.entries.Get(stamped{directory, stamp}, func() *entries { return &entries{} })
}

// firstEntries gives what the run has first found in a directory. Like firstStamp, it serves only to look a result up.
func (m *Memory) firstEntries(directory string) *entries {
	if m == nil {
		return &entries{}
	}
	return m.entries.Get(stamped{path: directory}, func() *entries { return &entries{} })
}

// TellsPasses says whether a file names the macro by which it can tell flowcc's pass from the real compile.
func (c *Contents) TellsPasses() bool { return c.evidence().tellsPasses }

// firstStamp gives the stamp that a path had when the run first asked. That will do to look a result up,
// since a later change could as well have come after the run. It will not do to store one.
func (m *Memory) firstStamp(path string) Stamp {
	if m == nil {
		return stampOf(path)
	}
	return m.stamps.Get(path, func() Stamp { return stampOf(path) })
}
