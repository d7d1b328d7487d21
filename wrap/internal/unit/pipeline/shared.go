package pipeline

// This file has what the units of one run need only once.

import (
	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/system/memoize"
	"flowcc/wrap/internal/unit/inputs"
)

// Shared is for several goroutines. Its zero value is ready for use.
type Shared struct {
	memory inputs.Memory
	// policies has the preprocessed text of the policy headers, for each compiler and its options.
	policies memoize.Table[cache.Key, []byte]
	// definitions says whether a header defines one of some words.
	definitions memoize.Table[definitionKey, bool]
}

type definitionKey struct {
	header *inputs.Contents
	words  cache.Key
}

// header gives the contents of a file that the preprocessor has read.
func (u *unit) header(file string) *inputs.Contents {
	return u.Shared.memory.Read(files.Join(u.realDir(), file))
}
