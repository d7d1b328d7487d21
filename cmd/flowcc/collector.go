package main

// This file tunes the garbage collector for a process that lives for one file.

import (
	"os"
	"runtime"
	"runtime/debug"
)

const (
	// earlyPercent puts the first collection at 24 MB, which is less than the
	// compiler needs for any file. Small files never get there.
	earlyPercent = 600
	// latePercent keeps a large file's heap below the compiler's.
	latePercent = 100
)

func tuneCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(earlyPercent)
	// The cleanup runs after the first collection. The object holds a pointer
	// only to keep it out of the allocator's shared tiny blocks.
	runtime.AddCleanup(new(*byte), func(percent int) { debug.SetGCPercent(percent) }, latePercent)
}
