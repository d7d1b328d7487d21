// Package memoize keeps what several goroutines would each compute.
package memoize

import "sync"

// Table has a value for each key. Its zero value is ready for use.
type Table[K comparable, V any] struct {
	mutex  sync.Mutex
	values map[K]func() V
}

// Get calls compute for the first caller with a key. Later ones wait for that.
func (t *Table[K, V]) Get(key K, compute func() V) V {
	t.mutex.Lock()
	if t.values == nil {
		t.values = map[K]func() V{}
	}
	value := t.values[key]
	if value == nil {
		value = sync.OnceValue(compute)
		t.values[key] = value
	}
	t.mutex.Unlock()
	return value()
}
