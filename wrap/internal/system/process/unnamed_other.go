//go:build !linux

package process

// This file makes unnamed files where there is no memfd_create.

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

func newUnnamed() (*os.File, error) {
	file, err := os.CreateTemp("", "flowcc-")
	if err != nil {
		return nil, err
	}
	_, err = unix.FcntlInt(file.Fd(), unix.F_SETFD, 0)
	return file, errors.Join(err, os.Remove(file.Name()))
}
