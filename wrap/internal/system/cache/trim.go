package cache

// This file keeps a cache within its limit, and counts and clears it. It knows
// flowcc's files by their names and touches no other, since the user may have
// named a directory that holds more.

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"
)

const (
	// tallyName is a file that grows by one byte for each block that is written
	// to the cache. Appending needs no lock, and its size tells when to trim.
	tallyName = "flowcc-tally"
	blockSize = 4096
	// The cache is trimmed each time that one of this many parts of its limit has
	// been written, and so far that the next part fits.
	parts = 8
	// abandonedAfter is the age at which an unfinished file has lost its writer.
	abandonedAfter = time.Hour
)

func blocks(size int64) int64 { return (size + blockSize - 1) / blockSize }

// account notes that size bytes have been written, and trims if it is time.
func (f folder) account(size int64) {
	tally, err := os.OpenFile(filepath.Join(f.dir, tallyName), os.O_WRONLY|os.O_APPEND|os.O_CREATE|syscall.O_NOFOLLOW|syscall.O_NONBLOCK, 0o600)
	if err != nil {
		f.trim()
		return
	}
	defer tally.Close()
	_, writeErr := tally.Write(make([]byte, blocks(size)))
	info, err := tally.Stat()
	if writeErr != nil || err != nil || info.Size()*blockSize > f.limit/parts {
		// If this fails, the next write trims again.
		_ = tally.Truncate(0)
		f.trim()
	}
}

// file is an entry's file, or an unfinished one.
type file struct {
	path       string
	kind       Kind
	size       int64
	used       time.Time
	unfinished bool
}

func (f folder) shards(kind Kind) []string {
	var shards []string
	dir := filepath.Join(f.dir, kind.String())
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if name := entry.Name(); entry.IsDir() && len(name) == shardDigits && strings.Trim(name, "0123456789abcdef") == "" {
			shards = append(shards, filepath.Join(dir, name))
		}
	}
	return shards
}

func (f folder) files() []file {
	var found []file
	for kind := range kinds {
		for _, shard := range f.shards(kind) {
			entries, _ := os.ReadDir(shard)
			for _, entry := range entries {
				name, _, unfinished := strings.Cut(entry.Name(), tempMark)
				info, err := entry.Info()
				if _, ours := parseKey(name); ours && err == nil {
					found = append(found, file{filepath.Join(shard, entry.Name()), kind, blocks(info.Size()) * blockSize, info.ModTime(), unfinished})
				}
			}
		}
	}
	return found
}

// trim removes the files that have not been used for longest.
func (f folder) trim() {
	files := f.files()
	slices.SortFunc(files, func(a, b file) int { return b.worth().Compare(a.worth()) })
	room := f.limit - f.limit/parts
	for _, file := range files {
		room -= file.size
		if room < 0 || file.unfinished && time.Since(file.used) > abandonedAfter {
			// Another process may have been quicker.
			_ = os.Remove(file.path)
		}
	}
}

// worth is the time of a file's last use. It is put forward for the entry of an
// object, which may take a rebuild to bring back.
func (f file) worth() time.Time {
	const headStart = 7 * 24 * time.Hour
	if f.kind == Object || f.kind == Plain {
		return f.used.Add(headStart)
	}
	return f.used
}

// Usage is what a cache holds.
type Usage struct {
	// Dirs starts with the cache's own directory, if it has one.
	Dirs []string
	// Entries counts the entries of each Kind.
	Entries [kinds]int
	// Size and Limit are in bytes.
	Size, Limit int64
}

// Usage counts the entries.
func (c *Cache) Usage() Usage {
	usage := Usage{Limit: c.options.Limit}
	for _, f := range c.folders(Object) {
		usage.Dirs = append(usage.Dirs, f.dir)
		for _, file := range f.files() {
			usage.Size += file.size
			if !file.unfinished {
				usage.Entries[file.kind]++
			}
		}
	}
	return usage
}

// Clear removes every entry, and gives the first failure.
func (c *Cache) Clear() error {
	var first error
	for _, f := range c.folders(Object) {
		for _, file := range f.files() {
			if err := os.Remove(file.path); first == nil && !errors.Is(err, fs.ErrNotExist) {
				first = err
			}
		}
		// A directory that holds something else stays.
		for kind := range kinds {
			for _, dir := range append(f.shards(kind), filepath.Join(f.dir, kind.String())) {
				_ = syscall.Rmdir(dir)
			}
		}
		_ = syscall.Unlink(filepath.Join(f.dir, tallyName))
	}
	_ = syscall.Rmdir(c.spare.dir)
	return first
}
