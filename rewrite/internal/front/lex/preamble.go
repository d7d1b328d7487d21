package lex

// This file reads a unit again without the headers at its start. They are most of its text, and few messages point there.

import (
	"bytes"

	"flowcc/rewrite/internal/ir"
)

// returned ends a marker that returns from a header, unless it returns to a system header.
var returned = []byte("\" 2\n")

// Preamble gives all that comes before the first token of the source itself. It is empty unless the source starts between two declarations.
func (f *File) Preamble() ir.Preamble {
	first, topLevel := f.firstOfSource(), Index(0)
	for topLevel < first {
		topLevel = f.Skip(topLevel)
	}
	if before := f.Sym(first - 1); topLevel != first || before != Semi && before != RBrace {
		return ir.Preamble{}
	}
	from, to := f.Tokens[first-1].End, f.Tokens[first].Off
	if aside := tokenAt(f.aside, from); int(aside) < len(f.aside) {
		to = min(to, f.aside[aside].Off)
	}
	last := bytes.LastIndex(f.Text[from:to], returned)
	end := from + int32(last+len(returned))
	if last < 0 || f.markOf(end).off != end { // a pragma may end so too
		return ir.Preamble{}
	}
	return ir.Preamble{Returns: int32(bytes.Count(f.Text[:to], returned)), Tokens: int32(first)}
}

// firstOfSource gives the first token that has come through no #include, or the end.
func (f *File) firstOfSource() Index {
	for _, m := range f.marks {
		if m.within != nil {
			continue
		}
		if next := min(tokenAt(f.Tokens, m.off), f.End()); f.Inclusion(next) == nil {
			return next
		}
	}
	return f.End()
}

// ScanAfter is Scan for one who asks nothing of the preamble's tokens, and only for places and spellings. The other tokens keep their numbers.
func ScanAfter(p ir.Preamble, name string, text []byte) *File {
	end := 0
	for range p.Returns {
		end += bytes.Index(text[end:], returned) + len(returned)
	}
	if end == 0 {
		return Scan(name, text)
	}
	marker := bytes.LastIndexByte(text[:end-1], '\n') + 1
	f := scan(name, bytes.Clone(text[marker:]), bytes.Contains(text[:marker], []byte(clangsCommandLine)))
	f.first, f.Pragmas, f.Attributes = Index(p.Tokens), nil, nil
	return f
}

// Has says whether a token has been read.
func (f *File) Has(i Index) bool { return i >= f.first }
