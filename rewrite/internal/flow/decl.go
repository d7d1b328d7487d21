package flow

// This file has declarations and their initialisers.

import (
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

func (c *checker) declaration(d *syntax.Decl) {
	for _, dr := range d.Declarators {
		switch o := c.inst.unit.Variables[dr]; {
		case d.Nested != nil:
			c.nested(o.Def)
		case o.Class == sema.Variable && (o.Local() || dr.Init != nil):
			c.define(o, dr, d.Specifiers.Has(lex.Constexpr))
		}
	}
}

func (c *checker) define(o *sema.Object, dr *syntax.Declarator, isConstant bool) {
	x := c.variable(o)
	once := o.Static || !o.Local()
	if once {
		// Such an initialiser does not run: it must stay a constant expression.
		defer func(was control) { c.control, c.detached = was, false }(c.control)
		c.control = control{}
	}
	c.detached = once || isConstant
	blank := c.initialise(x, dr)
	c.detached = false
	switch {
	case !x.followed:
	case once:
		c.forget(x)
	case blank && c.Tracks && o.Type.Kind == sema.Composite:
		c.revise(x, nil, func(p *policy.Value) { p.Tracked = true })
	}
	if o.Cleanup != nil && o.Cleanup.Class == sema.Func {
		c.deferCleanup(x)
	}
}

// initialise stores a variable's initialiser, and tells whether it is all constants.
func (c *checker) initialise(x *variable, dr *syntax.Declarator) bool {
	if x.followed {
		c.forget(x)
	}
	if dr.Init == nil {
		return true
	}
	if dr.Init.X == nil || x.obj.Type.Kind == sema.Array {
		return c.elements(x, dr.Init, lex.At(dr.Name))
	}
	v := c.expr(dr.Init.X)
	if !x.followed && !x.annotated && !x.inferred && x.obj.Local() && (v.is(stepped) || x.obj.Auto) {
		// It is not followed, so it keeps for good what it takes on here.
		x.declared.Policy, x.declared.origins = mixed(new(c.given(v))).Policy, v.origins
	}
	to := sinkAt(asStored, dr.Init.X)
	to.initial, to.target = true, lex.At(dr.Name)
	c.assign(x, v, to)
	return v.Constant
}

// elements stores each element of a braced list, and tells whether all are constants.
func (c *checker) elements(x *variable, init *syntax.Init, target lex.Span) bool {
	blank := true
	for _, element := range c.inst.unit.Elements[init] {
		v, dst := c.expr(element.X), x.place()
		x.readIn = c.number
		to := sinkAt(asStored, element.X)
		to.initial, to.target, to.private = true, target, !c.detached
		if blank = blank && v.Constant; element.Unsure {
			// The part is not known, so the store must fit any byte of the whole.
			dst = c.convert(addressOf(dst, sema.PointerTo(dst.typ)), &bytesType)
			dst.typ = v.typ.Decayed()
		} else {
			for _, f := range element.Path {
				dst = c.member(dst, f)
			}
			dst.typ = element.Type
		}
		if dst.typ.Kind == sema.Array {
			dst.typ, v.typ = dst.typ.Elem, dst.typ.Elem // a string literal is copied
		}
		v = c.arriving(v, &dst)
		c.put(dst, v, to, nil)
		c.letGo(&v)
	}
	return blank
}

// compound is (type){...}: an object with only the label of its type. Inference
// treats it as a local.
func (c *checker) compound(e *syntax.Compound) value {
	x := c.inst.temporaries[e]
	if x == nil {
		x = &variable{declared: c.ofType(c.TypeOf(e))}
		if mayInfer(x, sema.Notes{}) && x.declared.Held.Empty() && c.inst.def != nil {
			x.infer()
		}
		c.inst.temporaries[e] = x
	}
	blank := c.elements(x, e.Init, e.Span)
	v := x.place()
	v.Constant = blank && !v.typ.Indirect() && v.typ.Kind != sema.Composite
	return v
}
