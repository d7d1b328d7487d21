package process

// This file makes unnamed files in memory, so that they need no temp dir.

import (
	"os"

	"golang.org/x/sys/unix"
)

func newUnnamed() (*os.File, error) {
	fd, err := unix.MemfdCreate("flowcc", 0)
	if err != nil {
		return nil, os.NewSyscallError("memfd_create", err)
	}
	return os.NewFile(uintptr(fd), "flowcc"), nil
}
