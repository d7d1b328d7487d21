package flow

// This file finds where the function pointers lead that never change.

import (
	"slices"

	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

// addKnownTargets gives a global the functions of its initialiser, if it never changes.
func (c *checker) addKnownTargets(v *value, o *sema.Object) {
	if o.Type.Element().Kind == sema.Pointer && !isCode(o.Type) || !c.mayHoldCode(o.Type) {
		return
	}
	targets, known := c.tables[o]
	if !known {
		if o.Type.Const() || o.Static && c.onlyCalled(o) {
			targets = c.initialTargets(o)
		}
		c.tables[o] = targets
	}
	switch {
	case targets == nil:
	case !c.inst.options.Has(annot.Infer) && (len(targets.callees) != 1 || !targets.callees[0].Builtin):
		// Without inference this is only for wiping through a pointer to memset.
	case !isCode(o.Type):
		v.parts, v.flags = join(v.parts, targets), v.flags|knownCode
	case !v.callees[0].Annotated():
		v.callees = targets.callees
	}
}

func (c *checker) initialTargets(o *sema.Object) *shape {
	var targets *shape
	for _, element := range o.Init {
		f := c.functionNamed(element.X)
		if element.Unsure || slices.ContainsFunc(element.Path, func(f *sema.Field) bool { return f.Owner.Union }) {
			return nil
		}
		if f != nil && isCode(element.Type) {
			targets = join(targets, under(element.Path, &shape{callees: c.calleesOf(f)}))
		} else if isZero, known := c.Truth(element.X); isCode(element.Type) && (!known || isZero) {
			return nil
		}
	}
	return targets
}

// functionNamed gives the function that f, &f or a cast of those names.
func (c *checker) functionNamed(e syntax.Expr) *sema.Object {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Ident:
		if o := c.ObjectOf(e); o.Class == sema.Func {
			return o
		}
	case *syntax.Unary:
		return c.functionNamed(e.X)
	case *syntax.Cast:
		return c.functionNamed(e.X)
	}
	return nil
}

// onlyCalled says whether every use of a global is a call of it or of a part of it.
func (c *checker) onlyCalled(o *sema.Object) bool {
	f, name := c.File, c.File.Sym(o.At)
	for i := o.At + 1; i < f.End(); i++ {
		if f.Sym(i) != name {
			continue
		}
		after := i + 1
		for f.Sym(after) == lex.LBracket || f.Sym(after) == lex.Dot {
			if f.Sym(after) == lex.Dot {
				after++
			}
			after = f.Skip(after)
		}
		if f.Sym(after) == lex.RParen && f.Sym(i-1) == lex.Star && f.Sym(i-2) == lex.LParen {
			after++
		}
		if f.Sym(after) != lex.LParen {
			return false
		}
	}
	return true
}
