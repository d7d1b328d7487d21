package inputs

// This file tells a link whether what an object was compiled from has been touched since.

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"flowcc/wrap/internal/system/files"
)

// Trace is a cheaper Snapshot, for which only the policies are read. It may take
// an unchanged file for a changed one, and does not see a header that shadows
// another, since the object is not changed by that either.
type Trace struct {
	// Dir is where relative paths start.
	Dir string
	// Time is from before the files were read, in nanoseconds.
	Time int64
	// Code stands for the C that was read, whatever its annotations.
	Code     Digest
	Sources  []string
	Policies []File
}

// NewTrace takes the files that were read, which may have their digests already.
func NewTrace(dir string, start time.Time, read []File, code Digest) Trace {
	t := Trace{Dir: dir, Time: start.UnixNano(), Code: code}
	for _, file := range read {
		if !file.Policy {
			t.Sources = append(t.Sources, file.Path)
			continue
		}
		if file.Digest == (Digest{}) {
			file.Digest, _ = DigestOf(files.Join(dir, file.Path))
		}
		t.Policies = append(t.Policies, file)
	}
	slices.Sort(t.Sources)
	t.Sources = slices.Compact(t.Sources)
	return t
}

// PolicyUnchanged says whether the policy headers and their includes are as they were.
func (t Trace) PolicyUnchanged() bool {
	return !slices.ContainsFunc(t.Policies, func(f File) bool { return f.differs(nil, t.Dir) })
}

// Clock tells when files last changed. It asks once for each, since the units of
// a link share most of their headers. It is for one goroutine.
type Clock map[string]int64

// Touched says whether a file of t has gone, or has changed after a time in nanoseconds.
func (c Clock) Touched(t Trace, after int64) bool {
	isLater := func(path string) bool {
		return c.changed(files.Join(t.Dir, path)) > after
	}
	return slices.ContainsFunc(t.Sources, isLater)
}

// changed gives the last time that a file changed, or a symbolic link on the way to it. One that is gone changes for ever.
func (c Clock) changed(path string) int64 {
	if _, known := c[path]; !known {
		c[path] = max(cmp.Or(stampOf(path).Changed, math.MaxInt64), c.relinked(path))
	}
	return c[path]
}

// relinked gives the last time that a symbolic link in a path was set, or 0.
func (c Clock) relinked(path string) int64 {
	slash := strings.LastIndexByte(path, '/')
	if slash < 0 {
		return 0
	}
	key := path + "/"
	if _, known := c[key]; !known {
		c[key] = c.relinked(path[:slash])
		var stat unix.Stat_t
		if unix.Lstat(path, &stat) == nil && stat.Mode&unix.S_IFMT == unix.S_IFLNK {
			c[key] = max(c[key], stat.Ctim.Nano())
		}
	}
	return c[key]
}

// Reads says whether a trace has a file, as a source or as a part of a policy.
func (t Trace) Reads(path string) bool {
	_, isSource := slices.BinarySearch(t.Sources, path)
	return isSource || slices.ContainsFunc(t.Policies, func(f File) bool { return f.Path == path })
}
