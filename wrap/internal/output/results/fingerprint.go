package results

// This file gives each result a name that lasts from one run to the next.

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"strings"

	"flowcc/wrap/internal/diag"
)

// fingerprints counts the results so far that look alike.
type fingerprints map[[sha256.Size]byte]int

// next hashes the rule, the function, the file's name and the code on the line.
// It leaves out what changes while the fault stays: the line's number, its
// spacing and its comment, the directory, and the wording of the message.
// Results that agree in all the rest are numbered.
func (f fingerprints) next(rule, function string, place diag.Place) string {
	after, _, _ := strings.Cut(place.Excerpt.After, "//")
	after, _, _ = strings.Cut(after, "/*")
	parts := []string{rule, function, filepath.Base(place.File), place.Excerpt.Before, place.Excerpt.Marked, after}
	sum := sha256.Sum256([]byte(strings.Join(strings.Fields(strings.Join(parts, "\x00")), "")))
	f[sum]++
	return fmt.Sprintf("%x:%d", sum[:12], f[sum])
}
