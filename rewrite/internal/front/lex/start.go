package lex

// This file finds where an annotation has to stand: at the first token of a statement or of a declaration.

import "sort"

// StatementAround gives the start of the innermost statement that holds a token, in the top-level declaration within.
// A condition belongs to its if, switch, for, while or do, and a body does not.
func (f *File) StatementAround(within Span, token Index) Index {
	if f.Sym(within.Last) != RBrace || token < f.Partner(within.Last) {
		return within.First
	}
	for brace := f.Partner(within.Last); ; {
		heads := f.headsIn(brace, within.Last)
		h := heads[sort.Search(len(heads)-1, func(i int) bool { return token < heads[i].next })]
		if f.Sym(h.statement) != LBrace || token <= h.statement || token >= h.next {
			return h.statement
		}
		brace = h.statement
	}
}

// head is what afterHead skips: the start of the statement that it belongs to, and the token after it.
type head struct{ statement, next Index }

// headsIn lists those of a block, in a declaration that ends at last. They are kept, since a long block may have an error in each statement.
func (f *File) headsIn(brace, last Index) []head {
	if heads := f.heads[brace]; heads != nil {
		return heads
	}
	var heads []head
	// loops has the start of each do whose while is yet to come.
	var loops []Index
	for start := brace + 1; heads == nil || start <= f.Partner(brace) && start < last; start = heads[len(heads)-1].next {
		h := head{start, f.afterHead(start)}
		switch sym := f.Sym(start); {
		case sym == Do:
			loops = append(loops, start)
		case sym == While && f.Sym(h.next) == Semi && len(loops) > 0:
			h.statement, loops = loops[len(loops)-1], loops[:len(loops)-1]
		}
		heads = append(heads, h)
	}
	if f.heads == nil {
		f.heads = map[Index][]head{}
	}
	f.heads[brace] = heads
	return heads
}

// afterHead skips a block, a simple statement, or the part of any other that comes before its body.
func (f *File) afterHead(start Index) Index {
	switch sym := f.Sym(start); {
	case sym == If, sym == Switch, sym == For, sym == While:
		return f.Skip(start + 1)
	case sym == Else, sym == Do, sym == LBrace:
		return f.Skip(start)
	case sym == Case, sym == Default, sym.IsName() && f.Sym(start+1) == Colon:
		return f.after(start, Colon)
	}
	return f.after(start, Semi)
}

func (f *File) after(i Index, sym Sym) Index {
	for i < f.End() && f.Sym(i) != sym {
		i = f.Skip(i)
	}
	return f.Skip(i)
}

// DeclarationOf gives the start of the declaration, or of the parameter, that declares the name at a token.
func (f *File) DeclarationOf(name Index) Index {
	// comma is the nearest one, which ends the parameter before, if this is one.
	comma := None
	for i := name - 1; i >= f.first; i-- {
		switch sym := f.Sym(i); {
		case sym == RParen, sym == RBracket, sym == RBrace && f.isInDeclaration(f.Partner(i)):
			i = min(i, f.Partner(i))
		case sym == Comma && comma == None:
			comma = i
		case sym == LParen && f.Sym(i+1) == Star: // void (*name)(int)
		case sym == LParen && f.Sym(i-1) == For:
			return i - 1
		case sym == LParen:
			return max(i, comma) + 1
		case sym == Semi, sym == LBrace, sym == RBrace:
			return i + 1
		}
	}
	return f.first
}

// isInDeclaration says whether a brace opens the members of a struct, or an initialiser.
func (f *File) isInDeclaration(brace Index) bool {
	before := f.Sym(brace - 1)
	return before == Assign || before.IsTag() || before.IsName() && f.Sym(brace-2).IsTag()
}
