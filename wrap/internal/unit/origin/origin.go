// Package origin remembers how each object was made, so that a link can find the
// IR of its objects although they are the compiler's own, byte for byte.
package origin

import (
	"crypto/sha256"
	"slices"
	"time"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/object"
	"flowcc/wrap/internal/unit/pipeline"
)

// Product is an object or a shared library that holds units of a program.
type Product struct {
	// Path is the real path at which it was made, and Time is when, in nanoseconds.
	Path string
	Time int64
	// Units are those whose code is in it.
	Units []Unit
	// Libraries are the absolute paths of the shared libraries that it was linked
	// with. They are looked at anew, since they can change while it does not.
	Libraries []string
	// Unknown names the objects in it that had no record.
	Unknown []string
	// Told are the findings that the user has seen.
	Told []Told
	// Linkage comes last, since the marks of earlier releases end before it.
	Linkage Linkage
}

// Linkage is what a link must know of a product besides its units.
type Linkage struct {
	// Cache is the directory that has its records.
	Cache string
	// Outside is the outside code in it, and Redirects are those of the link that made it.
	Outside   []Outside
	Redirects []rewrite.Redirect
}

// Outside is an object that has no units.
type Outside struct {
	rewrite.Object
	// Path is the absolute path of its file. Archive and Member are as for an object.Object.
	Path, Archive, Member string
}

// Unit is a translation unit, with all that it takes to check it again.
type Unit struct {
	// Compiler and Args are a command for the unit alone, which runs in Dir.
	Compiler, Args []string
	Dir, Source    string
	Stdin          []byte
	// Named are the policies that the user named, without the project file.
	Named  pipeline.Policies
	Record pipeline.Record
}

// Path is the real path of the unit's source.
func (u Unit) Path() string { return files.Real(files.Join(u.Dir, u.Source)) }

// ProjectFile is the one that the unit was compiled with, or empty.
func (u Unit) ProjectFile() string {
	for _, header := range u.Record.Policies.Headers {
		if !slices.Contains(u.Named.Headers, header) {
			return header
		}
	}
	return ""
}

// Told is a finding. It has no message, since the whole program may say more of
// a flow than one file could.
type Told struct {
	Path         string
	Line, Column int
	Code         rewrite.Code
}

// ToldOf gives what is remembered of a diagnostic.
func ToldOf(d diag.Diagnostic) Told {
	return Told{d.Place.Path, d.Place.Line, d.Place.Start.Byte, d.Code}
}

// format goes into each key and mark. It must change with the types that are saved, unless
// they only grow at the end, since a later flowcc reads the commands that an earlier one has left.
const format = "flowcc origin 1"

// keyOf starts with half of a key that is searched for, and ends with half of
// one that tells the entries with that start apart.
func keyOf(start []byte, rest []byte) (key cache.Key) {
	end := sha256.Sum256(append([]byte(format), rest...))
	copy(key[:], start)
	copy(key[len(start):], end[:])
	return key
}

// Save remembers the product that has just been written to path. A path that is
// no regular file has none.
func Save(store *cache.Cache, path string, product Product) {
	o, _, err := object.Open(path)
	if err != nil {
		return
	}
	id, err := o.ID()
	if err != nil {
		return
	}
	product = save(store, id, realPath(path), product)
	leaveMark(path, id, product)
	forgetPlain(store, product)
}

// SavePiped remembers assembly that has gone to standard output.
func SavePiped(store *cache.Cache, text []byte, product Product) {
	save(store, object.IDOf(text), pipePlace(), product)
}

// pipePlace stands for the path of what is written to a pipe, or read from one.
func pipePlace() string { return realPath("-") }

func save(store *cache.Cache, id object.ID, path string, product Product) Product {
	product.Path, product.Time, product.Linkage.Cache = path, time.Now().UnixNano(), store.Dir()
	cache.Save(store, cache.Object, keyOf(id[:], []byte(path)), product)
	return product
}

func realPath(path string) string { return files.Real(files.Absolute("", path)) }
