package diag

// This file finds an annotation, of which only the line is known.

import "sort"

// annotationsOn lists what may have made the pragmas that the compiler gives
// for a line: a #pragma, or each _Pragma and each macro that holds one.
func annotationsOn(s *source, m func() *macros, line int) []span {
	start, next := s.bounds(line)
	at := sort.Search(len(s.directives), func(i int) bool { return s.directives[i].end > start })
	if at < len(s.directives) && s.directives[at].start < next {
		if d := s.directives[at]; d.name == "pragma" {
			return []span{{d.start, d.nameEnd}}
		}
		return nil
	}
	from, to := s.tokensOn(line)
	if found := pragmaUses(s, m(), from, to); found != nil {
		return found
	}
	// The macro's header is not at hand.
	for i := from; i < to; i++ {
		if looksLikeMacro(s.word(i)) {
			return []span{s.spanOf(i, i)}
		}
	}
	return nil
}

// pragmaUses lists the uses of _Pragma, direct or through macros, that begin or
// end among the tokens from..to. For one that takes several lines, clang gives
// the first and gcc the last.
func pragmaUses(s *source, m *macros, from, to int) []span {
	for _, name := range s.callsInto(from, to) {
		if with, _ := m.shapes(s.word(name)); with || s.word(name) == "_Pragma" {
			from = name
		}
	}
	var found []span
	for i := from; i < to; {
		name, next := s.word(i), i+1
		if with, without := m.shapes(name); with || without || name == "_Pragma" {
			if !without || with {
				next = s.afterArguments(next)
			}
			if m.vocabulary(s, i, next)["_Pragma"] {
				found = append(found, s.spanOf(i, i))
			}
		}
		i = next
	}
	return found
}
