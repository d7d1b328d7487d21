package files

// This file reads files whose names may stand for something else.

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strconv"
	"syscall"
)

// ErrNotRegular is the error for a directory, a pipe or a device.
var ErrNotRegular = errors.New("not a regular file")

// OpenRegular opens a regular file for reading. Anything else is left unopened,
// since that could block, or use up the writer of a pipe.
func OpenRegular(path string) (*os.File, fs.FileInfo, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, nil, ErrNotRegular
	}
	// os.Open would make five more system calls, to learn that it cannot poll the file.
	fd, err := syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
	if err != nil {
		return nil, nil, &fs.PathError{Op: "open", Path: path, Err: err}
	}
	file := os.NewFile(uintptr(fd), path)
	info, err = file.Stat()
	if err != nil {
		return nil, nil, errors.Join(err, file.Close())
	}
	return file, info, nil
}

// ReadRegular reads a regular file of at most limit bytes.
func ReadRegular(path string, limit int64) ([]byte, fs.FileInfo, error) {
	file, info, err := OpenRegular(path)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	if info.Size() > limit {
		return nil, nil, syscall.EFBIG
	}
	text := make([]byte, info.Size())
	_, err = io.ReadFull(file, text)
	return text, info, err
}

// Owner gives the user that a file belongs to.
func Owner(info fs.FileInfo) int { return int(info.Sys().(*syscall.Stat_t).Uid) }

// IsOwn says whether a file belongs to a user that flowcc acts for.
func IsOwn(info fs.FileInfo) bool { return ActsFor(Owner(info)) }

// ActsFor counts the user behind sudo, so that "sudo make install" checks as "make" does.
func ActsFor(owner int) bool {
	user, sudoed := SudoUser()
	return owner == os.Geteuid() || sudoed && owner == user
}

// SudoUser gives the user who has become root by sudo, if flowcc runs so.
func SudoUser() (id int, sudoed bool) {
	id, err := strconv.Atoi(os.Getenv("SUDO_UID"))
	return id, err == nil && id != 0 && os.Geteuid() == 0
}
