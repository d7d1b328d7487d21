package origin

// This file follows a tree that has been moved or copied together with its objects.

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Moved gives the unit of a product as it would be in the tree where the object
// is now, if that tree has a source of its own for it. It may yet be other code.
func (f Found) Moved(product Product, u Unit) (Unit, bool) {
	from, to := product.Path, f.place
	for to != "" && from != "/" && to != "/" && filepath.Base(from) == filepath.Base(to) {
		from, to = filepath.Dir(from), filepath.Dir(to)
	}
	if to == "" || from == to || from == "/" || !isWithin(u.Dir, from) {
		return u, false
	}
	move := func(word string) string {
		return strings.TrimSuffix(strings.Replace(word+"/", from+"/", to+"/", 1), "/")
	}
	moveAll := func(words []string) []string {
		words = slices.Clone(words)
		for i := range words {
			words[i] = move(words[i])
		}
		return words
	}
	moved := u
	moved.Dir, moved.Source, moved.Args, moved.Named.Headers = move(u.Dir), move(u.Source), moveAll(u.Args), moveAll(u.Named.Headers)
	_, err := os.Stat(moved.Path())
	return moved, err == nil && moved.Path() != u.Path()
}
