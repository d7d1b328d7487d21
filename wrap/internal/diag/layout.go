package diag

// This file says which source tokens a compiler puts on one line of -E output.

import "bytes"

// layout is a compiler's way with a line that a splice, a comment or the
// arguments of a macro carry over several lines of the file. Both compilers put
// all of a macro's expansion on the line of its name.
type layout uint8

const (
	unknownLayout layout = iota
	// gccLayout moves each token to the line it came from, unless a splice
	// joins it to the token before with no space.
	gccLayout
	// clangLayout keeps the tokens on the first line, unless a _Pragma comes between.
	clangLayout
)

// layoutOf tells the compilers apart by what their first line markers call the
// command line.
func layoutOf(text []byte) layout {
	const enough = 8 << 10
	switch opening := text[:min(len(text), enough)]; {
	case bytes.Contains(opening, []byte(`"<command-line>"`)):
		return gccLayout
	case bytes.Contains(opening, []byte(`"<command line>"`)):
		return clangLayout
	}
	return unknownLayout
}

// carries reports whether token t, which starts on a later line, can continue
// an output line.
func (l layout) carries(t token, afterMacro bool) bool {
	return !t.opensLine && (l != gccLayout || !t.spaced && !afterMacro)
}

// breaksBefore reports whether it is usual for an output line to end before
// token t, which starts on a later line.
func (l layout) breaksBefore(t token) bool {
	return t.opensLine || l != clangLayout
}

// start makes a reading for each token at which the output line can begin.
// Those before it went to an earlier output line, as the arguments of a macro
// or because a splice joins them to it.
func (a *aligner) start(from int) {
	begin := func(next, cost int) {
		a.readings = append(a.readings, reading{cost: cost, next: next, done: &trail{use: use{name: next, next: next}}})
	}
	begin(from, 0)
	joined := from
	for joined < a.lineEnd && !a.source.tokens[joined].spaced && !a.source.tokens[joined].opensLine {
		joined++
		if joined-from < a.beam {
			begin(joined, costLateStart)
		}
	}
	if joined-from >= a.beam {
		begin(joined, costLateStart)
	}
	calls := a.source.callsInto(from, a.lineEnd)
	for _, name := range calls[max(len(calls)-a.beam, 0):] {
		with, _ := a.useCosts(a.source.word(name))
		begin(a.source.afterArguments(name+1), max(with, costLateStart))
	}
	if a.layout != gccLayout && (calls != nil || !a.source.tokens[from].opensLine) {
		a.resumed = a.lastCall(from)
		if a.resumed >= 0 {
			begin(a.resumed, costLateStart)
		}
	}
}

// lastCall finds the outermost macro whose arguments run past the source line,
// or gives -1. To clang, a name just after a splice is on the backslash's line.
func (a *aligner) lastCall(from int) int {
	for name := from; name <= a.lineEnd; name++ {
		if a.source.afterArguments(name+1) > a.lineEnd {
			if with, _ := a.macros.shapes(a.source.word(name)); with {
				return name
			}
		}
	}
	return -1
}

// mayBeCut reports whether only a part of a use's expansion may be on this
// output line. Where an argument goes on to a new line, clang breaks its
// output to catch up with the line of the macro's name.
func (a *aligner) mayBeCut(u use) bool {
	return u.name == a.resumed && u.from == 0 ||
		a.layout != gccLayout && u.name >= a.lineEnd && a.word == "" && u.next-u.name > 1 &&
			a.source.lineOf(a.source.tokens[u.name].start) < a.source.lineOf(a.source.tokens[u.next-1].start)
}

// available reports whether a reading's next source token can be on this output line.
func (a *aligner) available(r reading) bool {
	if r.next < a.lineEnd {
		return true
	}
	return r.next < len(a.source.tokens) && a.layout.carries(a.source.tokens[r.next], r.done.use.next == r.next)
}
