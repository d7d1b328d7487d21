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
	entries memoize.Table[stamped, entryKind]
	stamps  memoize.Table[string, Stamp]
}

// stamped is a path, with its own stamp or that of its directory.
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
func (m *Memory) Read(path string) *Contents {
	const largestKept = 1 << 20
	readAnew := func() *Contents {
		text, digest := read(path)
		return &Contents{text, digest, sync.OnceValue(func() evidence { return examine(text) }), stampOf(path)}
	}
	if stamp := stampOf(path); m != nil && stamp.isSettled() && stamp.Size <= largestKept && !strings.HasSuffix(path, ".c") {
		return m.files.Get(stamped{path, stamp}, readAnew)
	}
	return readAnew()
}

func (m *Memory) kindOf(path string, directory Stamp) entryKind {
	if m == nil || !directory.isSettled() {
		return kindOf(path)
	}
	return m.entries.Get(stamped{path, directory}, func() entryKind { return kindOf(path) })
}

// firstStamp gives the stamp that a path had when the run first asked. That will do to look a result up,
// since a later change could as well have come after the run. It will not do to store one.
func (m *Memory) firstStamp(path string) Stamp {
	if m == nil {
		return stampOf(path)
	}
	return m.stamps.Get(path, func() Stamp { return stampOf(path) })
}
