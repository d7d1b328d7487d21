package flow

// This file evaluates conditions, and keeps the secrecy that decides whether
// the current code runs.

import (
	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/syntax"
)

// control is the secrecy of the conditions that code runs under. It stays empty
// unless the option implicit is on.
type control struct {
	secrecy policy.Set
	why     []*origin
}

func (a control) with(b control) control {
	if a.secrecy.Covers(b.secrecy) {
		return a
	}
	return control{a.secrecy.Union(b.secrecy), concat(a.why, b.why)}
}

// controlValue is all the secrecy that the current code runs under, the caller's too.
func (c *checker) controlValue() value {
	all := c.control.with(c.inst.context.control)
	return value{Value: policy.Value{Policy: policy.Secret(all.secrecy.Minus(c.escape.Declassify))}, origins: all.why}
}

// controlOf is what branching on a tested value adds.
func (c *checker) controlOf(test *value) control {
	if !c.inst.options.Has(annot.Implicit) {
		return control{}
	}
	return control{test.secrecy().Minus(c.escape.Declassify).Minus(c.frame.counts), test.origins}
}

// steerBy puts the code that follows under a condition, and gives the control
// to restore afterwards.
func (c *checker) steerBy(test value) control {
	before := c.control
	c.control = before.with(c.controlOf(&test))
	return before
}

func (c *checker) restoreControl(to control) { c.control = to }

// reach enters a point of the function: it runs under the branches that it depends on.
func (c *checker) reach(p point) {
	g := c.frame.graph
	if g == nil {
		return
	}
	if p.part != atEntry {
		c.control = control{}
	}
	for _, branch := range g.dependsOn[p] {
		c.control = c.control.with(c.inst.decisions[branch])
	}
}

// decide notes what the branch at a point depends on.
func (c *checker) decide(p point, test value) {
	if c.frame.graph == nil {
		return
	}
	before := c.inst.decisions[p]
	if after := before.with(c.control).with(c.controlOf(&test)); after.secrecy != before.secrecy {
		c.inst.decisions[p], c.changed = after, true
	}
}

// condition evaluates an expression that is branched on. It gives its value and
// the states in which it is true and false.
func (c *checker) condition(e syntax.Expr) (test value, yes, no state) {
	switch x := syntax.Unparen(e).(type) {
	case *syntax.Binary:
		if x.Op == lex.AndAnd || x.Op == lex.OrOr {
			return c.logical(x, true)
		}
	case *syntax.Unary:
		if x.Op == lex.Not {
			test, yes, no = c.condition(x.X)
			return test, no, yes
		}
	}
	return c.branch(e, c.expr(e))
}

// branch is condition for an expression that is evaluated already.
func (c *checker) branch(e syntax.Expr, v value) (test value, yes, no state) {
	test = tested(c.TypeOf(e), v)
	c.timed(e, test, byBranch)
	if c.frame.graph != nil && !test.Secrecy.Empty() {
		test.origins = hopFrom(origin{kind: branchHop, at: e.Base().Span}, test.Secrecy, test.origins)
	}
	c.doubt(e, c.frame.inLoopTest)
	yes, no = c.state, c.state
	if v.Constant {
		if holds, known := c.Truth(e); known && holds {
			no = no.killed()
		} else if known {
			yes = yes.killed()
		}
	}
	return test, yes, no
}

// logical is && or ||. Its right side is a branch only if the whole is.
func (c *checker) logical(e *syntax.Binary, branched bool) (test value, yes, no state) {
	left, goesOn, settled := c.condition(e.X)
	if e.Op == lex.OrOr {
		goesOn, settled = settled, goesOn
	}
	defer c.restoreControl(c.steerBy(left))
	c.state = goesOn
	var right value
	if branched {
		right, yes, no = c.condition(e.Y)
	} else {
		right = c.expr(e.Y)
		yes, no = c.state, c.state
	}
	if e.Op == lex.OrOr {
		yes = c.join(settled, yes)
	} else {
		no = c.join(settled, no)
	}
	return tested(&intType, left, right), yes, no
}
