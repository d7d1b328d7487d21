package files

// This file writes a file as a whole.

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Replace writes a file so that a reader sees all of the old text or all of the
// new. It keeps the file's permissions, and writes through a link.
func Replace(path string, data []byte) error {
	path = Real(path)
	temp := filepath.Join(filepath.Dir(path), filepath.Base(path)+"."+rand.Text())
	if err := Create(temp, data); err != nil {
		return err
	}
	var err error
	if old, statErr := os.Stat(path); statErr == nil {
		err = os.Chmod(temp, old.Mode().Perm())
	}
	if err == nil {
		err = os.Rename(temp, path)
	}
	if err != nil {
		return errors.Join(Cause(err), os.Remove(temp))
	}
	return nil
}

// Create writes a new file, and leaves none if it cannot write all of it.
func Create(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return Cause(err)
	}
	_, err = file.Write(data)
	if err == nil {
		err = file.Sync()
	}
	if err = errors.Join(Cause(err), Cause(file.Close())); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}

// Cause takes the path off an error, for a message that names the file itself.
func Cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return linkErr.Err
	}
	return err
}
