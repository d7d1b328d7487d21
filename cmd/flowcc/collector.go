package main

// This file tunes the garbage collector by the size of the heap.

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// firstPercent puts the first collection at 24 MB, which is less than the
// compiler needs for any file. Small files never get there.
const firstPercent = 600

func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		setPace(firstPercent)
	}
}

// setPace holds until the next collection, after which the heap is looked at again.
func setPace(percent int) {
	debug.SetGCPercent(percent)
	// The object holds a pointer only to keep it out of the allocator's shared tiny blocks.
	runtime.AddCleanup(new(*byte), func(struct{}) { setPace(percentFor(liveBytes())) }, struct{}{})
}

// percentFor says by how much a heap may grow before it is collected. That of a file may double, and still stays below the
// compiler's. That of a large program would then be twice what it must be, so time is given for memory.
func percentFor(live uint64) int {
	const largeHeap = 256 << 20
	if live < largeHeap {
		return 100
	}
	return 40
}

func liveBytes() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
