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
	runtime.AddCleanup(new(*byte), func(struct{}) { setPace(percentFor(heapSizes())) }, struct{}{})
}

// percentFor says by how much a heap may grow before it is collected. That of a file may double, and still stays below the
// compiler's. That of a large program would then be twice what it must be, so time is given for memory.
// A flood's is mostly free of pointers, which makes a collection cheap.
func percentFor(live, withPointers uint64) int {
	const middlingHeap, largeHeap = 96 << 20, 256 << 20
	switch {
	case live >= middlingHeap && withPointers < live/2:
		return 25
	case live >= largeHeap:
		return 40
	}
	return 100
}

func heapSizes() (live, withPointers uint64) {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64(), samples[1].Value.Uint64()
}
