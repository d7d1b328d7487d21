package sema

// This file tells apart the functions that clang's overloadable gives one name, so
// that each has its own annotations and its own body. Those of a system header,
// which are intrinsics and come in thousands, stay one object.

import (
	"maps"
	"slices"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/report"
)

// Overloaded says whether other functions have f's name, so that the name is not its symbol.
func (p *Program) Overloaded(f *Object) bool { return p.binder.overloaded[f] }

// overload gives the function that a declarator of type t declares. first is the
// first function of that name.
func (b *binder) overload(first *Object, d *syntax.Decl, dr *syntax.Declarator, t *Type) *Object {
	if first.At == lex.None || first.Type.Kind != Function {
		return first
	}
	sym := b.File.Sym(dr.Name)
	all := b.overloads[sym]
	if all == nil {
		if _, system := b.File.Source(dr.Name); system || !b.overloadable(first, d, dr) {
			return first
		}
		all = []*Object{first}
	}
	if i := slices.IndexFunc(all, func(o *Object) bool { return b.sameParameters(o.Type.Sig, t.Sig) }); i >= 0 {
		return all[i]
	}
	if len(all) == 1 {
		b.markOverloaded(first)
		b.applyFittingTargets(first, first.Type)
	}
	o := &Object{Class: Func, Name: first.Name, At: lex.None}
	b.overloaded[o] = true
	b.overloads[sym], b.ordered = append(all, o), append(b.ordered, o)
	b.applyFittingTargets(o, t)
	return o
}

// markOverloaded is for the first function of a name, once a second turns up. An
// overload has no Refs and is not Declared, since the translation cannot give its
// name another type and leave the others theirs.
func (b *binder) markOverloaded(first *Object) {
	b.overloaded[first] = true
	for _, u := range append(slices.Clip(b.Units), b.current) {
		u.Refs = slices.DeleteFunc(u.Refs, func(r Ref) bool { return r.Object == first })
		u.Declared = slices.DeleteFunc(u.Declared, func(d Declared) bool { return d.Object == first })
	}
}

// overloadable says whether this declaration or the first has the attribute. One of
// the functions may go without.
func (b *binder) overloadable(first *Object, d *syntax.Decl, dr *syntax.Declarator) bool {
	marks := func(a lex.Attribute) bool { return a.Name == "overloadable" }
	return slices.ContainsFunc(b.attributes(d, dr), marks) ||
		slices.ContainsFunc(b.File.AttributesIn(b.Outline.UnitAt(first.At).Head()), marks)
}

// applyFittingTargets gives an overload each for(name) line that fits its type.
func (b *binder) applyFittingTargets(o *Object, t *Type) {
	for _, line := range b.targets[annot.Target{Name: o.Name}] {
		if n, err := b.interpret(subject{name: o.Name, typ: t}, line.Directive); err == nil && line.Target != nil {
			line.Subjects = []string{o.Name}
			o.Notes.stack(n)
		}
	}
}

func (b *binder) sameParameters(x, y *Signature) bool {
	return !x.Prototype || !y.Prototype || x.Variadic == y.Variadic &&
		slices.EqualFunc(x.Params, y.Params, func(p, q *Object) bool { return b.identical(p.Type, q.Type) == yes })
}

// identical compares the types of two values. Where the types themselves do not
// tell, as for vectors, one typedef at the root of both does.
func (b *binder) identical(x, y *Type) answer {
	same := b.compatible(x.unqualified(), y.unqualified())
	if same != maybe {
		return same
	}
	if root := rootTypedef(x.End()); root != nil && root == rootTypedef(y.End()) {
		return yes
	}
	return maybe
}

func rootTypedef(t *Type) (root *Object) {
	for by := t.via; by != nil; by = by.next {
		root = by.typedef
	}
	return root
}

// rank is how well an argument fits a parameter, the best first.
type rank uint8

const (
	exactly rank = iota
	byPromotion
	byConversion
	byEllipsis
	// badly is a conversion that C allows only with a warning, or not at all.
	badly
)

// fit bounds a rank that only the compiler knows.
type fit struct{ best, worst rank }

func (b *binder) fitOf(arg syntax.Expr, to *Type) fit {
	from := b.TypeOf(arg).Decayed()
	same := b.identical(from, to)
	switch {
	case same == yes:
		return fit{exactly, exactly}
	case same == maybe && from.Kind == Arithmetic && to.Kind == Arithmetic:
		return fit{exactly, byConversion}
	case same == maybe:
		return fit{exactly, badly}
	case from.Kind == Arithmetic && to.Kind == Arithmetic:
		if promoted(from) == to.Basic || from.Basic == Float && to.Basic == Double {
			return fit{byPromotion, byPromotion}
		}
		return fit{byConversion, byConversion}
	case from.Kind == Pointer && to.Kind == Pointer:
		return b.fitOfPointer(from.Elem, to.Elem)
	case from.Kind == Pointer && to.Basic == Bool, to.Kind == Pointer && b.isNull(arg):
		return fit{byConversion, byConversion}
	case to.Kind == Pointer && from.Kind == Arithmetic && from.Basic == Other, to.Record != nil && to.Record.Union:
		return fit{byConversion, badly} // nullptr, or a transparent union
	}
	return fit{badly, badly}
}

func (b *binder) fitOfPointer(from, to *Type) fit {
	switch same := b.identical(from, to); {
	case from.Quals&^to.Quals != 0:
	case same == yes: // only adding a qualifier ranks just below an exact match
		return fit{byPromotion, byPromotion}
	case same == maybe:
		return fit{byPromotion, badly}
	case from.Kind == Void || to.Kind == Void:
		return fit{byConversion, byConversion}
	}
	return fit{badly, badly}
}

// fitsOf ranks each argument of a call to f. It gives nil if their number is wrong.
func (b *binder) fitsOf(f *Object, args []syntax.Expr) []fit {
	sig := f.Type.Sig
	if len(args) < len(sig.Params) || len(args) > len(sig.Params) && !sig.Variadic && sig.Prototype {
		return nil
	}
	fits := make([]fit, len(args))
	for i, arg := range args {
		fits[i] = fit{byEllipsis, byEllipsis}
		if i < len(sig.Params) {
			fits[i] = b.fitOf(arg, sig.Params[i].Type)
		}
	}
	return fits
}

// beats says whether x is certainly preferred to y. A call that compiles has a best
// function, so one that fits no worse anywhere and exactly everywhere is that one.
func beats(x, y []fit) bool {
	better, exact, doubted := false, true, false
	for i := range x {
		if x[i].worst > y[i].best {
			return false
		}
		better, exact, doubted = better || x[i].worst < y[i].best, exact && x[i].worst == exactly, doubted || y[i].worst != exactly
	}
	return better || exact && doubted
}

// resolveCall points a bound call at the overload that its arguments select.
func (b *binder) resolveCall(e *syntax.Call) {
	name, ok := e.Fun.(*syntax.Ident)
	if !ok || !b.overloaded[b.ObjectOf(name)] {
		return
	}
	all, fits := b.overloads[b.File.Sym(name.First)], map[*Object][]fit{}
	for _, f := range all {
		if f.At < name.First {
			fits[f] = b.fitsOf(f, e.Args)
		}
	}
	left := slices.DeleteFunc(slices.Clone(all), func(f *Object) bool {
		return fits[f] == nil || slices.ContainsFunc(all, func(g *Object) bool { return fits[g] != nil && beats(fits[g], fits[f]) })
	})
	if len(left) == 0 {
		return // invalid C
	}
	b.wantOneOverload(left[0], left, name.First)
	b.meanings[name.ID].object, b.meanings[name.ID].typ = left[0], left[0].Type
}

// wantOneOverload is for a name that is taken for f, and may be any of the candidates.
// That is harmless if they are annotated alike, and if no body is taken for another's.
func (b *binder) wantOneOverload(f *Object, candidates []*Object, at lex.Index) {
	if len(candidates) < 2 || b.inert || !slices.Contains(candidates, f) {
		return
	}
	f.Redefined = true
	alike := func(x, y claim) bool { return x.text == y.text }
	if slices.ContainsFunc(candidates, func(g *Object) bool { return !maps.EqualFunc(f.Notes.claims(), g.Notes.claims(), alike) }) {
		b.Errors = append(b.Errors, Mistake{report.Finding{
			Code: report.Unchecked, Pos: b.File.Pos(lex.At(at)), Function: b.current.Def.name(),
			Message: "flowcc cannot tell which overload of '" + f.Name + "' this is, and their annotations differ; " +
				"call it with arguments of exactly its parameters' types, or give it a name of its own",
		}, at})
	}
}

func (d *Definition) name() string {
	if d == nil {
		return ""
	}
	return d.Object.Name
}
