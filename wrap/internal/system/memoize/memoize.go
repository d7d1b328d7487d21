// Package memoize keeps what several goroutines would each compute.
package memoize

import "sync"

// Table has a value for each key. Its zero value is ready for use.
type Table[K comparable, V any] struct {
	mutex   sync.Mutex
	entries map[K]*entry[V]
}

type entry[V any] struct {
	mutex sync.Mutex
	known bool
	value V
}

// Get calls compute for the first caller with a key. Later ones wait for that.
func (t *Table[K, V]) Get(key K, compute func() V) V {
	e := t.entryOf(key)
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if !e.known {
		e.value, e.known = compute(), true
	}
	return e.value
}

func (t *Table[K, V]) entryOf(key K) *entry[V] {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.entries == nil {
		t.entries = map[K]*entry[V]{}
	}
	e := t.entries[key]
	if e == nil {
		e = &entry[V]{}
		t.entries[key] = e
	}
	return e
}
