// Package policy holds labels, policies and the rules that relate them. It
// knows nothing of C.
package policy

import (
	"iter"
	"slices"
	"strings"
)

// Set is a set of label names. The zero Set is empty, and equal sets are ==.
type Set struct {
	list string // the names in order, each followed by a comma
}

// SetOf makes a set of the names, which hold no comma.
func SetOf(names ...string) Set {
	if len(names) == 0 {
		return Set{}
	}
	sorted := slices.Compact(slices.Sorted(slices.Values(names)))
	return Set{strings.Join(sorted, ",") + ","}
}

// Empty says whether the set has no name.
func (s Set) Empty() bool { return s.list == "" }

// All yields the names in order.
func (s Set) All() iter.Seq[string] {
	return func(yield func(string) bool) {
		for rest := s.list; rest != ""; {
			var name string
			name, rest, _ = strings.Cut(rest, ",")
			if !yield(name) {
				return
			}
		}
	}
}

// Names lists the names in order.
func (s Set) Names() []string { return slices.Collect(s.All()) }

// String lists the names for a reader.
func (s Set) String() string { return strings.Join(s.Names(), ", ") }

// AppendKey appends bytes that no other set gives, for use in a map's key.
func (s Set) AppendKey(key []byte) []byte { return append(append(key, s.list...), ';') }

// Union has the names of either set.
func (s Set) Union(t Set) Set {
	switch {
	case t.Empty() || s == t:
		return s
	case s.Empty():
		return t
	}
	return merge(s, t, onlyLeft|inBoth|onlyRight)
}

// Minus has the names of s that t lacks.
func (s Set) Minus(t Set) Set {
	switch {
	case s.Empty() || t.Empty():
		return s
	case s == t:
		return Set{}
	}
	return merge(s, t, onlyLeft)
}

// Intersect has the names of both sets.
func (s Set) Intersect(t Set) Set {
	switch {
	case s.Empty() || t.Empty():
		return Set{}
	case s == t:
		return s
	}
	return merge(s, t, inBoth)
}

// Covers says whether s has every name of t.
func (s Set) Covers(t Set) bool { return t.Minus(s).Empty() }

// Meets says whether the sets share a name.
func (s Set) Meets(t Set) bool { return !s.Intersect(t).Empty() }

type membership uint8

const (
	onlyLeft membership = 1 << iota
	inBoth
	onlyRight
)

// merge walks both sets in order and keeps the names whose membership is wanted.
func merge(s, t Set, keep membership) Set {
	var room [128]byte
	out := room[:0]
	for left, right := s.list, t.list; left != "" || right != ""; {
		a, afterA, _ := strings.Cut(left, ",")
		b, afterB, _ := strings.Cut(right, ",")
		name, in := a, inBoth
		switch {
		case right == "" || left != "" && a < b:
			in, left = onlyLeft, afterA
		case left == "" || b < a:
			name, in, right = b, onlyRight, afterB
		default:
			left, right = afterA, afterB
		}
		if keep&in != 0 {
			out = append(append(out, name...), ',')
		}
	}
	switch string(out) { // most results are one of the two, which spares a copy
	case s.list:
		return s
	case t.list:
		return t
	}
	return Set{string(out)}
}

// Has says whether the set has a name.
func (s Set) Has(name string) bool {
	for rest := s.list; ; {
		at := strings.Index(rest, name)
		if at < 0 {
			return false
		}
		if (at == 0 || rest[at-1] == ',') && strings.HasPrefix(rest[at+len(name):], ",") {
			return true
		}
		_, rest, _ = strings.Cut(rest[at:], ",")
	}
}
