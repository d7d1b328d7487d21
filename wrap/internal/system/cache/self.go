package cache

// This file tells one build of flowcc from another.

import (
	"os"
	"sync"

	"flowcc/wrap/internal/system/files"
)

// Self stands for the running binary. It is false if that cannot be read.
var Self = sync.OnceValues(func() (Key, bool) {
	// Through /proc it is this very binary, even if an upgrade has replaced it.
	file, info, err := files.OpenRegular("/proc/self/exe")
	if err != nil {
		path, _ := os.Executable()
		file, info, err = files.OpenRegular(path)
		if err != nil {
			return Key{}, false
		}
	}
	defer file.Close()
	// The first page holds the linker's build ID, for packages that fix every file's time.
	binary := struct {
		Size, Modified int64
		Start          [4096]byte
	}{Size: info.Size(), Modified: info.ModTime().UnixNano()}
	_, err = file.ReadAt(binary.Start[:], 0)
	return KeyOf(binary), err == nil
})
