package headers

// This file embeds the built-in policies.

import (
	"embed"
	"io/fs"
	"maps"
	"path"
	"strings"
	"sync"
)

//go:embed policy/libc.txt
var libc string

//go:embed policy/libc_arithmetic.txt
var arithmetic string

//go:embed policy/packs
var policies embed.FS

// Libc is the policy of the C library, as rewrite.Input takes it.
func Libc() string { return libc }

// Arithmetic is the policy of the C library's functions of numbers. It is
// apart from Libc because programs reuse names such as log for other things.
func Arithmetic() string { return arithmetic }

// Packs gives the text of each library pack by its name.
func Packs() map[string]string { return maps.Clone(allPacks()) }

var allPacks = sync.OnceValue(readPacks)

func readPacks() map[string]string {
	packs := map[string]string{}
	// Neither call can fail: the pattern is valid and the files are embedded.
	files, _ := fs.Glob(policies, "policy/packs/*.h")
	for _, file := range files {
		text, _ := policies.ReadFile(file)
		packs[strings.TrimSuffix(path.Base(file), ".h")] = string(text)
	}
	return packs
}
