package annot

// This file reads the target of a for(...) line, and matches one that has a wildcard.

import (
	"path"
	"strconv"
	"strings"
)

// wildcard stands for any run of characters in a name.
const wildcard = "*"

// target reads "(name)", "(struct tag)", either with ".member", "(f calls g, h)", "(f writes v, w)" or "(f reads v[0], w)".
func (w *words) target(d *Directive) {
	w.expect("(")
	t := &Target{Tag: w.take("struct") || w.take("union")}
	t.Name = w.pattern("the name of a function, global, typedef or struct")
	switch {
	case w.take("."):
		t.Member = w.name("the name of a member or local")
	case t.Tag:
	case w.take("calls"):
		w.callees(d, t, "the name of a function")
	case w.take("writes"):
		t.Writes = true
		w.callees(d, t, "the name of a variable or member")
	case w.take("reads"):
		t.Reads = true
		w.callees(d, t, "the name of an array or a pointer")
	}
	if t.IsPattern() && t.Callee == "" && t.Member != ResultTarget {
		w.fail("expected '.return', 'calls', 'writes' or 'reads' after a name with '" + wildcard + "'")
	}
	w.expect(")")
	d.Target = t
}

func (w *words) callees(d *Directive, t *Target, wanted string) {
	var names []string
	w.items(func() {
		name := w.pattern(wanted)
		if t.Reads {
			name += w.index()
		}
		names = append(names, name)
	})
	t.Callee, d.moreCallees = names[0], names[1:]
}

// pattern reads a name in which wildcards may stand.
func (w *words) pattern(what string) string {
	w.peek()
	end := 0
	for end < len(w.rest) && (isNameByte(w.rest[end]) || w.rest[end] == wildcard[0]) {
		end++
	}
	word := w.rest[:end]
	if !strings.Contains(word, wildcard) {
		return w.name(what)
	}
	w.rest = w.rest[end:]
	return word
}

// index reads an optional "[0]".
func (w *words) index() string {
	if !w.take("[") {
		return ""
	}
	n, err := strconv.ParseUint(w.peek(), 10, 63)
	if err != nil {
		w.want("an index such as 0")
	}
	w.next()
	w.expect("]")
	return Subscript(int64(n))
}

// Subscript spells an index as a target has it.
func Subscript(index int64) string { return "[" + strconv.FormatInt(index, 10) + "]" }

// IsPattern says whether the target has a wildcard.
func (t Target) IsPattern() bool {
	return strings.Contains(t.Name, wildcard) || strings.Contains(t.Callee, wildcard)
}

// Matches says whether a pattern stands for a target, among others.
func (t Target) Matches(other Target) bool {
	name, index, _ := strings.Cut(t.Callee, "[")
	otherName, otherIndex, _ := strings.Cut(other.Callee, "[")
	isAlike := t.Member == other.Member && t.Writes == other.Writes && t.Reads == other.Reads && index == otherIndex
	return isAlike && matches(t.Name, other.Name) && matches(name, otherName)
}

func matches(pattern, name string) bool {
	matched, _ := path.Match(pattern, name) // a name has none of the characters that could make it malformed
	return matched
}
