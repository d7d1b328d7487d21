package headers

// This file follows #include from a source, to learn cheaply whether it can
// reach an annotation. It ignores #if, and reads every file that a name could
// mean in any searched directory. So it needs no search order and no rule for
// #include_next, and it errs only toward checking.

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// Scanner gathers what a source can reach. Texts, files and directories may be
// given in any order.
type Scanner struct {
	// Exhaustive makes the scan go on to the end, for the sake of the lists.
	Exhaustive bool
	// Files lists what has been read.
	Files []string
	// Precompiled lists the headers that were met only in that form.
	Precompiled []Precompiled

	workDir     string
	reach       Reach
	reason      string
	directories []directory
	// names are looked for in every directory.
	names []string
	// found says of each name whether some directory has it, and sought whether
	// some #include depends on that.
	found, sought map[string]bool
	exists        map[string]bool
	seen          map[visit]bool
	dirIDs        map[string]fileID
	contents      []byte
}

// fileID tells files apart however they are spelt.
type fileID struct{ device, inode uint64 }

// visit is a file as seen from one directory. Through a link it has another,
// and its quoted includes then mean other files.
type visit struct{ file, dir fileID }

// directory is a searched directory.
type directory struct {
	path string
	// entries holds its names in lower case, which saves a failed open for most
	// headers. It is nil if the directory cannot be listed.
	entries map[string]bool
}

// NewScanner starts a scan for a compiler that runs in workDir. Empty means the
// working directory.
func NewScanner(workDir string) *Scanner {
	return &Scanner{
		workDir: workDir,
		found:   map[string]bool{}, sought: map[string]bool{}, exists: map[string]bool{},
		seen: map[visit]bool{}, dirIDs: map[string]fileID{},
	}
}

// Result gives the answer so far, and its reason.
func (s *Scanner) Result() (Reach, string) { return s.reach, s.reason }

// Doubt records something that the scan cannot see through.
func (s *Scanner) Doubt(reason string) { s.note(Doubtful, reason) }

func (s *Scanner) note(reach Reach, reason string) {
	if reach > s.reach {
		s.reach, s.reason = reach, reason
	}
}

// Done says whether the scan has seen enough, and reads no more.
func (s *Scanner) Done() bool { return s.reach >= Guarded && !s.Exhaustive }

// Text scans text that is in no file. Its quoted includes start in workDir.
func (s *Scanner) Text(name string, text []byte) {
	s.follow(name, "", examine(slices.Clone(text)))
}

// Source scans a file that must exist.
func (s *Scanner) Source(path string) {
	if path != os.DevNull && !s.file(path) {
		s.Doubt(path + " cannot be read")
	}
}

// Header scans a header that is named outside any file, as by -include.
func (s *Scanner) Header(name string) {
	s.include("", include{name: name, quoted: true})
	// clang's driver takes name.pch in its place, whatever that was made from.
	if _, err := os.Stat(s.locate(name + ".pch")); err == nil {
		s.Doubt(name + " has a precompiled form")
	}
}

// Search adds directories in which headers are looked for.
func (s *Scanner) Search(paths ...string) {
	for _, path := range paths {
		if s.Done() || slices.ContainsFunc(s.directories, func(d directory) bool { return d.path == path }) {
			continue
		}
		dir, ok := s.list(path)
		if !ok {
			continue
		}
		s.directories = append(s.directories, dir)
		for _, name := range s.names {
			s.lookIn(dir, name)
		}
	}
}

func (s *Scanner) list(path string) (directory, bool) {
	fd, err := syscall.Open(s.locate(path), syscall.O_RDONLY|syscall.O_DIRECTORY|syscall.O_CLOEXEC, 0)
	if errors.Is(err, syscall.ENOTDIR) {
		s.Doubt(path + " may be a header map")
	}
	if err != nil {
		return directory{path: path}, !isAbsent(err)
	}
	file := os.NewFile(uintptr(fd), path)
	defer file.Close()
	names, err := file.Readdirnames(-1)
	dir := directory{path: path}
	if err == nil {
		dir.entries = make(map[string]bool, len(names))
		for _, name := range names {
			dir.entries[entryKey(name)] = true
		}
	}
	return dir, true
}

func entryKey(name string) string {
	return strings.ToLower(strings.TrimSuffix(name, precompiledSuffix))
}

func (s *Scanner) follow(name, dir string, found evidence) {
	if found.reach > s.reach {
		s.note(found.reach, name+" holds "+found.reason)
	}
	for _, inc := range found.includes {
		s.include(dir, inc)
	}
}

// include follows one #include of a file in dir, which is empty or ends in "/".
func (s *Scanner) include(dir string, inc include) {
	if filepath.IsAbs(inc.name) {
		if !s.header(inc.name) {
			s.sought[inc.name] = true
		}
		return
	}
	if !inc.quoted || !s.header(dir+inc.name) {
		s.sought[inc.name] = true
	}
	if _, known := s.found[inc.name]; known {
		return
	}
	s.found[inc.name] = false
	s.names = append(s.names, inc.name)
	for _, searched := range s.directories {
		s.lookIn(searched, inc.name)
	}
}

func (s *Scanner) lookIn(dir directory, name string) {
	first, _, _ := strings.Cut(name, "/")
	if dir.entries == nil || first == "." || first == ".." || dir.entries[entryKey(first)] {
		if s.header(dir.path + "/" + name) {
			s.found[name] = true
		}
	}
}

// header scans a file that need not exist, and says whether it does.
func (s *Scanner) header(path string) bool {
	if exists, tried := s.exists[path]; tried || s.Done() {
		return exists
	}
	// A header that includes itself finds itself.
	s.exists[path] = true
	if !s.file(path) {
		s.exists[path] = false
		s.precompiled(path)
	}
	return s.exists[path]
}

// Missing lists the included names for which no file has been found so far.
func (s *Scanner) Missing() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(s.sought)), func(name string) bool { return s.found[name] })
}

// file scans a file, and says whether there is one.
func (s *Scanner) file(path string) bool {
	dir, _ := filepath.Split(path)
	text, err := s.read(path, dir)
	switch {
	case isAbsent(err):
		return false
	case err != nil:
		s.Doubt(path + ": " + err.Error())
	case text != nil:
		s.Files = append(s.Files, path)
		s.follow(path, dir, examine(text))
	}
	return true
}

func isAbsent(err error) bool {
	return errors.Is(err, syscall.ENOENT) || errors.Is(err, syscall.ENOTDIR) || errors.Is(err, syscall.EISDIR)
}

// locate does not clean the path, since "link/.." need not be ".".
func (s *Scanner) locate(path string) string {
	if s.workDir == "" || filepath.IsAbs(path) {
		return path
	}
	return s.workDir + "/" + path
}
