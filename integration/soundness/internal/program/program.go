// Package program generates well-defined C programs over the secret and plain data of testdata/world.h.
package program

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
)

// Role says what becomes of a program without a line.
type Role int

const (
	// Structure cannot be taken out.
	Structure Role = iota
	// Statement can be taken out.
	Statement
	// Probe prints a local at the program's end, and can be taken out.
	Probe
)

// Line is one line of C.
type Line struct {
	Text string
	Role Role
}

// generator writes one program.
type generator struct {
	*rand.Rand
	name    string
	grammar grammar
	lines   []Line
	// serial numbers the loop counters and labels.
	serial int
}

// Generate writes the function `void name(void)`, after its helpers.
func Generate(r *rand.Rand, name string) []Line {
	g := &generator{Rand: r, name: name, grammar: grammar{}}
	for _, part := range []grammar{expressions(), pointers(), statements()} {
		maps.Copy(g.grammar, part)
	}
	g.thin()
	g.add(Structure, "static u "+name+"_leaf(PARAMETERS) { return ox + 1; }")
	g.grammar["function"] = []string{name + "_leaf"}
	g.grammar["call"] = []string{"$function$($arguments$)", "$function$($arguments$)", "fp($arguments$)", "hooks.call[$index$ & 1]($arguments$)"}
	g.grammar["pointercall"], g.grammar["paircall"] = []string{"q"}, []string{"r"}
	for i := range g.IntN(4) {
		g.helper(fmt.Sprintf("%s_helper%d", name, i))
	}
	g.entry()
	return g.lines
}

// thin drops some forms. With all of them, aliases soon spread the secret to every variable.
func (g *generator) thin() {
	for _, symbol := range slices.Sorted(maps.Keys(g.grammar)) {
		forms := g.grammar[symbol]
		if symbol != "atom" {
			g.grammar[symbol] = append(forms[:1], slices.DeleteFunc(forms[1:], func(string) bool { return g.IntN(2) == 0 })...)
		}
	}
}

// expand replaces the symbols of a form. Below the given depth it takes the shortest way to an end.
func (g *generator) expand(form string, depth int) string {
	parts := strings.Split(form, "$")
	for i := 1; i < len(parts); i += 2 {
		forms := g.grammar[parts[i]]
		chosen := forms[g.IntN(len(forms))]
		if depth <= 0 && strings.Contains(chosen, "$") {
			chosen = forms[0]
		}
		parts[i] = g.expand(chosen, depth-1)
	}
	return strings.Join(parts, "")
}

func (g *generator) add(role Role, form string) {
	for text := range strings.SplitSeq(g.expand(form, 2+g.IntN(4)), "\n") {
		g.lines = append(g.lines, Line{text, role})
	}
}

// helper writes a function that later ones may call, and that may call itself.
func (g *generator) helper(name string) {
	kinds := []struct{ typ, result, symbol, use string }{
		{"u", "$value$", "function", name},
		{"u", "$value$", "function", name},
		{"u *", "$outer$", "pointercall", name + "($arguments$)"},
		{"struct pair", "$pairvalue$", "paircall", name + "($arguments$)"},
	}
	kind := kinds[g.IntN(len(kinds))]
	// An annotated pointer's own address is plain by definition, so only words are annotated.
	if kind.typ == "u" && g.IntN(5) == 0 {
		g.add(Structure, "#pragma param(1) Key:secrecy or plain\n#pragma return Key:secrecy")
	}
	g.add(Structure, "static "+kind.typ+" "+name+"(PARAMETERS) {")
	g.body("return "+kind.result+";", 1+g.IntN(3))
	if g.IntN(3) == 0 {
		g.add(Statement, "if (depth) return "+name+"($value$, $outer$, os, opp, depth - 1);")
	}
	g.add(Structure, "return "+kind.result+";\n}")
	g.grammar[kind.symbol] = append(g.grammar[kind.symbol], kind.use, kind.use, kind.use)
}

func (g *generator) entry() {
	g.add(Structure, "void "+g.name+`(void) {
u ox = pubs[0], outer = 3, *const op = &outer, *outer_pointer = op, **const opp = &outer_pointer;
struct pair outer_pair = {5, 6}, *const os = &outer_pair;`)
	g.body("return;", 3+g.IntN(6))
	for _, probe := range probes() {
		g.add(Probe, "out("+probe+");")
	}
	g.add(Structure, "}")
}

func (g *generator) body(exit string, length int) {
	g.add(Structure, locals+"\nhelper *fp = "+g.name+"_leaf;\nstruct { helper *call[2]; } hooks = {{fp, fp}};")
	if g.IntN(2) == 0 {
		g.add(Statement, "$word$ = key;")
	}
	g.block([]string{exit}, length, 2)
}
