package origin

// This file notes the objects that are no part of a program, so that a link can
// tell them from those whose records are lost. A note is written before the
// compiler runs, since flowcc then becomes the compiler and never sees the object.

import (
	"bytes"
	"crypto/sha256"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/toolchain/object"
)

// Plain describes an object that was made without the option program.
type Plain struct {
	// Output is the object's absolute path.
	Output string
	// Unit has no Record, and no Source unless the object was compiled from C.
	Unit Unit
	// Foreign says that it was compiled from another language.
	Foreign bool
}

// nameKey stands for a file's name up to its first dot, which an object tends to share with its source.
func nameKey(path string) []byte {
	name, _, _ := strings.Cut(filepath.Base(path), ".")
	sum := sha256.Sum256([]byte(name))
	return sum[:len(object.ID{})]
}

// NotePlain saves a note. from is the file that the object is made from, or else the object.
func NotePlain(store *cache.Cache, from string, note Plain) {
	if !store.Reuses() {
		return
	}
	key, data := keyOf(nameKey(from), []byte(note.Output)), cache.Encode(note)
	if known, _ := store.Get(cache.Plain, key); !bytes.Equal(known, data) {
		store.Put(cache.Plain, key, data)
	}
}

// forgetPlain removes the notes on what was once at a product's path. They would
// pass the product off as outside code if it lost its record.
func forgetPlain(store *cache.Cache, product Product) {
	names := []string{product.Path}
	// The note of an object is under its source's name, and that of a library under its own.
	if units := product.Units; len(units) == 1 && !bytes.Equal(nameKey(units[0].Source), nameKey(product.Path)) {
		names = append(names, units[0].Source)
	}
	for _, name := range names {
		for _, key := range store.Keys(cache.Plain, nameKey(name)) {
			if note, ok := cache.Load[Plain](store, cache.Plain, key); ok && realPath(note.Output) == product.Path {
				store.Remove(cache.Plain, key)
			}
		}
	}
}

// Plain gives the notes that fit an object, which may name its sources.
func (f *Finder) Plain(o object.Object, sources []string) []Plain {
	place := placeOf(o)
	var notes []Plain
	for _, name := range slices.Compact(append([]string{place}, sources...)) {
		for _, key := range f.keys(cache.Plain, nameKey(name)) {
			if note, ok := cache.Load[Plain](f.store, cache.Plain, key); ok && f.fits(note, o, place) {
				notes = append(notes, note)
			}
		}
	}
	return notes
}

// IsLikelierPlain says whether an object is rather that of one of its notes than the products that are equal to it.
// That is so in a tree with no policy, if another tree has one.
func (f Found) IsLikelierPlain(notes func() []Plain) bool {
	nearness := func(path string) int { return sharedNames(strings.Split(path, "/"), strings.Split(f.place, "/")) }
	return len(f.Products) > 0 && !f.certain && !f.Marked && slices.ContainsFunc(notes(), func(note Plain) bool {
		output := realPath(note.Output)
		// Save removes the notes on a product's path, so one that is there is the later.
		return !slices.ContainsFunc(f.Products, func(p Product) bool {
			return !p.mayBe(note) || output != p.Path && nearness(output) <= nearness(p.Path)
		})
	})
}

// mayBe tells a note from one on something else that was once at the same path.
func (p Product) mayBe(note Plain) bool {
	if note.Unit.Source == "" {
		return !note.Foreign && filepath.Base(p.Path) == filepath.Base(note.Output)
	}
	return len(p.Units) == 1 && filepath.Base(p.Units[0].Source) == filepath.Base(note.Unit.Source)
}

// fits says whether the note's object is this one, or was its original. If that
// has been renamed, or removed once it was in an archive, it must have been near.
func (f *Finder) fits(note Plain, o object.Object, place string) bool {
	output := realPath(note.Output)
	original, _, err := object.Open(output)
	switch {
	case output == place && o.IsFile():
		return true
	case os.IsNotExist(err):
		return filepath.Dir(output) == filepath.Dir(place)
	}
	return err == nil && original.Size() == o.Size() && f.id(original) == f.id(o)
}
