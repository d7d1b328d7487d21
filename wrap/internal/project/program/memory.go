package program

// This file lets the analysis keep in the cache what serves it after an edit.

import (
	"github.com/rs/zerolog"

	"flowcc/rewrite"
	"flowcc/wrap/internal/system/cache"
)

// memory has the entries of one build of flowcc.
type memory struct {
	store  *cache.Cache
	flowcc cache.Key
	log    zerolog.Logger
}

// memoryIn gives nil if nothing could be used again.
func memoryIn(store *cache.Cache, log zerolog.Logger) rewrite.Memory {
	self, known := cache.Self()
	if !known || !store.Reuses() {
		return nil
	}
	return memory{store, self, log}
}

func (m memory) keyOf(key cache.Key) cache.Key { return cache.KeyOf([...]cache.Key{m.flowcc, key}) }

func (m memory) Get(key [32]byte) ([]byte, bool) {
	data, found := m.store.Get(cache.Flows, m.keyOf(key))
	if found {
		m.log.Info().Msg("what the labels reach is in the cache")
	}
	return data, found
}

func (m memory) Put(key [32]byte, data []byte) { m.store.Put(cache.Flows, m.keyOf(key), data) }
