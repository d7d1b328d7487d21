package process

// This file lets an input that can be read only once be read again.

import (
	"errors"
	"io"
	"os"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// Descriptor gives the inherited descriptor that a path stands for, if any.
func Descriptor(path string) (int, bool) {
	if path == "-" || path == "/dev/stdin" {
		return 0, true
	}
	for _, dir := range []string{"/dev/fd/", "/proc/self/fd/"} {
		if number, ok := strings.CutPrefix(path, dir); ok {
			fd, err := strconv.Atoi(number)
			return fd, err == nil
		}
	}
	return 0, false
}

// Replay reads a descriptor to its end, and puts in its place a file with the
// same text, which every later program inherits.
func Replay(fd int) ([]byte, error) {
	duplicate, err := unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	input := os.NewFile(uintptr(duplicate), "input")
	defer input.Close()
	text, err := io.ReadAll(input)
	if err != nil {
		return nil, err
	}
	file, err := Unnamed(text)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return text, unix.Dup2(int(file.Fd()), fd)
}

// Unnamed gives a file that holds text and that no directory lists. Children
// inherit it, and reach it as /dev/fd/N.
func Unnamed(text []byte) (*os.File, error) {
	file, err := newUnnamed()
	if err != nil {
		return nil, err
	}
	if _, err := file.WriteAt(text, 0); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}
