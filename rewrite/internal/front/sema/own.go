package sema

// This file binds all of the user's own code, whether or not a label touches it.

import (
	"slices"

	"flowcc/rewrite/internal/front/outline"
)

// LoadOwn binds the units outside system headers, as touched, and all that they
// need. Bodies wait for BindBody. Close the program after use.
func LoadOwn(o *outline.Outline, a *Annotations) *Program {
	p := &Program{File: o.File, Outline: o, Annotations: a, contracts: map[contractKey]*Contract{}}
	p.binder = newBinder(p)
	// gcc marks the tokens of a system header's macro too, so one token does not tell.
	isOwn := func(u *outline.Unit) bool {
		_, first := o.File.Source(u.First)
		_, last := o.File.Source(u.Last)
		return !first || !last
	}
	own := slices.DeleteFunc(slices.Clone(o.Units), func(u *outline.Unit) bool { return !isOwn(u) })
	for _, u := range o.Needs(own, isOwn) {
		p.Units = append(p.Units, p.binder.unit(u, isOwn(u), false))
	}
	p.binder.applyTargets()
	return p
}
