package lex

// This file defines the scanned translation unit.

import (
	"sort"

	"flowcc/rewrite/internal/report"
)

// Index counts tokens from 0.
type Index int32

// None stands for no token.
const None Index = -1

// Span is the tokens from First to Last, both included.
type Span struct {
	First, Last Index
}

// At is the span of one token.
func At(i Index) Span { return Span{i, i} }

// Token is a run of bytes of the preprocessed text.
type Token struct {
	Sym      Sym
	Off, End int32
	// partner is, for a bracket, the one that matches it.
	partner Index
}

// Pragma is one #pragma line.
type Pragma struct {
	Text string // what follows "#pragma"
	Pos  report.Pos
	// Before is the token that follows it.
	Before Index
	off    int32
}

// Attribute is one attribute of a list such as __attribute__((a, b(1))).
type Attribute struct {
	Name string // without surrounding underscores
	// Tokens are its name and arguments.
	Tokens []Token
	// Before is the token that follows the list.
	Before Index
	// Standard is for the [[...]] spelling.
	Standard bool
}

// File is a scanned translation unit. Its last token is EOF.
type File struct {
	Text       []byte
	Tokens     []Token
	Pragmas    []Pragma
	Attributes []Attribute

	// first is the number of Tokens[0]. Only ScanAfter makes that other than 0.
	first Index
	syms  map[string]Sym
	names []string // by Sym, from FirstName
	aside []Token  // the tokens left out of Tokens, in order
	marks []mark
	lines lineIndex
	// heads remembers what headsIn has found, by the brace of a block.
	heads map[Index][]head
}

// Sym gives the kind of token i. Outside the file that is EOF.
func (f *File) Sym(i Index) Sym {
	if uint(i-f.first) >= uint(len(f.Tokens)) {
		return EOF
	}
	return f.token(i).Sym
}

func (f *File) token(i Index) *Token { return &f.Tokens[i-f.first] }

// End is the index of the EOF token.
func (f *File) End() Index { return f.first + Index(len(f.Tokens)-1) }

// Partner gives the bracket that matches bracket i.
func (f *File) Partner(i Index) Index { return f.first + f.token(i).partner }

// Skip gives the token after token i or, if i opens a group, after the group.
func (f *File) Skip(i Index) Index {
	if f.Sym(i).Opens() {
		i = f.Partner(i)
	}
	return min(i+1, f.End())
}

// Bytes gives the text of token i.
func (f *File) Bytes(i Index) []byte { return f.Text[f.token(i).Off:f.token(i).End] }

// Name gives the spelling of an identifier, in UTF-8. The caret of a block
// literal counts as the name of that block.
func (f *File) Name(s Sym) string {
	if s == Caret {
		return "^"
	}
	return f.names[s-FirstName]
}

// Lookup gives the identifier with this spelling, or EOF if the file has none.
func (f *File) Lookup(name string) Sym {
	if s := f.syms[name]; s.IsName() {
		return s
	}
	return EOF
}

// Syms is one more than the highest Sym in the file.
func (f *File) Syms() int { return int(FirstName) + len(f.names) }

// AttributesIn gives the attributes that stand directly before a token of s.
func (f *File) AttributesIn(s Span) []Attribute {
	all := f.Attributes
	from := sort.Search(len(all), func(i int) bool { return all[i].Before >= s.First })
	to := sort.Search(len(all), func(i int) bool { return all[i].Before > s.Last })
	return all[from:max(from, to)]
}

// tokenAt gives the first of the tokens that start at or after an offset.
func tokenAt(tokens []Token, off int32) Index {
	return Index(sort.Search(len(tokens), func(i int) bool { return tokens[i].Off >= off }))
}
