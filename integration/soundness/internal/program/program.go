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

// File is one of the files of a program.
type File int

// The header is included by the three others. A program of one file has only the last.
const (
	Header File = iota
	First
	Second
	Last
)

// Line is one line of C.
type Line struct {
	Text string
	Role Role
	File File
}

// generator writes one program.
type generator struct {
	*rand.Rand
	name    string
	grammar grammar
	lines   []Line
	// whole says that the program has several files, and file is the current one.
	whole bool
	file  File
	// serial numbers the loop counters and labels.
	serial int
}

// Generate writes the function `void name(void)`, after its helpers. With whole they lie in other files.
func Generate(r *rand.Rand, name string, whole bool) []Line {
	g := &generator{Rand: r, name: name, whole: whole, file: Last, grammar: grammar{
		"function":    {"@_leaf"},
		"call":        {"$function$($arguments$)", "$function$($arguments$)", "fp($arguments$)", "hooks.call[$index$ & 1]($arguments$)"},
		"pointercall": {"q"},
		"paircall":    {"r"},
	}}
	g.learn(expressions(), pointers(), statements(), buffers())
	g.define("u @_leaf(PARAMETERS)", "")
	g.add(Structure, "return ox + 1;\n}")
	g.define("const char *@_format(u n)", "")
	g.add(Structure, "static char room[16];\nsnprintf(room, sizeof room, \"%u\", n);\nreturn room;\n}")
	if whole {
		g.learn(wholeForms(), idioms())
		g.startWhole()
	}
	g.thin()
	for i := range g.IntN(4) {
		g.helper(fmt.Sprintf("@_helper%d", i))
	}
	if g.file = Last; whole { // a helper that called the hook could be calling itself
		g.learn(grammar{"call": {"@_hook($arguments$)"}})
	}
	g.entry()
	return g.lines
}

func (g *generator) learn(parts ...grammar) {
	for _, part := range parts {
		for symbol, forms := range part {
			g.grammar[symbol] = append(g.grammar[symbol], forms...)
		}
	}
}

// define starts a function, after its annotations.
func (g *generator) define(prototype, annotations string) {
	if !g.whole {
		g.add(Structure, annotations+"static "+prototype+" {")
		return
	}
	g.addTo(Header, Structure, annotations+prototype+";")
	g.file = First + File(g.IntN(2))
	g.add(Structure, prototype+" {")
}

// thin drops some forms. With all of them, aliases soon spread the secret to every variable.
func (g *generator) thin() {
	for _, symbol := range slices.Sorted(maps.Keys(g.grammar)) {
		forms := g.grammar[symbol]
		if symbol != "atom" && symbol != "call" {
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

func (g *generator) add(role Role, form string) { g.addTo(g.file, role, form) }

func (g *generator) addTo(file File, role Role, form string) {
	for text := range strings.SplitSeq(g.expand(form, 2+g.IntN(4)), "\n") {
		g.lines = append(g.lines, Line{strings.ReplaceAll(text, "@", g.name), role, file})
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
	var annotations string
	if kind.typ == "u" && g.IntN(5) == 0 {
		annotations = "#pragma param(1) Key:secrecy or plain\n#pragma return Key:secrecy\n"
	}
	g.define(kind.typ+" "+name+"(PARAMETERS)", annotations)
	g.body("return "+kind.result+";", 1+g.IntN(3))
	if g.IntN(3) == 0 {
		g.add(Statement, "if (depth) return "+name+"($value$, $outer$, os, opp, depth - 1);")
	}
	g.add(Structure, "return "+kind.result+";\n}")
	if g.whole { // a helper that nothing named would be an entry, and could return no secret
		g.addTo(Last, Structure, "void *"+name+"_named = "+name+";")
	}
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
	if g.whole {
		g.add(Probe, "out(@_word);\nout(*@_pointer);\nout(*@_box->p);\nout(made->n);\nout(made->in.a);\nout(@_box->in.b);\nout_bytes(@_line, 16);")
		for _, probe := range idiomProbes() {
			g.add(Probe, "out("+probe+");")
		}
	}
	g.add(Structure, "}")
}

func (g *generator) body(exit string, length int) {
	g.add(Structure, locals+"\nhelper *fp = "+g.name+"_leaf;\nstruct { helper *call[2]; } hooks = {{fp, fp}};")
	if g.whole {
		g.add(Structure, wholeLocals+"\n"+idiomLocals)
	}
	if g.IntN(2) == 0 {
		g.add(Statement, "$word$ = key;")
	}
	g.block([]string{exit}, length, 2)
}
