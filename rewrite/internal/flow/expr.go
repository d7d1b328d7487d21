package flow

// This file evaluates an expression to its labels.

import (
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

func (c *checker) expr(e syntax.Expr) value {
	switch e := e.(type) {
	case *syntax.Ident:
		return c.ident(e)
	case *syntax.Literal:
		return constant(c.TypeOf(e))
	case *syntax.Paren:
		return c.expr(e.X)
	case *syntax.Unary:
		return c.unary(e)
	case *syntax.Binary:
		return c.binary(e)
	case *syntax.Index:
		return c.index(e)
	case *syntax.Member:
		return c.memberExpr(e)
	case *syntax.Call:
		return c.call(e, false)
	case *syntax.Assign:
		return c.assignment(e)
	default:
		return c.rare(e)
	}
}

func (c *checker) rare(e syntax.Expr) value {
	switch e := e.(type) {
	case *syntax.IncDec:
		return c.update(e, lex.OpAssign, e.X, e, constant(&sema.Type{Kind: sema.Arithmetic}))
	case *syntax.Cond:
		return c.conditional(e, false)
	case *syntax.Cast:
		if c.TypeOf(e).Kind == sema.Void {
			c.discard(e.X)
			return plain(c.TypeOf(e))
		}
		return c.cast(e)
	case *syntax.VaArg:
		return c.vaArg(e)
	case *syntax.Compound:
		return c.compound(e)
	case *syntax.StmtExpr:
		return c.statementValue(e, sema.ValueOf(e))
	case *syntax.Query:
		return c.query(e)
	case *syntax.Select:
		return c.selection(e)
	}
	panic("flow: unknown kind of expression")
}

func (c *checker) cast(e *syntax.Cast) value {
	v, t := c.expr(e.X), c.TypeOf(e)
	switch {
	case t.Kind != sema.Pointer:
	case v.is(wasAddress) && !v.addr.Empty():
		c.timed(e.X, value{Value: policy.In(policy.Secret(v.addr)), origins: v.origins}, byIndex)
	case v.typ.Kind == sema.Arithmetic && !v.Secrecy.Empty() && c.inst.infersLocals &&
		(c.inst.castBackIn == 0 || c.inst.castBackIn == c.number):
		// The next pass knows what the data may lack. This one must not pin an alias to it.
		c.inst.castBackIn, c.changed = c.number, true
		return constant(t)
	}
	return c.convert(v, t)
}

// discard evaluates an expression whose value is not used.
func (c *checker) discard(e syntax.Expr) {
	switch x := syntax.Unparen(e).(type) {
	case *syntax.Call:
		c.call(x, true)
	case *syntax.Binary:
		if x.Op != lex.Comma {
			c.expr(x)
			return
		}
		c.discard(x.X)
		c.discard(x.Y)
	case *syntax.Cond:
		c.conditional(x, true)
	case *syntax.StmtExpr:
		c.statementValue(x, nil)
	case nil:
	default:
		c.expr(x)
	}
}

// given is a value as the declassify and endorse directives in force leave it.
func (c *checker) given(v value) value {
	v.declassify(c.escape.Declassify)
	if endorse := c.escape.Endorse; !endorse.Empty() {
		for n := range v.editable() {
			p := v.path(n)
			p.Endorsed = p.Endorsed.Union(endorse)
		}
	}
	return v
}

// ofType is a value that has only the label of its type.
func (a *analysis) ofType(t *sema.Type) value {
	return a.described("", lex.None, t, a.NotesOf(sema.Notes{}, t))
}

func (c *checker) vaArg(e *syntax.VaArg) value {
	list, v := c.expr(e.X), c.ofType(c.TypeOf(e))
	v.label(policy.Secret(list.secrecy()))
	v.Loose, v.origins = list.Loose, concat(v.origins, list.origins)
	if v.typ.Writable() {
		v.Borrowed = list.secrecy()
	}
	return v
}

// query is sizeof and its kin: a constant, but for an array of variable size.
func (c *checker) query(e *syntax.Query) value {
	v := constant(c.TypeOf(e))
	for _, step := range e.Path {
		if step.Index != nil {
			by := c.expr(step.Index)
			v.mix(c.operand(step.Index, by), &by)
		}
	}
	for t := c.inst.unit.Operands[e]; e.Op == lex.Sizeof && t.Kind == sema.Array; t = t.Elem {
		if size, varies := c.inst.sizes[t.Size]; varies {
			v.mix(mixed(&size), &size)
		}
	}
	return v
}

func (c *checker) selection(e *syntax.Select) value {
	chosen := c.inst.unit.Chosen[e]
	if len(chosen) == 0 {
		return plain(c.TypeOf(e))
	}
	before := c.state
	v := c.expr(chosen[0])
	for _, other := range chosen[1:] {
		after := c.state
		c.state = before
		v = c.either(c.TypeOf(e), v, c.expr(other))
		c.state = c.join(after, c.state)
	}
	return v
}

// statementValue is ({ ... }). last is the expression that gives its value, or
// nil if that is not used.
func (c *checker) statementValue(e *syntax.StmtExpr, last syntax.Expr) value {
	// The statements run under the conditions of the expression around them.
	defer c.restoreControl(c.control)
	c.reach(point{e.First, atEntry})
	c.decide(point{e.First, atEntry}, value{})
	outer := c.frame.yield
	c.frame.yield = &yield{of: last, value: plain(c.TypeOf(e))}
	c.stmt(e.Body)
	v := c.frame.yield.value
	c.frame.yield = outer
	v.root = 0
	return c.convert(v, c.TypeOf(e))
}

// yield receives the value of a statement expression.
type yield struct {
	of    syntax.Expr
	value value
}
