package sema

// This file finds the functions that give a label, for messages that say what to do.

import (
	"maps"
	"slices"
	"strings"

	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/outline"
)

// Giver is a function whose return or ensures annotation has some name.
type Giver struct {
	Name string
	By   *annot.Directive
	// Contract is nil for a pack's function.
	Contract *Contract
}

// Givers lists the functions that give a name: the user's first, then the packs'.
func (p *Program) Givers(name string) []Giver {
	if p.givers == nil {
		p.givers = map[string][]Giver{}
		p.findGivers()
	}
	return p.givers[name]
}

func (p *Program) findGivers() {
	add := func(g Giver) {
		if g.By.Kind != annot.Return && g.By.Kind != annot.Ensures {
			return
		}
		for name := range g.By.Policy.Names().All() {
			if known := p.givers[name]; len(known) == 0 || known[len(known)-1].Name != g.Name {
				p.givers[name] = append(known, g)
			}
		}
	}
	for _, line := range p.Lines {
		for _, subject := range line.Subjects {
			if f := p.Global(p.File.Lookup(subject)); f != nil && f.Class == Func {
				add(Giver{f.Name, line.Directive, p.ContractOf(f)})
			}
		}
	}
	for _, pack := range p.packs {
		for _, target := range slices.Sorted(slices.Values(pack.Targets())) {
			if sym := p.File.Lookup(target); sym != lex.EOF && len(p.Outline.Declaring(outline.Ordinary(sym))) > 0 {
				for _, d := range pack.For(target) {
					add(Giver{Name: target, By: d})
				}
			}
		}
	}
}

// PackFor names a pack that speaks of a function, whether or not it is in use.
func (p *Program) PackFor(function string) string {
	for _, name := range slices.Sorted(maps.Keys(p.texts.Packs)) {
		if strings.Contains(p.texts.Packs[name], "for("+function+")") {
			return name
		}
	}
	return ""
}
