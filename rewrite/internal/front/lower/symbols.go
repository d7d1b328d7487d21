package lower

// This file lowers what has a name: globals, functions, and their contracts.

import (
	"slices"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

func (l *lowerer) annotation(d *annot.Directive) *ir.Annotation {
	if d == nil {
		return nil
	}
	if l.annotations[d] == nil {
		l.annotations[d] = &ir.Annotation{Kind: d.Kind, Source: l.Unit.Source, Pos: d.Pos, Names: d.Mentions(), When: d.When, Codes: d.Codes, Options: d.Options, Any: d.AnyName, Sinks: d.Sinks, IfStored: d.IfStored}
	}
	return l.annotations[d]
}

// released adds some declassify, endorse and ignore lines to those that hold already.
func (l *lowerer) released(outer *ir.Release, lines []*annot.Directive) *ir.Release {
	if len(lines) == 0 {
		return outer
	}
	r := &ir.Release{}
	if outer != nil {
		*r = *outer
	}
	for _, d := range lines {
		switch {
		case d.Kind == annot.Endorse:
			r.Endorse = r.Endorse.Union(d.Names)
		case !d.Sinks.Empty() || d.IfStored:
			r.Limited = append(slices.Clip(r.Limited), l.annotation(d))
		default:
			r.Declassify, r.Any = r.Declassify.Union(d.Names), r.Any || d.AnyName
		}
		r.Ignore, r.By = slices.Concat(r.Ignore, d.Codes), append(slices.Clip(r.By), l.annotation(d))
	}
	return r
}

func (l *lowerer) variable(o *sema.Object) *ir.Var {
	own := l.OwnNotes(o)
	own.Input = l.InputOf(o)
	return &ir.Var{
		Decl: l.decl(o.Name, o.At, o.Type, l.NotesOf(own, o.Type)), Annotated: own.First() != nil,
		Escapes: o.Escapes, Auto: o.Auto, Release: l.released(nil, o.Releases),
	}
}

func (l *lowerer) global(o *sema.Object) *ir.Var {
	if v := l.globals[o]; v != nil {
		return v
	}
	v := l.variable(o)
	l.globals[o], l.Unit.Globals = v, append(l.Unit.Globals, v)
	v.Storage, v.Defined, v.Sealed = ir.ExternalGlobal, l.defining[o] != nil, l.sealed(o)
	if o.Static {
		v.Storage = ir.StaticGlobal
	} else if v.By != nil {
		v.Spelling = l.NotesOf(o.Notes, o.Type).String()
	}
	for _, u := range l.defining[o] {
		if l.infers && v.Sealed || l.Everywhere.Has(annot.Program) {
			l.need(u)
		}
	}
	return v
}

// sealed says whether a global holds function pointers that never change.
func (l *lowerer) sealed(o *sema.Object) bool {
	isCode := func(t *sema.Type) bool { return t.End().Kind == sema.Function }
	return (isCode(o.Type) || o.Type.Element().Kind != sema.Pointer) &&
		slices.ContainsFunc(o.Init, func(e sema.Element) bool { return isCode(e.Type) }) &&
		(o.Type.Const() || o.Static && l.OnlyCalled(o))
}

// libraryFunctionIn gives the function of the C library that an unannotated global
// always points to, or nil. Programs wipe through such a pointer to memset.
func (l *lowerer) libraryFunctionIn(o *sema.Object) *sema.Object {
	if len(o.Init) != 1 || o.Type.Kind != sema.Pointer || o.Type.Elem.Kind != sema.Function || l.NotesOf(o.Notes, o.Type).First() != nil {
		return nil
	}
	for e := o.Init[0].X; ; {
		switch x := syntax.Unparen(e).(type) {
		case *syntax.Unary:
			e = x.X
		case *syntax.Cast:
			e = x.X
		case *syntax.Ident:
			if f := l.ObjectOf(x); f.Class == sema.Func && l.ContractOf(f).Builtin && l.sealed(o) {
				return f
			}
			return nil
		default:
			return nil
		}
	}
}

func (l *lowerer) function(o *sema.Object) *ir.Function {
	if f := l.functions[o]; f != nil {
		return f
	}
	f := &ir.Function{
		Name: o.Name, Static: o.Static || o.Local() || l.Overloaded(o), Nested: o.Local(), NoReturn: o.NoReturn,
		Ambiguous: o.Redefined, Defined: o.Def != nil, Format: o.Format, Options: l.Options(o) &^ l.Everywhere,
	}
	l.functions[o], l.Unit.Functions = f, append(l.Unit.Functions, f)
	f.At, f.System = l.pos(o.At)
	f.Input = l.inputs(l.InputOf(o))
	f.Contract = l.contract(l.ContractOf(o))
	f.Contract.Func = f
	if f.Contract.By != nil && !f.Static {
		f.Spelling = l.NotesOf(o.Notes, o.Type).String()
	}
	if !f.Defined && (!f.Contract.Annotated() || l.UsesPack()) {
		f.Pack = l.PackFor(o.Name)
	}
	if f.Contract.Builtin {
		describe(f.Contract, sema.LibraryName(o))
	} else if f.System && f.Contract.By == nil {
		describeCallback(f.Contract, o.Name)
	}
	return f
}

// reached is function for one that code names, so that inference may enter it.
func (l *lowerer) reached(o *sema.Object) *ir.Function {
	if l.infers && o.Def != nil && !o.Local() && (!l.ContractOf(o).Annotated() || !o.System) {
		l.need(o.Def.Unit)
	}
	return l.function(o)
}

func (l *lowerer) contract(from *sema.Contract) *ir.Contract {
	if c := l.contracts[from]; c != nil {
		return c
	}
	c := &ir.Contract{Name: from.Name(), Mentions: from.Mentions, By: l.annotation(from.At), Builtin: from.Builtin}
	l.contracts[from] = c
	c.Type, c.Rest, c.Result = l.typ(from.Type), l.slot(from.Rest), l.slot(from.Result)
	for _, s := range from.Params {
		c.Params = append(c.Params, l.slot(s))
	}
	c.Result.Name = c.Name
	for _, f := range from.Flows {
		c.Flows = append(c.Flows, ir.Flow{Kind: f.Kind, From: f.From, To: f.To})
	}
	for _, callback := range from.Callbacks {
		c.Callbacks = append(c.Callbacks, ir.Callback{Function: callback.Function, With: callback.With})
	}
	// Another file may point to a function with labels, and declare it with a type that hides them.
	if from.Func == nil || c.By != nil || c.HasLabels() {
		l.addBare(c, from)
	}
	return c
}

func (l *lowerer) addBare(c *ir.Contract, from *sema.Contract) {
	c.Bare = l.contract(l.PointerContract(nil, from.Type))
}

// addBareOfPointees gives a bare contract to each function that is used other than by a call. The rest, which are most, need none.
func (l *lowerer) addBareOfPointees() {
	objects := make(map[*ir.Function]*sema.Object, len(l.functions))
	for o, f := range l.functions {
		objects[f] = o
	}
	for _, b := range l.Unit.Bodies {
		for _, f := range b.Pointees() {
			if o := objects[f]; o != nil && f.Contract.Bare == nil {
				l.addBare(f.Contract, l.ContractOf(o))
			}
		}
	}
}

func (l *lowerer) slot(from *sema.Slot) *ir.Slot {
	s := &ir.Slot{
		Number: from.Number, Accepted: from.Accepted, AcceptedBy: l.annotation(from.At), Mentions: from.Mentions,
		Own: from.Own.Policy, Ensures: from.Ensures, When: from.When, Tag: l.annotation(from.TagAt), Mark: l.annotation(from.MarkAt),
		Source: from.Source, Target: from.Target, Writable: from.Writable,
		Fills: from.Fills, Points: from.Points, Keeps: from.Keeps, Varies: from.Varies, Replaces: from.Replaces,
	}
	switch {
	case from.Decl != nil:
		s.Decl = l.decl(from.Decl.Name, from.Decl.At, from.Type, from.Place)
	case from.Type != nil:
		s.Decl = l.decl("", lex.None, from.Type, from.Place)
	default:
		s.Policy = from.Place.Policy
	}
	return s
}
