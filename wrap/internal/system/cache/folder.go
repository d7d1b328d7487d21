package cache

// This file reads and writes the file of one entry.

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"flowcc/wrap/internal/system/files"
)

// folder is a directory of entries, each at KIND/AB/ABCDEF...
type folder struct {
	dir   string
	limit int64
}

const (
	// magic starts each file. The key, the data's checksum and the data follow.
	magic = "flowcc cache 1\n"
	// shardDigits is how much of a key names its directory.
	shardDigits = 2
	// tempMark follows the key in the name of a file that is being written.
	tempMark = ".tmp"
	// useInterval is how closely a file's time follows its last use.
	useInterval = time.Hour
	// largestEntry keeps a stray file from filling the memory.
	largestEntry = 1 << 30
)

var errDamaged = errors.New("the entry is damaged")

func (f folder) path(kind Kind, key Key) string {
	name := hex.EncodeToString(key[:])
	return f.dir + "/" + kind.String() + "/" + name[:shardDigits] + "/" + name
}

func parseKey(name string) (key Key, ok bool) {
	if len(name) != hex.EncodedLen(len(key)) {
		return key, false
	}
	_, err := hex.Decode(key[:], []byte(name))
	return key, err == nil
}

// read gives an entry's data and the time of its last use.
func (f folder) read(kind Kind, key Key) ([]byte, time.Time, error) {
	path := f.path(kind, key)
	contents, info, err := files.ReadRegular(path, largestEntry)
	if err != nil {
		return nil, time.Time{}, err
	}
	// Whoever can plant an entry can hide a leak.
	if !files.IsOwn(info) {
		return nil, time.Time{}, fs.ErrPermission
	}
	data, whole := unseal(key, contents)
	if !whole {
		// Has must not go on saying that it is there.
		return nil, time.Time{}, errors.Join(errDamaged, os.Remove(path))
	}
	noteUse(path, info)
	return data, info.ModTime(), nil
}

func (f folder) has(kind Kind, key Key) bool {
	path := f.path(kind, key)
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || !files.IsOwn(info) {
		return false
	}
	noteUse(path, info)
	return true
}

// noteUse keeps a file from being the next that is trimmed.
func noteUse(path string, info fs.FileInfo) {
	if now := time.Now(); now.Sub(info.ModTime()) > useInterval {
		// In a read-only cache nothing is trimmed either.
		_ = os.Chtimes(path, now, now)
	}
}

func seal(key Key, data []byte) []byte {
	sum := sha256.Sum256(data)
	return slices.Concat([]byte(magic), key[:], sum[:], data)
}

func unseal(key Key, contents []byte) (data []byte, whole bool) {
	rest, ok := bytes.CutPrefix(contents, append([]byte(magic), key[:]...))
	if !ok || len(rest) < sha256.Size {
		return nil, false
	}
	sum, data := rest[:sha256.Size], rest[sha256.Size:]
	return data, sha256.Sum256(data) == [sha256.Size]byte(sum)
}

// write makes the whole file appear at once. It does not wait for the disk:
// after a power cut, the checksum tells.
func (f folder) write(kind Kind, key Key, data []byte) error {
	path := f.path(kind, key)
	dir, name := filepath.Split(path)
	temp, err := os.CreateTemp(dir, name+tempMark)
	if errors.Is(err, fs.ErrNotExist) {
		if err = os.MkdirAll(dir, 0o700); err == nil {
			temp, err = os.CreateTemp(dir, name+tempMark)
		}
	}
	if err != nil {
		return err
	}
	contents := seal(key, data)
	_, err = temp.Write(contents)
	if err = errors.Join(err, temp.Close()); err == nil {
		err = syscall.Rename(temp.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(temp.Name()))
	}
	f.account(int64(len(contents)))
	return nil
}

// isPrivate says whether the directory exists and is the user's alone. In the
// temp dir, anyone could have made it.
func (f folder) isPrivate() bool {
	info, err := os.Lstat(f.dir)
	return err == nil && info.IsDir() && info.Mode().Perm()&0o077 == 0 && files.Owner(info) == os.Geteuid()
}

func (f folder) makePrivate() error {
	if err := os.Mkdir(f.dir, 0o700); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	if !f.isPrivate() {
		return fmt.Errorf("'%s' is not the user's alone", f.dir)
	}
	return nil
}
