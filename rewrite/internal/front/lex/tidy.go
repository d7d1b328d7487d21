package lex

// This file readies the raw tokens for the grammar: it sets attributes aside,
// finds the dialect's keywords and pairs the brackets.

import "strings"

// setAside takes attributes and noise words out of the tokens. They may stand
// almost anywhere, and tree-sitter knows few of those places.
func (f *File) setAside() {
	f.reserveAside()
	all, kept := f.Tokens, 0
	for i := 0; i < len(all); {
		end := asideEnd(all, i)
		if end == i {
			all[kept] = all[i]
			kept, i = kept+1, i+1
			continue
		}
		f.aside = append(f.aside, all[i:end]...)
		f.splitAttributes(f.aside[len(f.aside)-(end-i):], Index(kept))
		i = end
	}
	f.Tokens = all[:kept]
}

// reserveAside makes room at once. The C library's headers have thousands of attributes.
func (f *File) reserveAside() {
	tokens, lists := 0, 0
	for i := 0; i < len(f.Tokens); i++ {
		if end := asideEnd(f.Tokens, i); end > i {
			tokens, lists = tokens+end-i, lists+1
			i = end - 1
		}
	}
	const attributesPerList = 2
	f.aside, f.Attributes = make([]Token, 0, tokens), make([]Attribute, 0, attributesPerList*lists)
}

// asideEnd gives the index after the attributes or the noise word at i, or i if there is none.
func asideEnd(tokens []Token, i int) int {
	switch sym := tokens[i].Sym; {
	case sym == noise:
		return i + 1
	case sym == attribute:
		return groupEnd(tokens, i+1)
	case sym == LBracket && tokens[i+1].Sym == LBracket:
		return groupEnd(tokens, i)
	}
	return i
}

// groupEnd gives the index after the group that opens at i, or i if none does.
func groupEnd(tokens []Token, i int) int {
	for depth := 0; tokens[i].Sym != EOF; i++ {
		if tokens[i].Sym.Opens() {
			depth++
		} else if tokens[i].Sym.Closes() {
			depth--
		}
		if depth == 0 {
			if tokens[i].Sym.Closes() {
				return i + 1
			}
			break
		}
	}
	return i
}

// splitAttributes records each item of __attribute__((a, b(1))) or [[a, gnu::b]].
func (f *File) splitAttributes(list []Token, before Index) {
	standard := list[0].Sym == LBracket
	if !standard {
		list = list[1:]
	}
	if len(list) < 5 || !list[1].Sym.Opens() {
		return
	}
	list = list[2 : len(list)-2]
	start, name, depth := 0, 0, 0
	for i := 0; i <= len(list); i++ {
		switch {
		case i == len(list) || depth == 0 && list[i].Sym == Comma:
			if name < i {
				f.Attributes = append(f.Attributes, Attribute{f.attributeName(list[name]), list[start:i], before, standard})
			}
			start, name = i+1, i+1
		case list[i].Sym.Opens():
			depth++
		case list[i].Sym.Closes():
			depth--
		case depth == 0 && list[i].Sym == Colon:
			name = i + 1
		}
	}
}

func (f *File) attributeName(t Token) string {
	if t.Sym == Noreturn {
		return "noreturn"
	}
	if !t.Sym.IsName() {
		return ""
	}
	return strings.Trim(f.Name(t.Sym), "_")
}

// promoteKeywords turns words that only some dialects reserve into keywords,
// unless the unit uses them as only an identifier can be used. Preprocessed
// text does not say which dialect it is in.
func (f *File) promoteKeywords() {
	promoted := make([]Sym, f.Syms())
	for word, sym := range map[string]Sym{
		"asm": Asm, "typeof": Typeof, "typeof_unqual": TypeofUnqual, "inline": Storage, "restrict": Restrict,
		"alignas": Alignas, "alignof": Alignof, "constexpr": Constexpr, "static_assert": StaticAssert,
		"thread_local": Storage, "_inline": Storage, "__int8": CharType, "__int16": Short, "__int32": Int, "__int64": Int64,
	} {
		if name := f.Lookup(word); name != EOF {
			promoted[name] = sym
		}
	}
	var uses []Index
	for i, t := range f.Tokens {
		if keyword := promoted[t.Sym]; keyword != EOF {
			uses = append(uses, Index(i))
			if !fitsKeyword(keyword, f.Sym(Index(i-1)), f.Sym(Index(i+1))) {
				promoted[t.Sym] = EOF
			}
		}
	}
	for _, i := range uses {
		if keyword := promoted[f.Sym(i)]; keyword != EOF {
			f.Tokens[i].Sym = keyword
		}
	}
}

func fitsKeyword(keyword, before, after Sym) bool {
	if before == Dot || before == Arrow || before.IsTag() || before == Goto {
		return false
	}
	builtinType := before.IsType()
	switch keyword {
	case Asm:
		return !builtinType && (after == LParen || after == Goto || after.IsSpecifier() || after.IsName())
	case CharType, Short, Int, Int64: // other compilers get them by "typedef long long __int64;"
		return after != Semi
	case Alignas:
		return after == LParen
	case Typeof, TypeofUnqual, Alignof, StaticAssert:
		return !builtinType && after == LParen
	case Restrict:
		return after != Semi && !after.IsAssign() && !builtinType &&
			(before == Star || before == LBracket || before.IsSpecifier() || before.IsName() || after.IsName() || after.IsSpecifier())
	}
	return after.IsName() || after.IsSpecifier() || after == Star && (builtinType || before.IsName())
}

// matchBrackets pairs the brackets. One with no partner becomes a stray token,
// so that every group that the grammar sees is closed.
func (f *File) matchBrackets() {
	var open []Index
	for i := range f.Tokens {
		t := &f.Tokens[i]
		switch {
		case t.Sym.Opens():
			open = append(open, Index(i))
		case !t.Sym.Closes():
		case len(open) == 0 || f.Sym(open[len(open)-1])-LParen != t.Sym-RParen:
			t.Sym = Stray
		default:
			t.partner, open = open[len(open)-1], open[:len(open)-1]
			f.Tokens[t.partner].partner = Index(i)
		}
	}
	for _, i := range open {
		f.Tokens[i].Sym = Stray
	}
}
