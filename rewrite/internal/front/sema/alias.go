package sema

// This file finds two names of a unit for one symbol. Each of them gets the annotations of the other.

import (
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/outline"
	"flowcc/rewrite/internal/ir"
)

// synonym says that two names stand for one symbol.
type synonym struct{ name, of lex.Sym }

func (p *Program) synonyms() []synonym {
	var found []synonym
	// first has the first name of each symbol, which need not be a name in C itself.
	first := map[string]lex.Sym{}
	for _, second := range p.Outline.Symbols().SecondNames {
		name := p.File.Lookup(second.Name)
		// glibc's labels name large-file variants, which are other functions.
		if name == lex.EOF || second.System || second.Kind == ir.Ifunc {
			continue
		}
		for _, other := range []lex.Sym{p.File.Lookup(second.Target), first[second.Target]} {
			if other != lex.EOF && other != name {
				found = append(found, synonym{name, other})
			}
		}
		if first[second.Target] == lex.EOF {
			first[second.Target] = name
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
			if own, other := outline.Ordinary(s.name), outline.Ordinary(s.of); r.Hot(own) != r.Hot(other) {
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
			a, b := p.Global(s.name), p.Global(s.of)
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
