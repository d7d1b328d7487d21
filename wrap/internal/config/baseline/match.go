package baseline

// This file finds the entry that a finding was accepted by: one that reads the same,
// else one whose line is wrapped differently or marked elsewhere, else those of an error that has only moved.

import (
	"slices"
	"strings"
)

// likeness says whether an entry may be that of a finding in the same function.
type likeness func(e, finding *entry) bool

func readsTheSame(e, finding *entry) bool {
	return squeeze(e.Value) == squeeze(finding.Value) && squeeze(e.Line) == squeeze(finding.Line)
}

// namesAnotherValue is for version 1. Of several refused arguments, the flowcc that wrote it may have named another one.
func namesAnotherValue(e, finding *entry) bool {
	return e.isOfVersion1() && squeeze(e.Line) == squeeze(finding.Line)
}

// isRewrapped says whether the two lines agree around the value, as far as both go:
//
//	printf("%s %s\n", name, key);     printf("%s %s\n",
//	                                         name, key);
func isRewrapped(e, finding *entry) bool {
	agree := func(a, b string, has func(s, part string) bool) bool { return has(a, b) || has(b, a) }
	if e.isOfVersion1() || !agree(squeeze(e.Value), squeeze(finding.Value), strings.HasPrefix) {
		return false
	}
	for _, old := range e.halves() {
		for _, now := range finding.halves() {
			if agree(old[0], now[0], strings.HasSuffix) && agree(old[1], now[1], strings.HasPrefix) {
				return true
			}
		}
	}
	return false
}

// halves cuts the line before each place where the value may stand.
func (e *entry) halves() [][2]string {
	var cuts [][2]string
	line, value := squeeze(e.Line), squeeze(e.Value)
	for at := range len(line) {
		if value != "" && strings.HasPrefix(line[at:], value) {
			cuts = append(cuts, [2]string{line[:at], line[at:]})
		}
	}
	return cuts
}

// accepts takes fewer labels and sinks too: one compile sees less than the whole program.
func (e *entry) accepts(finding *entry) bool {
	return isSubset(finding.Labels, e.Labels) && (e.isOfVersion1() || len(newSinks(e.Sinks, finding.Sinks)) == 0)
}

// breadth is less for an entry that accepts less.
func (e *entry) breadth() int {
	n := len(e.Labels)
	for _, s := range e.Sinks {
		n += s.Count + len(s.Labels)
	}
	return n
}

// cover spends one count on a finding, from the narrowest entry that accepts it.
func (f *file) cover(finding *entry, isLike likeness) bool {
	var best *tally
	for _, t := range f.entries[finding.site()] {
		fits := t.met < t.Count && isLike(&t.entry, finding) && t.accepts(finding)
		if fits && (best == nil || t.breadth() < best.breadth()) {
			best = t
		}
	}
	if best != nil {
		best.met++
	}
	return best != nil
}

// coverMoved covers a finding by the entries of other functions that the run has not met, and that came from its senders.
// One harmless call makes a function shared, and so moves its error out to each call that gives it a secret.
func (f *file) coverMoved(finding *entry) bool {
	var sources []*tally
	var accepted []sink
	for _, from := range finding.From {
		before := len(sources)
		for _, t := range f.bySender[from] {
			if t.met < t.Count && t.Code == finding.Code && t.Function != finding.Function {
				sources, accepted = append(sources, t), append(accepted, t.Sinks...)
			}
		}
		if len(sources) == before {
			return false
		}
	}
	accepted = joinSinks(accepted, func(a, b int) int { return max(a, b) })
	if len(newSinks(accepted, finding.Sinks)) > 0 {
		return false
	}
	for _, t := range sources {
		t.hasMoved = true
	}
	return true
}

// miss is why the entries at the statement of a finding do not cover it.
type miss struct {
	// spent counts those that would, but have covered other findings.
	spent int
	// sinks are those that the nearest of the others lacks.
	sinks []sink
}

func (f *file) missOf(finding *entry) miss {
	var m miss
	for _, t := range f.entries[finding.site()] {
		switch {
		case !readsTheSame(&t.entry, finding):
		case t.accepts(finding):
			m.spent += t.Count
		case !t.isOfVersion1():
			if lacked := newSinks(t.Sinks, finding.Sinks); m.sinks == nil || len(lacked) < len(m.sinks) {
				m.sinks = lacked
			}
		}
	}
	return m
}

// retire takes a count from the entry of version 1 that a finding is about to replace.
func (f *file) retire(finding *entry) {
	tallies := f.entries[finding.site()]
	at := slices.IndexFunc(tallies, func(t *tally) bool { return t.isOfVersion1() && t.Count > 0 && readsTheSame(&t.entry, finding) })
	if at >= 0 {
		tallies[at].Count--
	}
}
