package sema

// This file finds two names for one symbol, made by an alias attribute or an
// asm label. Each of them gets the annotations of the other.

import (
	"bytes"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/outline"
)

// synonym says that the declarator at a token is another name for a symbol.
type synonym struct {
	unit *outline.Unit
	at   lex.Index
	of   lex.Sym
}

func (p *Program) synonyms() []synonym {
	f := p.File
	var found []synonym
	add := func(near lex.Index, literal []byte) {
		u, of := p.Outline.UnitAt(near), f.Lookup(string(bytes.Trim(literal, `"`)))
		if of == lex.EOF || u == nil || u.Body != lex.None || len(u.Declarators) == 0 {
			return
		}
		at := u.Declarators[0]
		for _, d := range u.Declarators {
			if d <= near {
				at = d
			}
		}
		found = append(found, synonym{u, at, of})
	}
	for _, a := range f.Attributes {
		if (a.Name == "alias" || a.Name == "weakref") && len(a.Tokens) >= 4 {
			t := a.Tokens[len(a.Tokens)-2]
			add(a.Before, f.Text[t.Off:t.End])
		}
	}
	for i := range f.End() {
		if f.Tokens[i].Sym == lex.Asm && f.Sym(i+1) == lex.LParen {
			// glibc's labels name large-file variants, which are other functions.
			if _, system := f.Source(i); !system {
				add(i, f.Bytes(f.Partner(i+1)-1))
			}
		}
	}
	return found
}

// spreadThrough spreads the reach, also from one name of a symbol to the other.
func spreadThrough(r *outline.Reach, synonyms []synonym) {
	for again := true; again; {
		r.Spread()
		again = false
		for _, s := range synonyms {
			if own, other := outline.Ordinary(r.File.Sym(s.at)), outline.Ordinary(s.of); r.Hot(own) != r.Hot(other) {
				r.Heat(own)
				r.Heat(other)
				again = true
			}
		}
	}
}

func (p *Program) shareNotes(synonyms []synonym) {
	for range 2 { // the second round reaches the earlier names of a symbol with three
		for _, s := range synonyms {
			a, b := p.Global(p.File.Sym(s.at)), p.Global(s.of)
			switch {
			case a == nil || b == nil || isCallable(a.Type) != isCallable(b.Type):
			case a.Notes.First() == nil:
				a.Notes.stack(b.Notes)
			case b.Notes.First() == nil:
				b.Notes.stack(a.Notes)
			}
		}
	}
}

func isCallable(t *Type) bool { return t.End().Kind == Function }
