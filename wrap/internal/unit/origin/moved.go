package origin

// This file follows a tree that has been moved or copied together with its objects.

import (
	"os"
	"path/filepath"
	"strings"

	"flowcc/wrap/internal/system/files"
)

// move says that the directory from is now at to.
type move struct{ from, to string }

// Moved gives the unit of a product as it would be in the tree where the object
// is now, if that tree has a source of its own for it. It may yet be other code.
func (f Found) Moved(product Product, u Unit) (Unit, bool) {
	if f.place == "" || f.place == product.Path || f.certain && exists(u.Dir) && exists(u.Path()) {
		return u, false
	}
	// An archive need not lie where its members were made, so any two directories above may be one.
	for from := filepath.Dir(product.Path); !files.IsWithin(f.place, from); from = filepath.Dir(from) {
		for to := filepath.Dir(f.place); to != "/" && files.IsWithin(u.Dir, from); to = filepath.Dir(to) {
			moved := widest(move{from, to}).unit(u)
			if exists(moved.Dir) && exists(moved.Path()) && (moved.Path() != u.Path() || !exists(u.Dir)) {
				return moved, true
			}
		}
	}
	return u, false
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// widest takes the directories above for moved too, as far as their names have stayed.
func widest(m move) move {
	for filepath.Base(m.from) == filepath.Base(m.to) && filepath.Dir(m.from) != "/" && filepath.Dir(m.to) != "/" {
		m = move{filepath.Dir(m.from), filepath.Dir(m.to)}
	}
	return m
}

// word moves a path, or one in an option such as -I/path or -ffile-prefix-map=/path=.
func (m move) word(word string) string {
	before, after, found := strings.Cut(word, m.from)
	if !found || strings.Contains(before, "/") || after != "" && after[0] != '/' && after[0] != '=' || strings.HasPrefix(word, "-D") {
		return word
	}
	return before + m.to + after
}

func (m move) words(words []string) []string {
	moved := make([]string, len(words))
	for i, word := range words {
		moved[i] = m.word(word)
	}
	return moved
}

// unit gives the command that reads the same code in the new place. That code has the old paths in -D and __FILE__.
func (m move) unit(u Unit) Unit {
	u.Dir, u.Source = m.word(u.Dir), m.word(u.Source)
	u.Args = append([]string{"-fmacro-prefix-map=" + m.to + "/=" + m.from + "/"}, m.words(u.Args)...)
	u.Named.Headers, u.Record.Policies.Headers = m.words(u.Named.Headers), m.words(u.Record.Policies.Headers)
	u.Record.Inputs.Sources = m.words(u.Record.Inputs.Sources)
	return u
}
