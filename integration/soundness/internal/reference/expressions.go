package reference

// This file writes expressions whose policy is known, and declares what they need.

import "slices"

// expression is C text, with what the rules need to know of it.
type expression struct {
	text string
	value
}

// global declares a variable. In the declaration, @ stands for its name.
func (g *generator) global(p policy, declaration string) string {
	return g.declare(p.pragmas("requires") + "extern " + declaration + ";")
}

// place is an int that can be stored to, and has exactly this policy.
func (g *generator) place(p policy) string {
	requires := p.pragmas("requires")
	switch g.IntN(12) {
	case 0:
		return "(*" + g.pointerTo(p) + ")"
	case 1:
		return g.pointerTo(p) + "[1]"
	case 2:
		return g.global(p, "int @[2][3]") + "[1][2]"
	case 3:
		return g.global(p, "struct pair @") + g.pick(".low", ".row[1]", ".far[0]", ".next->low")
	case 4:
		return g.global(p, "struct pair *@") + g.pick("->low", "[1].high", "->far[1]")
	case 5:
		return g.declare(p.pragmas("requires {low, far}")+"extern struct pair @;") + g.pick(".low", ".far[0]")
	case 6:
		return g.declare("extern struct { int before;\n"+requires+"int member; } @[2];") + "[1].member"
	case 7:
		return g.declare("extern " + g.declare(requires+"typedef int @;") + " @;")
	case 8:
		return g.declare("extern struct "+g.declare(requires+"struct @ { int member; };")+" *@;") + "->member"
	case 9:
		return g.neighbour(p)
	}
	return g.global(p, "int @")
}

// neighbour is a member beside a labelled one. That label is its own in a union, and not in a struct.
func (g *generator) neighbour(p policy) string {
	switch {
	case len(p) > 1 || p[0].endorsed != 0:
		return g.global(p, "union { int one; char other; } @") + ".one"
	case p[0].secrecy != 0:
		return g.declare("extern union {\n"+p.pragmas("requires")+"char labelled; int beside; } @;") + ".beside"
	case g.chance(2):
		return g.declare(policy{g.secret()}.pragmas("requires {high}")+"extern struct pair @;") + ".low"
	}
	return g.declare("extern struct {\n"+policy{g.secret()}.pragmas("requires")+"int labelled; int beside; } @;") + ".beside"
}

// pointerTo is an `int *` to data with this policy.
func (g *generator) pointerTo(p policy) string {
	switch g.IntN(9) {
	case 0, 1:
		return "(&" + g.place(p) + ")"
	case 2:
		return "(" + g.pointerTo(p) + " + 1)"
	case 3:
		return g.global(p, "int @[4]")
	case 4:
		return "(*" + g.global(p, "int **@") + ")"
	case 5:
		return g.global(p, "struct pair @") + g.pick(".far", ".row")
	case 6:
		return "((int *)" + g.global(p, "void *@") + ")"
	}
	return g.global(p, "int *@")
}

// operand is an int if it is to be copied, and else a pointer. Nothing within it is refused.
func (g *generator) operand(how access) expression {
	switch roll := g.IntN(12); {
	case roll == 0 && how == copies:
		return expression{g.pick("7", "'a'", "RED", "(int)sizeof "+g.place(g.anyPolicy()), "(1 << 4) - 1"), value{policy: plain(), constant: true}}
	case roll == 0:
		return expression{g.pick("0", "(void *)0"), value{policy: plain(), constant: true}}
	case roll == 1 && how == copies:
		address := g.pointerTo(g.anyPolicy())
		return expression{"(int)(" + address + g.pick(" == ", " - ", " < ") + g.pointerTo(g.anyPolicy()) + ")", value{policy: plain()}}
	case roll < 4:
		p := g.anyPolicy()
		return expression{g.declare(p.pragmas("return")+resultType(how)+" @(void);") + "()", value{policy: p, returned: how != copies}}
	case roll < 7 && g.stages != nil:
		if result, verdict := g.stepFrom(g.operand(how), how); verdict == Allowed {
			return result
		}
	}
	p := g.anyPolicy()
	if how == copies {
		return expression{g.place(p), value{policy: p}}
	}
	return expression{g.pointerTo(p), value{policy: p}}
}

// stepFrom calls a step, which more often than not is the one that is due.
func (g *generator) stepFrom(argument expression, how access) (expression, Verdict) {
	at := slices.Index(g.stages, argument.policy[0])
	if at < 0 || g.chance(5) {
		at = g.IntN(len(g.stages))
	}
	from, to := g.stages[at], g.stages[(at+1)%len(g.stages)]
	if g.chance(5) {
		to = g.stages[(at+2)%len(g.stages)]
	}
	s := signature{parameter{choices: []policy{{from}}}, policy{to}}
	name := g.declare(s.pragmas() + resultType(how) + " @(" + how.cType() + ");")
	p, verdict := step(argument.value, from, to, how)
	return expression{name + "(" + argument.text + ")", value{policy: p, returned: how != copies}}, verdict
}

func (how access) cType() string { return []string{"int", "const int *", "int *"}[how] }

func resultType(how access) string {
	if how == copies {
		return "int"
	}
	return "int *"
}
