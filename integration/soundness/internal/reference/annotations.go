package reference

// This file picks policies at random, and writes them as annotations.

import (
	"slices"
	"strings"
)

// labelNames has the one-letter name of each bit.
const labelNames = "ABCD"

// anyLabel favours few names, so that two labels often fit.
func (g *generator) anyLabel() label {
	some := func() names { return []names{0, 0, 0, 1, 1, 2, 3}[g.IntN(7)] }
	return label{some(), some()}
}

func (g *generator) secret() label { return label{secrecy: names(1 + g.IntN(3))} }

// named is a label of one name, which is all that one annotation can say.
func (g *generator) named(name names) label {
	return []label{{name, 0}, {name, 0}, {0, name}, {name, name}}[g.IntN(4)]
}

// newStages is the case's sequence. A name has the same kind wherever it stands in it.
func (g *generator) newStages() policy {
	var stages policy
	for _, bit := range g.Perm(len(labelNames)) {
		stages = append(stages, g.named(1<<bit))
	}
	return stages
}

// anyPolicy is often one that the case has used before.
func (g *generator) anyPolicy() policy {
	p := policy{g.anyLabel()}
	switch {
	case len(g.used) > 0 && g.chance(3):
		return g.used[g.IntN(len(g.used))]
	case g.stages != nil && g.chance(5):
		p = plain()
	case g.stages != nil:
		from := g.IntN(len(g.stages) - 1)
		p = g.stages[from : from+1+g.IntN(len(g.stages)-from)]
	}
	g.used = append(g.used, p)
	return p
}

func (g *generator) anyParameter() parameter {
	switch g.IntN(10) {
	case 0:
		return parameter{}
	case 1:
		return parameter{any: true}
	}
	if g.stages != nil {
		if p := g.anyPolicy(); p.names() != 0 {
			return parameter{choices: []policy{p}}
		}
		return parameter{}
	}
	p := parameter{plain: g.chance(4), constant: g.chance(8), choices: []policy{{g.named(1 << g.IntN(2))}}}
	if other := (policy{g.named(1 << g.IntN(2))}); g.chance(2) && !slices.Equal(other, p.choices[0]) {
		p.choices = append(p.choices, other)
	}
	return p
}

// words spells a label, as one word for each name.
func (l label) words() (words []string) {
	for i, name := range labelNames {
		switch bit := names(1 << i); {
		case bit.within(l.secrecy & l.endorsed):
			words = append(words, string(name)+":(secrecy, integrity)")
		case bit.within(l.secrecy):
			words = append(words, string(name)+":secrecy")
		case bit.within(l.endorsed):
			words = append(words, string(name)+":integrity")
		}
	}
	return words
}

func (p policy) String() string {
	var words []string
	for _, l := range p {
		words = append(words, l.words()...)
	}
	return strings.Join(words, " then ")
}

// pragmas is the lines that give a policy. A label of several names takes a stack of them.
func (p policy) pragmas(directive string) (text string) {
	lines := p[0].words()
	if len(p) > 1 {
		lines = []string{p.String()}
	}
	for _, line := range lines {
		text += "#pragma " + directive + " " + line + "\n"
	}
	return text
}

func (p parameter) pragma(which string) string {
	var words []string
	for _, choice := range p.choices {
		words = append(words, choice.String())
	}
	for i, has := range []bool{p.plain, p.constant, p.any} {
		if has {
			words = append(words, []string{"plain", "constant", "any"}[i])
		}
	}
	if len(words) == 0 {
		return ""
	}
	return "#pragma param(" + which + ") " + strings.Join(words, " or ") + "\n"
}

func (s signature) pragmas() string { return s.parameter.pragma("1") + s.result.pragmas("return") }
