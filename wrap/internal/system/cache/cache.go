// Package cache keeps what flowcc has worked out, in files that only the user
// can read. Nothing here fails: what cannot be read is a miss, and what cannot
// be written is worked out again.
package cache

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"os"
	"os/user"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"flowcc/wrap/internal/system/files"

	"github.com/rs/zerolog"
	"golang.org/x/sys/unix"
)

// Key names an entry.
type Key [sha256.Size]byte

// KeyOf gives the key that stands for a value, which Encode must be able to take.
func KeyOf[T any](value T) Key { return sha256.Sum256(Encode(value)) }

// Kind is a sort of entry. Each has a directory of its own.
type Kind uint8

// The kinds of entry.
const (
	// Unit is the result of checking one source.
	Unit Kind = iota
	// Program is the result of checking a set of records together.
	Program
	// Record is the IR of one source.
	Record
	// Object says which sources went into an object or a shared library.
	Object
	// Plain says of an object that it was compiled without the option program.
	Plain
	// Assembly is what the compiler makes of a unit, for the option machine.
	Assembly
	// Flows is what the labels of a program reach. It outlasts an edit that leaves their ways as they are.
	Flows
	kinds
)

// String gives the name of the kind's directory.
func (k Kind) String() string {
	return [...]string{"units", "programs", "records", "objects", "plain", "assembly", "flows"}[k]
}

// servesLink says whether a link depends on this kind. The others only save time.
func (k Kind) servesLink() bool { return k == Record || k == Object }

// DefaultLimit is the size of a cache, in bytes, unless the user gives another.
const DefaultLimit = 1 << 30

// Options say where a cache is and how it is used.
type Options struct {
	// Dir is empty for the usual place.
	Dir string
	// Off leaves only what a link depends on.
	Off bool
	// Limit is in bytes. It is 0 for DefaultLimit.
	Limit int64
}

// Cache is safe for many goroutines and many processes. A nil one holds nothing.
type Cache struct {
	options Options
	log     zerolog.Logger
	// main is the user's cache. spare, in the temp dir, takes what a link depends
	// on when main cannot be written.
	main, spare folder
	// consulted are other caches, from which a link only reads.
	consulted []folder
}

// Open touches no file, unless flowcc runs under sudo.
func Open(options Options, log zerolog.Logger) *Cache {
	if options.Dir == "" {
		if base, err := os.UserCacheDir(); err == nil {
			options.Dir = filepath.Join(base, "flowcc")
		}
	}
	if options.Limit == 0 {
		options.Limit = DefaultLimit
	}
	spare := folder{filepath.Join(os.TempDir(), fmt.Sprintf("flowcc-records-%d", os.Geteuid())), options.Limit}
	c := &Cache{options: options, log: log, main: folder{options.Dir, options.Limit}, spare: spare}
	if id, sudoed := files.SudoUser(); sudoed {
		c.consultUser(id)
	}
	return c
}

// consultUser lets "sudo make install" link what the user has compiled.
func (c *Cache) consultUser(id int) {
	if account, err := user.LookupId(strconv.Itoa(id)); err == nil {
		c.Consult(filepath.Join(account.HomeDir, ".cache", "flowcc"))
	}
	// sudo may keep the user's HOME, and root's files in that cache would lock the user out of it.
	if info, err := os.Stat(c.main.dir); err == nil && files.Owner(info) == id {
		own := c.main.dir
		c.main.dir = ""
		c.Consult(own)
	}
}

// Consult lets a link find its objects' entries in another cache too. No other goroutine may be using this one.
func (c *Cache) Consult(dir string) {
	if other := (folder{dir: dir}); dir != "" && dir != c.main.dir && !slices.Contains(c.consulted, other) {
		c.consulted = append(c.consulted, other)
	}
}

// Dir is the absolute path of the user's cache, or empty.
func (c *Cache) Dir() string {
	if c == nil || c.main.dir == "" {
		return ""
	}
	return files.Absolute("", c.main.dir)
}

// Reuses says whether results of earlier checks may be used.
func (c *Cache) Reuses() bool { return c != nil && !c.options.Off && c.main.dir != "" }

// IsWritable says whether an entry of any kind would be saved, had the disk room for it.
func (c *Cache) IsWritable() bool { return c.Reuses() && unix.Access(c.main.dir, unix.W_OK) == nil }

// folders lists where entries of a kind may be.
func (c *Cache) folders(kind Kind) []folder {
	var folders []folder
	if c.Reuses() || c != nil && c.main.dir != "" && kind.servesLink() {
		folders = append(folders, c.main)
	}
	if c != nil && kind.servesLink() && c.spare.isPrivate() {
		folders = append(folders, c.spare)
	}
	return folders
}

// readable adds to folders those that are only read.
func (c *Cache) readable(kind Kind) []folder {
	if c != nil && (kind.servesLink() || kind == Plain) {
		return append(c.folders(kind), c.consulted...)
	}
	return c.folders(kind)
}

// Get gives an entry, if it is there and whole.
func (c *Cache) Get(kind Kind, key Key) (data []byte, found bool) {
	var newest time.Time
	for _, f := range c.readable(kind) {
		if entry, written, err := f.read(kind, key); err == nil && (!found || written.After(newest)) {
			data, newest, found = entry, written, true
		}
	}
	return data, found
}

// Has says whether there is a file for an entry, and counts as a use of it.
func (c *Cache) Has(kind Kind, key Key) bool {
	return slices.ContainsFunc(c.folders(kind), func(f folder) bool { return f.has(kind, key) })
}

// Keys lists the keys that start with prefix, which must not be empty.
func (c *Cache) Keys(kind Kind, prefix []byte) []Key {
	var keys []Key
	wanted := hex.EncodeToString(prefix)
	for _, f := range c.readable(kind) {
		entries, _ := os.ReadDir(filepath.Join(f.dir, kind.String(), wanted[:shardDigits]))
		for _, entry := range entries {
			if !strings.HasPrefix(entry.Name(), wanted) {
				continue
			}
			if key, ok := parseKey(entry.Name()); ok && !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

// Put saves an entry, or logs why it cannot.
func (c *Cache) Put(kind Kind, key Key, data []byte) {
	if c == nil || c.options.Off && !kind.servesLink() {
		return
	}
	err := errors.New("there is no cache directory")
	if c.main.dir != "" {
		err = c.main.write(kind, key, data)
	}
	if err != nil && kind.servesLink() {
		if err = c.spare.makePrivate(); err == nil {
			err = c.spare.write(kind, key, data)
		}
	}
	if err != nil {
		c.log.Info().Err(err).Stringer("kind", kind).Msg("not cached")
	}
}

// Remove removes an entry, if it is there and can be removed.
func (c *Cache) Remove(kind Kind, key Key) {
	for _, f := range c.folders(kind) {
		_ = os.Remove(f.path(kind, key))
	}
}

// Load gives the value that Save has saved.
func Load[T any](c *Cache, kind Kind, key Key) (value T, found bool) {
	data, found := c.Get(kind, key)
	if !found {
		return value, false
	}
	value, err := Decode[T](data)
	return value, err == nil
}

// Save saves a value that Encode can take.
func Save[T any](c *Cache, kind Kind, key Key, value T) { c.Put(kind, key, Encode(value)) }
