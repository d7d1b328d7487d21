package headers

// This file reads files for the scan. A small source reaches a few hundred, so
// it makes the system calls itself, and reads all into one buffer.

import (
	"errors"
	"syscall"
)

// read gives a file's text, which is good until the next call, or nil if this
// visit has been made before.
func (s *Scanner) read(path, dir string) ([]byte, error) {
	// Opening a named pipe would use up its writer, so the kind is checked first.
	var stat syscall.Stat_t
	if err := syscall.Stat(s.locate(path), &stat); err != nil {
		return nil, err
	}
	switch stat.Mode & syscall.S_IFMT {
	case syscall.S_IFREG:
	case syscall.S_IFDIR:
		return nil, syscall.EISDIR
	default:
		return nil, errors.New("not a regular file")
	}
	this := visit{file: idOf(&stat), dir: s.dirID(dir)}
	if s.seen[this] {
		return nil, nil
	}
	s.seen[this] = true
	fd, err := syscall.Open(s.locate(path), syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	defer syscall.Close(fd)
	return s.readAll(fd, int(stat.Size))
}

// readOnce is read for a file that is no part of the scan.
func (s *Scanner) readOnce(path string) ([]byte, error) {
	seen := s.seen
	defer func() { s.seen = seen }()
	s.seen = map[visit]bool{}
	return s.read(path, "")
}

// identify says which regular file is at path.
func (s *Scanner) identify(path string) (fileID, bool) {
	var stat syscall.Stat_t
	if syscall.Stat(s.locate(path), &stat) != nil || stat.Mode&syscall.S_IFMT != syscall.S_IFREG {
		return fileID{}, false
	}
	return idOf(&stat), true
}

func (s *Scanner) readAll(fd, size int) ([]byte, error) {
	if s.contents == nil || size > cap(s.contents) {
		// Only the pages that are used cost anything, and each new buffer uses new ones.
		s.contents = make([]byte, max(size, 512<<10))
	}
	text := s.contents[:size]
	for filled := 0; filled < size; {
		n, err := syscall.Pread(fd, text[filled:], int64(filled))
		if err != nil || n == 0 {
			return text[:filled], err
		}
		filled += n
	}
	return text, nil
}

func (s *Scanner) dirID(dir string) fileID {
	id, known := s.dirIDs[dir]
	if !known {
		var stat syscall.Stat_t
		if syscall.Stat(s.locate(dir+"."), &stat) == nil {
			id = idOf(&stat)
		}
		s.dirIDs[dir] = id
	}
	return id
}

func idOf(stat *syscall.Stat_t) fileID {
	return fileID{device: uint64(stat.Dev), inode: stat.Ino} //nolint:unconvert // Dev is narrower on some systems
}
