package pipeline

// This file has what the units of one run need only once.

import (
	"slices"

	"flowcc/rewrite"
	"flowcc/wrap/internal/config/projectfile"
	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/system/memoize"
	"flowcc/wrap/internal/unit/inputs"
)

// Shared is for several goroutines. Its zero value is ready for use.
type Shared struct {
	ProjectFiles projectfile.Finder

	memory inputs.Memory
	// policies has the preprocessed text of the policy headers, for each compiler and its options.
	policies memoize.Table[cache.Key, []byte]
	// edits has what became of the policy headers, by their two texts.
	edits memoize.Table[cache.Key, *rewrite.PolicyEdit]
	// definitions says whether a header defines one of some words.
	definitions memoize.Table[definitionKey, bool]
}

type definitionKey struct {
	header *inputs.Contents
	words  cache.Key
}

// header gives the contents of a file that the preprocessor has read.
func (u *unit) header(file string) *inputs.Contents {
	path := files.Join(u.realDir(), file)
	if u.memo.revised != nil && !slices.Contains(u.Policies.Headers, file) {
		return u.Shared.memory.Recall(path) // the entry keeps its old stamp, so a change since would be seen
	}
	return u.Shared.memory.Read(path)
}
