// Package spelling finds the name that a misspelt one was meant to be.
package spelling

import (
	"cmp"
	"strings"

	"github.com/agnivade/levenshtein"
)

// NearestTarget gives the name that is most like the target of a for(...) line,
// or nothing if none is near. Of several as near, it gives the first in order.
func NearestTarget(target string, names map[string]bool) string {
	if caller, callee, isCall := strings.Cut(target, " calls "); isCall {
		return nearestCall(caller, callee, names)
	}
	wanted := essence(target)
	// Up to a third of a name may be wrong.
	best, least := "", len(wanted)/3+1
	for name := range names {
		other := essence(name)
		if name == target || len(other) > len(wanted)+least || len(wanted) > len(other)+least {
			continue
		}
		if distance := levenshtein.ComputeDistance(wanted, other); distance < least || distance == least && name < best {
			best, least = name, distance
		}
	}
	return best
}

// Candidates gives the few of one file's names that NearestTarget may need for some targets, whatever other files have.
func Candidates(targets []string, names map[string]bool) []string {
	var candidates []string
	for _, target := range targets {
		for word := range strings.SplitSeq(target, " calls ") {
			if names[word] {
				candidates = append(candidates, word)
			}
			if nearest := NearestTarget(word, names); nearest != "" {
				candidates = append(candidates, nearest)
			}
		}
	}
	return candidates
}

// nearestCall mends each name of "f calls g" that the program does not have.
func nearestCall(caller, callee string, names map[string]bool) string {
	mended := func(name string) string {
		if names[name] {
			return name
		}
		return cmp.Or(NearestTarget(name, names), name)
	}
	if f, g := mended(caller), mended(callee); f != caller || g != callee {
		return f + " calls " + g
	}
	return ""
}

// essence leaves out the keyword and the case, which are the likeliest slips.
func essence(target string) string {
	return strings.ToLower(target[strings.IndexByte(target, ' ')+1:])
}
