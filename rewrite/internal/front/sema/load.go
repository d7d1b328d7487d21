package sema

// This file picks the units that a label can touch, and binds them.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/outline"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// Load binds the units that the annotations can touch. Their bodies wait for
// BindBody, unless other functions depend on them. Close the program after use.
func Load(o *outline.Outline, a *Annotations, lp64 bool) *Program {
	p := &Program{
		File: o.File, Outline: o, Annotations: a, LP64: lp64,
		contracts: map[contractKey]*Contract{},
	}
	p.binder = newBinder(p)
	infers := a.Anywhere.Has(annot.Infer)
	annotatesGlobals := map[*outline.Unit]bool{}
	reach, synonyms := p.reach(infers, annotatesGlobals), p.synonyms()
	spreadThrough(reach, synonyms)
	if infers && !a.Everywhere.Has(annot.Program) && slices.ContainsFunc(o.Units, func(u *outline.Unit) bool { return u.Body != lex.None && reach.Touched(u) }) {
		p.touchStatics(reach)
		spreadThrough(reach, synonyms)
	}
	touches := func(u *outline.Unit) bool { return reach.Touched(u) || a.Everywhere.Has(annot.Program) && p.defines(u) }
	isRoot := func(u *outline.Unit) bool { return reach.Touched(u) || touches(u) && !p.runsOnlyIfNamed(u) }
	roots := slices.DeleteFunc(slices.Clone(o.Units), func(u *outline.Unit) bool { return !isRoot(u) })
	// Inference may enter any function that is called, so what those need is bound too.
	for _, u := range o.Needs(roots, func(u *outline.Unit) bool { return infers || reach.Touched(u) }) {
		p.Units = append(p.Units, p.binder.unit(u, touches(u), infers))
	}
	for _, u := range p.Units {
		if annotatesGlobals[u.Unit] && u.Def != nil {
			p.binder.body(u.Def)
		}
	}
	p.binder.applyTargets()
	p.shareNotes(synonyms)
	return p
}

// defines says whether a unit of the user's own may define a function or a variable.
func (p *Program) defines(u *outline.Unit) bool {
	if _, system := p.File.Source(u.First); u.Typedef || system && (u.Static || u.Extern || u.Body == lex.None) {
		return false
	}
	if u.Body != lex.None {
		return true
	}
	for i := u.First; u.Extern && i < u.Last; i = p.File.Skip(i) {
		if p.File.Sym(i) == lex.Assign {
			return true
		}
	}
	return !u.Extern && slices.ContainsFunc(u.Declarators, func(at lex.Index) bool { return p.File.Sym(at+1) != lex.LParen })
}

// runsOnlyIfNamed says that a unit is a header's static function, which no code can reach but by its name. Each source
// has all those of its headers, and uses few. They are read when any token of what is read names them.
func (p *Program) runsOnlyIfNamed(u *outline.Unit) bool {
	file, _ := p.File.Source(u.First)
	isInHeader := p.File.Inclusion(u.First) != nil && strings.HasSuffix(file, ".h")
	if !isInHeader || !u.Static || u.Body == lex.None || len(u.Declarators) != 1 {
		return false
	}
	name := p.File.Sym(u.Declarators[0])
	keeps := func(a lex.Attribute) bool {
		return slices.Contains([]string{"constructor", "destructor", "used", "retain", "section", "copy"}, a.Name)
	}
	isKept := slices.ContainsFunc(p.Outline.Declaring(outline.Ordinary(name)), func(declaration *outline.Unit) bool {
		return slices.ContainsFunc(p.File.AttributesIn(declaration.Span), keeps)
	})
	return !isKept && !p.Outline.NamedInText()[name]
}

// BindBody parses and binds the body of a function, if that is still to do.
func (p *Program) BindBody(def *Definition) {
	if def.Body == nil {
		p.binder.body(def)
		p.binder.applyTargets()
	}
}

func (p *Program) reach(throughCalls bool, annotatesGlobals map[*outline.Unit]bool) *outline.Reach {
	r := p.Outline.NewReach(throughCalls)
	for _, line := range p.attached {
		if u := r.UnitAt(line.before); u != nil {
			r.Touch(u, line.before)
			if line.Kind != annot.Requires && len(u.Declarators) == 1 {
				heatForms(r, p.File.Name(p.File.Sym(u.Declarators[0])))
			}
			if u.Body != lex.None && line.before > u.Body && !line.Kind.OnStatement() && p.heatLocal(r, line) {
				annotatesGlobals[u] = true
			}
		}
	}
	for target := range p.targets {
		if sym := p.File.Lookup(target.Name); sym != lex.EOF && target.Tag {
			r.Heat(outline.Tag(sym))
		} else if sym != lex.EOF {
			r.Heat(outline.Ordinary(sym))
		}
		heatForms(r, target.Name)
	}
	for _, pack := range p.packs {
		for _, name := range pack.Targets() {
			if sym := p.File.Lookup(name); sym != lex.EOF && slices.ContainsFunc(pack.For(name), demands) {
				r.Heat(outline.Ordinary(sym))
			}
		}
	}
	return r
}

func heatForms(r *outline.Reach, name string) {
	for _, form := range formsOf(name) {
		if sym := r.File.Lookup(form); sym != lex.EOF {
			r.Heat(outline.Ordinary(sym))
		}
	}
}

// touchStatics touches the functions that have a static variable. One call can
// leave a secret there for another, which is given none.
func (p *Program) touchStatics(r *outline.Reach) {
	for _, u := range r.Units {
		for i := u.Body; u.Body != lex.None && i < u.Last; i++ {
			if p.File.Sym(i) == lex.Static && !p.isConstant(i) {
				r.Touch(u, i)
			}
		}
	}
}

// isConstant says whether the static declaration at i is plainly of a constant.
func (p *Program) isConstant(static lex.Index) bool {
	f, inInitialiser := p.File, false
	for i := static; f.Sym(i) != lex.Semi && f.Sym(i) != lex.EOF; i = f.Skip(i) {
		s := f.Sym(i)
		inInitialiser = s == lex.Assign || inInitialiser && s != lex.Comma
		if !inInitialiser && (s == lex.Star && f.Sym(i+1) != lex.Const || s == lex.LParen) {
			return false
		}
	}
	return f.Sym(static+1) == lex.Const || f.Sym(static-1) == lex.Const
}

// heatLocal sees to an annotated declaration in a block: if it is of a global or
// a function, the annotation holds in every other function too.
func (p *Program) heatLocal(r *outline.Reach, line *Line) (global bool) {
	if first := p.File.Sym(line.before); !first.IsSpecifier() && !p.Outline.IsTypedef(line.before) {
		return false
	}
	local := p.Outline.Local(line.before)
	for _, name := range local.Declarators {
		if local.Extern || p.File.Sym(name+1) == lex.LParen {
			r.Heat(outline.Ordinary(p.File.Sym(name)))
			global = true
		}
	}
	return global
}

// demands says whether a directive can refuse a call whose arguments are plain,
// or give a label to its result.
func demands(d *annot.Directive) bool {
	return !d.Policy.Plain() || d.Kind == annot.Ensures ||
		d.Kind == annot.Param && !slices.Contains(d.Accepted.Choices, policy.Choice{})
}
