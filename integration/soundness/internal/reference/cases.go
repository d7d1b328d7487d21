package reference

// This file writes the cases: a few declarations, and one flow to judge.

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Prologue must come before the cases of a file.
const Prologue = "enum { RED };\nstruct pair { int low, high, row[2], *far; struct pair *next; };\n"

// Case is C whose last line gets the verdict. All its other lines are allowed.
type Case struct {
	Text    string
	Verdict Verdict
}

type generator struct {
	*rand.Rand
	prefix string
	serial int
	text   strings.Builder
	// stages is the sequence that the policies are cut from, or nil in a case with no sequence.
	stages policy
	used   []policy
}

// Generate writes a case whose names start with prefix.
func Generate(r *rand.Rand, prefix string) Case {
	g := &generator{Rand: r, prefix: prefix}
	kinds := []func(access) Verdict{g.assignment, g.initialisation, g.call}
	if g.chance(3) {
		g.stages = g.newStages()
		kinds = append(kinds, g.stepCall, g.stepIntoLocal, g.pendingUse)
	} else {
		kinds = append(kinds, g.call, g.looseCall, g.returning, g.trustedBody, g.functionPointer, g.wholeStruct)
	}
	verdict := kinds[g.IntN(len(kinds))]([]access{copies, copies, reads, writes}[g.IntN(4)])
	return Case{g.text.String(), verdict}
}

func (g *generator) chance(oneIn int) bool { return g.IntN(oneIn) == 0 }

func (g *generator) pick(texts ...string) string { return texts[g.IntN(len(texts))] }

// declare writes a declaration with a new name in place of @, and gives the name.
func (g *generator) declare(text string) string {
	g.serial++
	name := fmt.Sprint(g.prefix, "_", g.serial)
	g.text.WriteString(strings.ReplaceAll(text, "@", name) + "\n")
	return name
}

func (g *generator) statement(text string) { g.declare("void @(void) {\n" + text + " }") }

func (g *generator) assignment(how access) Verdict {
	v, p := g.operand(how), g.anyPolicy()
	switch {
	case how == copies:
		g.statement(g.place(p) + " = " + v.text + ";")
	case g.chance(3):
		g.statement(g.global(p, how.cType()+"*@") + "[1] = " + v.text + ";")
	default:
		g.statement(g.global(p, g.pick(how.cType(), strings.Replace(how.cType(), "int", "void", 1))+"@") + " = " + v.text + ";")
	}
	return store(v.value, p, how, false)
}

func (g *generator) initialisation(how access) Verdict {
	v, p := g.operand(how), g.anyPolicy()
	form := g.pick("%s local[2] = {0, %s};", "struct { %s a; } local = {%s};", "struct { %s a[2]; } local = {.a[1] = %s};")
	verdict := store(v.value, p, how, true)
	// A plain local that is given a step's result takes it on, which stepIntoLocal covers.
	if g.chance(2) && (g.stages == nil || p.names() != 0) {
		form, verdict = "%s local = %s;", initialiseLocal(v.value, p, how)
	}
	g.statement(p.pragmas("requires") + fmt.Sprintf(form, how.cType(), v.text))
	return verdict
}

// callee declares something to call with one argument, and gives the text of the call.
func (g *generator) callee(p parameter, how access, argument string) string {
	switch typ := how.cType(); g.IntN(5) {
	case 0:
		return g.declare(p.pragma("1")+"extern void (*@)("+typ+");") + "(" + argument + ");"
	case 1:
		return g.declare("extern struct {\n"+p.pragma("1")+"void (*hook)("+typ+"); } *@;") + "->hook(" + argument + ");"
	case 2:
		return g.declare(p.pragma("second")+"void @(int first, "+typ+" second);") + "(0, " + argument + ");"
	default:
		return g.declare(p.pragma("1")+"void @("+typ+");") + "(" + argument + ");"
	}
}

func (g *generator) call(how access) Verdict {
	v, p := g.operand(how), g.anyParameter()
	g.statement(g.callee(p, how, v.text))
	return pass(v.value, p, how)
}

// looseCall passes to `...` or to a function with no prototype, which only read.
func (g *generator) looseCall(how access) Verdict {
	v, p := g.operand(how), parameter{}
	if g.chance(3) {
		g.statement(g.declare("void @();") + "(" + v.text + ");")
	} else {
		p = g.anyParameter()
		g.statement(g.declare(p.pragma("...")+"void @(int, ...);") + "(0, " + v.text + ");")
	}
	return pass(v.value, p, min(how, reads))
}

func (g *generator) returning(how access) Verdict {
	v, p := g.operand(how), g.anyPolicy()
	g.declare(p.pragmas("return") + how.cType() + " @(void) { return " + v.text + "; }")
	if p.names() == 0 {
		return store(v.value, p, how, false)
	}
	return give(v.value, p.names())
}

// trustedBody uses a parameter inside the function that is trusted with it.
func (g *generator) trustedBody(how access) Verdict {
	own := policy{g.named(1 << g.IntN(2))}
	// A name that is carried where it is wanted, and dropped elsewhere, acts as an endorsement.
	v := value{policy: policy{{endorsed: own.names()}}}
	head := parameter{choices: []policy{own}}.pragma("1")
	signature := " @(" + how.cType() + " own) { "
	switch p := g.anyPolicy(); {
	case g.chance(2):
		callee := g.anyParameter()
		g.declare(head + "void" + signature + g.callee(callee, min(how, reads), "own") + " }")
		return pass(v, callee, min(how, reads))
	case g.chance(2) || p.names() == 0:
		g.declare(head + "void" + signature + g.place(p) + " = " + []string{"own", "*own", "own[1]"}[how] + "; }")
		return store(v, p, copies, false)
	default:
		other := g.operand(copies)
		g.declare(head + p.pragmas("return") + "int" + signature + "return " + other.text + "; }")
		return give(other.value, own.names()|p.names())
	}
}

func (g *generator) functionPointer(how access) Verdict {
	pointer, function := signature{g.anyParameter(), g.anyPolicy()}, signature{g.anyParameter(), g.anyPolicy()}
	if g.chance(2) {
		function.result = pointer.result
	}
	parameters := "(" + how.cType() + ")"
	name := g.pick("", "&") + g.declare(function.pragmas()+"int @"+parameters+";")
	switch g.IntN(3) {
	case 0:
		g.statement(g.declare(pointer.pragmas()+"extern int (*@)"+parameters+";") + " = " + name + ";")
	case 1:
		g.statement(g.declare(pointer.pragmas()+"typedef int (*@)"+parameters+";") + " local = " + name + ";")
	default:
		g.statement(g.declare("extern struct {\n"+pointer.pragmas()+"int (*hook)"+parameters+"; } @;") + ".hook = " + name + ";")
	}
	return point(pointer, function, how)
}

// wholeStruct moves a struct of which some members are labelled.
func (g *generator) wholeStruct(access) Verdict {
	first, second := g.secret(), g.secret()
	if g.chance(4) {
		from := g.declare(policy{first}.pragmas("requires {low}") + "extern struct pair @;")
		g.statement(fmt.Sprintf(g.pick("struct pair local = %s;", "const struct pair *local = &%s;"), from))
		return SecrecyLost
	}
	inner := "struct " + g.declare("struct @ { int open;\n"+policy{first}.pragmas("requires")+"int member; };")
	outer := "struct " + g.declare("struct @ { "+inner+" inner[2];\n"+policy{second}.pragmas("requires")+"int member; };")
	from := g.declare("extern " + outer + " @;")
	if g.chance(3) {
		g.statement(fmt.Sprintf(g.pick(outer+" local = %s;", outer+" *local = &%s;", g.declare("void @("+outer+" *);")+"(&%s);"), from))
		return Allowed
	}
	p := policy{{secrecy: g.anyLabel().secrecy}}
	g.statement(g.global(p, "const void *@") + " = " + g.pick("&", "(const char *)&") + from + ";")
	return store(value{policy: policy{{secrecy: first.secrecy | second.secrecy}}}, p, reads, false)
}

func (g *generator) stepCall(how access) Verdict {
	call, verdict := g.stepFrom(g.operand(how), how)
	g.statement(call.text + ";")
	return verdict
}

// stepIntoLocal passes a step's result on through a local that has no annotation.
func (g *generator) stepIntoLocal(how access) Verdict {
	source := expression{g.global(g.stages, resultType(how)+" @"), value{policy: g.stages}}
	result, verdict := g.stepFrom(source, how)
	if verdict != Allowed {
		g.statement(result.text + ";")
		return verdict
	}
	next, verdict := g.stepFrom(expression{"local", value{policy: result.policy}}, how)
	g.statement(resultType(how) + " local" + g.pick(" = ", "; local = ") + result.text + ";\n" + next.text + ";")
	return verdict
}

// pendingUse branches on a value, or computes with it.
func (g *generator) pendingUse(access) Verdict {
	v := g.operand(copies)
	if g.chance(2) {
		g.statement(g.pick("if (", "while (", "switch (") + v.text + ") {}")
		return Allowed
	}
	g.statement("(void)(" + v.text + g.pick(" + 1", " * 2", " >> 1") + ");")
	if v.policy.pending() {
		return StepsLeft
	}
	return Allowed
}
