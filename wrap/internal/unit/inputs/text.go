package inputs

// This file reads the preprocessor's output.

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"slices"

	"flowcc/wrap/internal/diag"
)

// ReadText gives the files that preprocessed text has entered, and a digest of
// its code. That leaves out the policies, the pragmas and the layout, so it
// stays the same when only annotations change.
func ReadText(text []byte, isPolicy func(path string) bool) (entered []File, code Digest) {
	hash := sha256.New()
	buffered := bufio.NewWriter(hash) // writing to a digest cannot fail
	// policyDepth counts the open files from a policy header inward.
	policyDepth := 0
	for line := range bytes.Lines(text) {
		line = bytes.TrimSpace(line)
		if len(line) == 0 {
			continue
		}
		if line[0] != '#' {
			if policyDepth == 0 {
				_, _ = buffered.Write(line)
			}
			continue
		}
		switch name, flag := diag.ReadMarker(line); {
		case flag == entering:
			path := diag.MarkedPath(name)
			if policyDepth > 0 || isPolicy(path) {
				policyDepth++
			}
			if !slices.Contains([]string{"<built-in>", "<command line>", "<command-line>"}, path) {
				entered = append(entered, File{Path: path, Policy: policyDepth > 0})
			}
		case flag == returning && policyDepth > 0:
			policyDepth--
		}
	}
	_ = buffered.Flush()
	return entered, Digest(hash.Sum(nil))
}

// The first flag of a line marker.
const (
	entering  = '1'
	returning = '2'
)
