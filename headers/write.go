package headers

// This file writes a tree to a directory.

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write writes the tree into dir, which must be new and private.
func (t *Tree) Write(dir string) error {
	for _, file := range t.files {
		if err := os.WriteFile(filepath.Join(dir, file.name), file.text, 0o666); err != nil {
			return err
		}
	}
	return nil
}

// Preprocessed gives the tree as one text, whose line markers name its files in dir.
func (t *Tree) Preprocessed(dir string) []byte {
	var escaped []byte
	for _, b := range []byte(dir) {
		escaped = fmt.Appendf(escaped, `\%03o`, b)
	}
	return t.files[0].expand(nil, escaped)
}

func (f *treeFile) expand(out, dir []byte) []byte {
	const marker = "# %d \"%s/%s\"\n"
	out = fmt.Appendf(out, marker, 1, dir, f.name)
	number := 0
	for line := range bytes.Lines(f.text) {
		number++
		if f.included[number] == nil {
			out = append(out, line...)
		} else {
			out = fmt.Appendf(f.included[number].expand(out, dir), marker, number+1, dir, f.name)
		}
	}
	return out
}

// Export writes the tree into a directory of the user's, making it if need be.
// It writes nothing if that would replace a file that is not a translation.
func (t *Tree) Export(dir string) error {
	for _, file := range t.files {
		if path := filepath.Join(dir, file.name); !isReplaceable(path) {
			return fmt.Errorf("'%s' exists and is not a translation; choose another directory", path)
		}
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	return t.Write(dir)
}

func isReplaceable(path string) bool {
	info, err := os.Lstat(path)
	if err != nil {
		// Any other cause will show, in its own words, when the file is written.
		return true
	}
	if !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return errors.Is(err, fs.ErrNotExist)
	}
	defer file.Close()
	start := make([]byte, len(banner))
	_, err = file.ReadAt(start, 0)
	return err == nil && string(start) == banner
}
