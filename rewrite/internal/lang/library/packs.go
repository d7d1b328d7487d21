package library

// This file indexes each shipped pack once, however many units use it.

import (
	"sync"

	"flowcc/headers"
	"flowcc/rewrite/internal/lang/annot"
)

type shippedPack struct {
	text  string
	index func() *annot.Library
}

var shippedPacks = sync.OnceValue(func() map[string]shippedPack {
	packs := map[string]shippedPack{}
	for name, text := range headers.Packs() {
		packs[name] = shippedPack{text, sync.OnceValue(func() *annot.Library { return annot.NewLibrary(name, text) })}
	}
	return packs
})

// Pack gives the index of a pack's text.
func Pack(name, text string) *annot.Library {
	if pack, isShipped := shippedPacks()[name]; isShipped && pack.text == text {
		return pack.index()
	}
	return annot.NewLibrary(name, text)
}
