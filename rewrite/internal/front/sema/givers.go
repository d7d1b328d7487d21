package sema

// This file finds the functions that give a label, for messages that say what to do.

import (
	"maps"
	"slices"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/outline"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// Giver is a function whose return or ensures annotation has some name.
type Giver struct {
	Name string
	By   *annot.Directive
	// Func is nil for a pack's function.
	Func *Object
}

// Givers lists the functions that give a name: the user's first, then the packs'.
func (p *Program) Givers() []Giver {
	var givers []Giver
	add := func(g Giver) {
		if (g.By.Kind == annot.Return || g.By.Kind == annot.Ensures) && !g.By.Policy.Plain() {
			givers = append(givers, g)
		}
	}
	for _, line := range p.Lines {
		for _, subject := range line.Subjects {
			if f := p.Global(p.File.Lookup(subject)); f != nil && f.Class == Func {
				add(Giver{f.Name, line.Directive, f})
			}
		}
	}
	for _, pack := range p.packs {
		for _, target := range pack.Saying(annot.Return, annot.Ensures) {
			if sym := p.File.Lookup(target); sym != lex.EOF && len(p.Outline.Declaring(outline.Ordinary(sym))) > 0 {
				for _, d := range pack.For(target) {
					add(Giver{Name: target, By: d})
				}
			}
		}
	}
	return givers
}

// UsesPack says whether any pack is switched on.
func (a *Annotations) UsesPack() bool { return len(a.packs) > 0 }

// PackFor names a pack that speaks of a function, whether or not it is in use.
func (a *Annotations) PackFor(function string) string {
	if !strings.Contains(function, "_") && strings.ToLower(function) == function {
		return "" // a library that has a pack gives its names a prefix
	}
	for _, pack := range a.packs {
		if pack.Has(function) {
			return pack.Name()
		}
	}
	for _, pack := range a.packsOfLibraries() {
		if pack.Has(function) {
			return pack.Name()
		}
	}
	return ""
}

func (a *Annotations) packsOfLibraries() []*annot.Library {
	if a.allPacks != nil {
		return a.allPacks
	}
	const everyOption = ^annot.Options(0)
	for _, name := range slices.Sorted(maps.Keys(a.texts.Packs)) {
		if text := a.texts.Packs[name]; !NamesSources(text) {
			a.allPacks = append(a.allPacks, library.Pack(name, text).Under(everyOption))
		}
	}
	return a.allPacks
}
