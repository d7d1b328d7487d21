// Package compdb reads a compilation database, compile_commands.json. One bad
// entry does not hide the others.
package compdb

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"flowcc/wrap/internal/system/files"
)

// Name is the usual name of a database.
const Name = "compile_commands.json"

// Entry is one command of a database.
type Entry struct {
	// Number counts the entries from 1.
	Number int
	// Dir is where the command runs, and is absolute.
	Dir string
	// File is the command's main input as the entry spells it, and Path is the
	// same made absolute.
	File, Path string
	Argv       []string
	// Err says why the entry is of no use. File is still set if it is known.
	Err error
}

// Load reads the database at path. If the file as a whole is at fault, it gives
// an error, along with the entries that it could still read.
func Load(path string) ([]Entry, error) {
	data, err := read(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return nil, err
	}
	dir, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	return parse(data, dir)
}

// read takes a pipe too, as in -p <(jq ...), but does not wait for a writer.
func read(path string) ([]byte, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if info.Mode().Type()&^fs.ModeNamedPipe != 0 {
		return nil, errors.New("it is not a regular file")
	}
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(file)
}

// parse reads a database that stands in dir.
func parse(data []byte, dir string) ([]Entry, error) {
	text, restore := decode(data)
	if len(bytes.TrimSpace(text)) == 0 {
		return nil, errors.New("it is empty")
	}
	elements, err := splitArray(text)
	if len(elements) == 0 && err == nil {
		return nil, errors.New("it has no entries; after a full build Bear sees nothing to record, so clean first")
	}
	entries := make([]Entry, len(elements))
	for i, element := range elements {
		entry := Entry{Err: element.err}
		if element.err == nil {
			entry = parseEntry(element.text)
		}
		entry.Number, entry.File = i+1, restore(entry.File)
		entry.Path, entry.Dir = files.Join(dir, restore(entry.Path)), files.Join(dir, restore(entry.Dir))
		for j, arg := range entry.Argv {
			entry.Argv[j] = restore(arg)
		}
		entries[i] = entry
	}
	return entries, err
}

// fields is an entry as it is written.
type fields struct {
	Directory string   `json:"directory"`
	File      string   `json:"file"`
	Arguments []string `json:"arguments"`
	Command   string   `json:"command"`
}

func parseEntry(text []byte) Entry {
	var f fields
	err := json.Unmarshal(text, &f)
	entry := Entry{Dir: f.Directory, File: f.File, Path: files.Join(cmp.Or(f.Directory, "."), f.File), Argv: f.Arguments}
	wrongType, _ := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case text[0] != '{':
		entry.Err = errors.New("the entry is not a JSON object")
	case wrongType != nil && wrongType.Field == "arguments":
		entry.Err = errors.New(`"arguments" is not a list of strings`)
	case wrongType != nil:
		entry.Err = fmt.Errorf("%q is not a string", wrongType.Field)
	case err != nil:
		entry.Err = err
	case f.File == "":
		entry.Err = errors.New(`the entry has no "file"`)
	case f.Directory == "":
		entry.Err = errors.New(`the entry has no "directory"`)
	case len(f.Arguments) == 0 && strings.TrimSpace(f.Command) == "":
		entry.Err = errors.New(`the entry has neither "arguments" nor "command"`)
	case len(f.Arguments) == 0:
		entry.Argv, entry.Dir, entry.Err = splitCommand(f.Command, f.Directory)
	}
	return entry
}
