package typing

// This file applies the declassify and endorse directives.

import (
	"slices"

	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// released is a value as the directives that cover the current instruction leave it.
func (c *checker) released(v value) value {
	r := c.instr().Release
	if r == nil {
		return v
	}
	ofMembers := c.types.definition(v.typ.End().Record).Inside().Secrecy
	c.NoteRelease(r, annot.Declassify, v.secrecy().Union(ofMembers))
	for _, p := range v.paths() {
		c.NoteRelease(r, annot.Endorse, r.Endorse.Minus(p.Endorsed))
	}
	v.declassify(r.Takes(v.secrecy()))
	v.edit(func(p policy.Value) policy.Value {
		p.Endorsed = p.Endorsed.Union(r.Endorse)
		return p
	})
	return v
}

// coerce is v as it arrives in the place dst: converted, and without the secrecy that is released or left to the flow graph.
func (c *checker) coerce(v value, dst *value) value {
	v = c.released(c.types.convert(v, dst.typ))
	// A trusted parameter is a place for the names that it carries.
	if !dst.Loose.Empty() {
		c.noteReleasedLocal(dst, v.secrecy())
		v.declassify(dst.Loose)
		v.unhold(dst.Loose)
	}
	if dst.is(inferred) {
		v.leaveToGraph()
	}
	return v
}

// noteReleasedLocal notes the effect of for(function.local) declassify, if a place lies in such a local.
func (c *checker) noteReleasedLocal(dst *value, names policy.Set) {
	for _, x := range c.vars.locals {
		if x == nil || x.of.Release == nil {
			continue
		}
		if x.declared.decl == dst.decl || slices.Contains(dst.bases, &x.Var) {
			c.NoteRelease(x.of.Release, annot.Declassify, names)
		}
	}
}
