// Package tangle generates C that leads an analysis in circles: structs that point to each other, callbacks
// that take and return callbacks, and functions that call each other on the members of their arguments.
// The programs are only checked, and never run.
package tangle

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Library is what a program uses of a pack.
type Library struct {
	Pack, Header string
	// Context is the type of a member, and Calls are statements in which @ stands for a struct that has one.
	Context string
	Calls   []string
}

// Leak is the last line of every program, and must be refused.
const Leak = "void leak(void) { puts(key); }"

// links is how many pointers to structs each struct has, and how many callbacks.
const links = 3

type generator struct {
	*rand.Rand
	strings.Builder
	library Library
	// next has, by struct, the structs that its pointers lead to, and hooks the types of its callbacks.
	next, hooks [][links]int
	// takes has, by type of callback, the struct that it takes. All but the first also take and return an earlier type.
	takes, earlier []int
}

// Generate writes one file.
func Generate(r *rand.Rand, library Library) string {
	g := &generator{Rand: r, library: library}
	g.line("#pragma flowcc enable_all(program)\n#pragma flowcc use(%s)", library.Pack)
	g.line("#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <%s>", library.Header)
	g.line("#pragma requires Key:secrecy\nchar key[16];")
	structs := 1 + g.IntN(6)
	g.callbackTypes(structs)
	g.structs(structs)
	for s := range structs {
		g.line("void outside%[1]d(struct s%[1]d *);\nvoid walk%[1]d(struct s%[1]d *p, int n);", s)
	}
	for t := range g.takes {
		g.line("hook%[1]d_t handler%[1]d;", t)
	}
	for t, s := range g.takes {
		g.line("hook%[3]d_t *handler%[1]d(struct s%[2]d *p, hook%[3]d_t *given) {\nint n = 1;", t, s, g.earlier[t])
		g.statements(s)
		g.line("return given;\n}")
	}
	for s := range structs {
		g.line("void walk%[1]d(struct s%[1]d *p, int n) {", s)
		g.statements(s)
		g.line("}\nvoid entry%[1]d(struct s%[1]d *p) { struct s%[1]d copy = *p; walk%[1]d(&copy, 3); walk%[1]d(p, 4); }", s)
	}
	return g.String() + Leak + "\n"
}

func (g *generator) line(format string, args ...any) {
	g.WriteString(fmt.Sprintf(format, args...) + "\n")
}

func (g *generator) callbackTypes(structs int) {
	for s := range structs {
		g.line("struct s%d;", s)
	}
	types := 1 + g.IntN(4)
	g.line("typedef void hook%d_t(void *);", types)
	for t := range types {
		earlier := types
		if t > 0 {
			earlier = g.IntN(t)
		}
		g.takes, g.earlier = append(g.takes, g.IntN(structs)), append(g.earlier, earlier)
		g.line("typedef hook%[1]d_t *hook%[2]d_t(struct s%[3]d *, hook%[1]d_t *);", earlier, t, g.takes[t])
	}
}

func (g *generator) structs(count int) {
	g.next, g.hooks = make([][links]int, count), make([][links]int, count)
	for s := range count {
		g.line("struct s%d {\nchar text[16], *name;\nvoid *any;\n%s context;", s, g.library.Context)
		for i := range links {
			g.next[s][i], g.hooks[s][i] = g.IntN(count), g.IntN(len(g.takes))
			g.line("struct s%[2]d *next%[1]d;\nhook%[3]d_t *hook%[1]d;", i, g.next[s][i], g.hooks[s][i])
		}
		if s > 0 && g.IntN(2) == 0 {
			g.line("struct s%d left, right;", g.IntN(s))
		}
		g.line("};")
	}
}

// path goes from p, a pointer to one struct, to another.
func (g *generator) path(from int) (text string, to int) {
	text, to = "p", from
	for range g.IntN(3) {
		i := g.IntN(links)
		text, to = fmt.Sprintf("%s->next%d", text, i), g.next[to][i]
	}
	return text, to
}

func (g *generator) statements(own int) {
	for range 2 + g.IntN(6) {
		guards := []string{"", "", "if (n) ", "while (n--) "}
		g.line("%s%s", guards[g.IntN(len(guards))], g.statement(own))
	}
}

func (g *generator) statement(own int) string {
	object, s := g.path(own)
	other, o := g.path(own)
	i := g.IntN(links)
	hook, next := g.hooks[s][i], g.next[s][i]
	forms := []string{
		fmt.Sprintf("walk%d(@->next%d, n - 1);", next, i),
		fmt.Sprintf("walk%d(@->next%d, n - 1);", next, i),
		fmt.Sprintf("walk%d(@->any, n);", o),
		fmt.Sprintf("outside%d(@);", s),
		fmt.Sprintf("@->hook%d = handler%d;", i, hook),
		fmt.Sprintf("@->any = @->hook%d((void *)%s, @->any);", i, other),
		fmt.Sprintf("@->next%d = calloc(1, sizeof *p);", i),
		fmt.Sprintf("memcpy(@->any, %s, sizeof *p);", other),
		fmt.Sprintf("*(void **)((char *)@ + n) = %s;", other),
		fmt.Sprintf("@->name = %s->text;", other),
		"strcpy(@->text, key);",
		g.library.Calls[g.IntN(len(g.library.Calls))],
		g.library.Calls[g.IntN(len(g.library.Calls))],
	}
	if next == own {
		forms = append(forms, fmt.Sprintf("p = @->next%d;", i))
	}
	if s == o {
		forms = append(forms, fmt.Sprintf("*@ = *%s;", other))
	}
	return strings.ReplaceAll(forms[g.IntN(len(forms))], "@", object)
}
