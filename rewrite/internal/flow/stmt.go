package flow

// This file walks statements, carrying the state along every path.

import (
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

// exits collects the states that leave a loop or switch early.
type exits struct {
	broken, continued state
	// entered is the state in which a switch jumps to its cases.
	entered    state
	hasDefault bool
	// cleanups counts those whose scope goes on past the statement's body.
	cleanups int
}

func (c *checker) newExits() *exits {
	return &exits{broken: state{dead: true}, continued: state{dead: true}, cleanups: len(c.frame.cleanups)}
}

func (c *checker) stmt(s syntax.Stmt) {
	if s == nil {
		return
	}
	outer, control := c.escape, c.control
	if escape := c.inst.unit.Escapes[s]; escape != nil {
		c.escape = sema.Escape{
			Declassify: outer.Declassify.Union(escape.Declassify),
			Endorse:    outer.Endorse.Union(escape.Endorse),
			Ignore:     concat(outer.Ignore, escape.Ignore),
		}
	}
	c.reach(point{s.Range().First, atStatement})
	if _, labelled := s.(*syntax.Labelled); !labelled {
		c.arraySizes(c.inst.unit.Sizes[s])
	}
	c.run(s, outer)
	c.escape, c.control = outer, control
}

// run walks one statement. A directive before if, switch or a loop covers only
// its controlling expressions, so the body runs under the outer ones.
func (c *checker) run(s syntax.Stmt, outer sema.Escape) {
	switch s := s.(type) {
	case *syntax.ExprStmt:
		if y := c.frame.yield; y != nil && y.of == s.X && s.X != nil {
			y.value = c.given(c.expr(s.X))
		} else {
			c.discard(s.X)
		}
	case *syntax.Decl:
		c.declaration(s)
	case *syntax.Block:
		cleanups := len(c.frame.cleanups)
		for i, inner := range s.List {
			if c.backwards {
				inner = s.List[len(s.List)-1-i]
			}
			c.stmt(inner)
		}
		c.endScope(cleanups)
	case *syntax.If:
		c.ifStmt(s, outer)
	case *syntax.Switch:
		c.switchStmt(s, outer)
	case *syntax.Loop:
		c.loop(s, outer)
	case *syntax.Labelled:
		c.labelled(s, outer)
	case *syntax.Jump:
		c.jump(s)
	case *syntax.Asm:
		c.asm(s)
	case *syntax.Bad:
		c.bad(s)
	}
}

// body walks a statement under the directives that are outside its parent.
func (c *checker) body(s syntax.Stmt, outer sema.Escape) {
	own := c.escape
	c.escape = outer
	c.stmt(s)
	c.escape = own
}

func (c *checker) arraySizes(sizes []syntax.Expr) {
	for _, size := range sizes {
		if v := c.expr(size); !v.Constant {
			c.operand(size, v)
			c.timed(size, v, bySize)
			c.inst.sizes[size] = c.given(v)
		}
	}
}

func (c *checker) ifStmt(s *syntax.If, outer sema.Escape) {
	test, yes, no := c.condition(s.Cond)
	c.decide(point{s.First, atStatement}, test)
	c.state = yes
	c.body(s.Then, outer)
	yes, c.state = c.state, no
	c.body(s.Else, outer)
	c.state = c.join(yes, c.state)
}

func (c *checker) switchStmt(s *syntax.Switch, outer sema.Escape) {
	test, _, _ := c.branch(s.Cond, c.expr(s.Cond))
	c.decide(point{s.First, atStatement}, test)
	cases, breaks, own := c.frame.cases, c.frame.breaks, c.newExits()
	c.frame.cases, c.frame.breaks = own, own
	own.entered, c.state = c.state, c.state.killed()
	c.body(s.Body, outer)
	c.frame.cases, c.frame.breaks = cases, breaks
	if c.state = c.join(c.state, own.broken); !own.hasDefault {
		c.state = c.join(c.state, own.entered)
	}
}

func (c *checker) loop(s *syntax.Loop, outer sema.Escape) {
	if s.TestLast && c.inst.unit.Escapes[s] != nil && c.isMacro(s) {
		outer = c.escape
	}
	defer c.endScope(len(c.frame.cleanups))
	c.stmt(s.Init)
	head := point{s.First, atCondition}
	c.state = c.join(c.state, c.inst.arrivals.at(head))
	start, own := c.state, c.newExits()
	if !s.TestLast {
		c.loopTest(s, own)
	}
	breaks, continues := c.frame.breaks, c.frame.continues
	c.frame.breaks, c.frame.continues = own, own
	c.body(s.Body, outer)
	c.frame.breaks, c.frame.continues = breaks, continues
	c.state = c.join(c.state, own.continued)
	c.reach(point{s.First, atPost})
	if c.discard(s.Post); s.TestLast {
		c.loopTest(s, own)
	}
	if again := c.join(start, c.state); again != start {
		c.inst.arrivals[head], c.changed = again, true
	}
	c.state = own.broken.orLike(start)
}

// isMacro says whether a loop is do ... while (0) on one line, which is how a
// macro spells one statement.
func (c *checker) isMacro(s *syntax.Loop) bool {
	again, known := c.Truth(s.Cond)
	return known && !again && c.File.Pos(lex.At(s.First)).Line == c.File.Pos(lex.At(s.Cond.Base().Last)).Line
}

// orLike gives a dead state the facts of another, so that code which is never
// reached is judged as a reader would judge it.
func (s state) orLike(other state) state {
	if s.dead {
		return other.killed()
	}
	return s
}

func (c *checker) loopTest(s *syntax.Loop, own *exits) {
	at := point{s.First, atCondition}
	c.reach(at)
	if s.Cond == nil {
		c.decide(at, value{})
		return
	}
	c.frame.inLoopTest = true
	test, yes, no := c.condition(s.Cond)
	c.frame.inLoopTest = false
	c.decide(at, test)
	c.state, own.broken = yes, c.join(own.broken, no)
}

// arrivals are the states that jumps bring to loop heads and labels. They last
// from pass to pass.
type arrivals map[point]state

func (a arrivals) at(p point) state {
	if s, ok := a[p]; ok {
		return s
	}
	return state{dead: true}
}

func (c *checker) labelled(s *syntax.Labelled, outer sema.Escape) {
	if cases := c.frame.cases; !s.Label.IsName() && cases != nil {
		c.state = c.join(c.state, cases.entered)
		cases.hasDefault = cases.hasDefault || s.Label == lex.Default
	} else if s.Label.IsName() {
		c.state = c.join(c.join(c.state, c.inst.arrivals.at(labelPoint(s.Label))), c.inst.arrivals.at(labelPoint(anyLabel)))
		c.frame.passed[s.Label] = c.state
		c.labelInScopes(s.Label)
	}
	switch s.Body.(type) {
	case *syntax.If, *syntax.Switch, *syntax.Loop:
		// A directive before the label reaches as far as one after it would.
		c.reach(point{s.Body.Range().First, atStatement})
		if c.inst.unit.Escapes[s.Body] == nil && c.inst.unit.Sizes[s.Body] == nil {
			c.run(s.Body, outer)
			return
		}
	}
	c.stmt(s.Body)
}

// anyLabel is where a computed goto goes.
const anyLabel = lex.EOF

func labelPoint(label lex.Sym) point { return point{lex.Index(label), atLabel} }

// goTo sends the current state to a label. If the label is behind us and did not
// expect that state, another pass is due.
func (c *checker) goTo(label lex.Sym) {
	c.inst.arrivals[labelPoint(label)] = c.join(c.inst.arrivals.at(labelPoint(label)), c.state)
	if had, behind := c.frame.passed[label]; behind {
		c.changed = c.changed || c.join(had, c.state) != had
	}
	if label == anyLabel {
		for _, had := range c.frame.passed {
			c.changed = c.changed || c.join(had, c.state) != had
		}
	}
}

func (c *checker) jump(s *syntax.Jump) {
	switch f := c.frame; {
	case s.Op == lex.Return:
		c.returnStmt(s)
		c.leaveScopes(0)
	case s.Op == lex.Break && f.breaks != nil:
		f.breaks.broken = c.join(f.breaks.broken, c.state)
		c.leaveScopes(f.breaks.cleanups)
	case s.Op == lex.Continue && f.continues != nil:
		f.continues.continued = c.join(f.continues.continued, c.state)
		c.leaveScopes(f.continues.cleanups)
	case s.X != nil:
		target := c.expr(s.X)
		test, _, _ := c.branch(s.X, c.convert(target, &sema.Type{Kind: sema.Arithmetic}))
		c.decide(point{s.First, atStatement}, test)
		c.goTo(anyLabel)
	case s.Op == lex.Goto:
		c.decide(point{s.First, atStatement}, value{})
		c.goTo(s.Label)
		c.mayLeaveScopes(s.Label)
	}
	c.state = c.state.killed()
}
