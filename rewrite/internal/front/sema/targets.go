package sema

// This file applies for(...) lines to their targets.

import (
	"maps"
	"slices"

	"flowcc/rewrite/internal/lang/annot"
)

// applyTargets applies the for(...) lines of the globals that are new. It waits
// until all their declarations are in, since any of them may name a parameter.
func (b *binder) applyTargets() {
	for _, o := range b.ordered[b.targeted:] {
		if o.Class == Typedef && o.Type.Kind == Composite {
			b.applyMemberTargets(o.Type.Record, annot.Target{Name: o.Name})
		}
		lines := slices.DeleteFunc(slices.Clone(b.targets[annot.Target{Name: o.Name}]), func(l *Line) bool { return slices.Contains(l.Subjects, o.Name) })
		n := b.notesOf(subjectOf(o), lines)
		if err := o.Notes.Terms.admits(n.Terms); err != nil {
			b.report(n.First(), err.Error())
		}
		o.Notes.stack(n)
		if o.Class == Func {
			b.applyParameterTargets(o)
			b.applyResultTargets(o)
		}
	}
	b.targeted = len(b.ordered)
}

func (b *binder) applyParameterTargets(f *Object) {
	seen := map[string]bool{"": true}
	for _, sig := range f.signatures {
		for i, param := range sig.Params {
			if lines := b.targets[annot.Target{Name: f.Name, Member: param.Name}]; lines != nil && !seen[param.Name] {
				seen[param.Name] = true
				own := b.notesOf(subject{name: f.Name + "." + param.Name, typ: param.Type}, lines)
				param.Notes.Input = addInput(param.Notes.Input, own.Input)
				f.Notes.stack(onParameter(i, own))
			}
		}
	}
}

// applyResultTargets notes that the for(f.return) lines have found their function.
func (b *binder) applyResultTargets(f *Object) {
	for _, line := range b.linesFor(annot.Target{Name: f.Name, Member: annot.ResultTarget}) {
		line.Subjects = append(line.Subjects, f.Name+"."+annot.ResultTarget)
		if _, err := subjectOf(f).slot(annot.Which{Slot: annot.Result}); err != nil && !line.Target.IsPattern() {
			b.report(line.Directive, err.Error())
		}
	}
}

// ResultReleases gives the lines of for(f.return) declassify.
func (p *Program) ResultReleases(f *Object) []*annot.Directive {
	return p.releasesOf(f, annot.ResultTarget)
}

func (b *binder) applyLocalTargets(o *Object) {
	lines := b.targets[annot.Target{Name: o.Owner.Object.Name, Member: o.Name}]
	o.Notes.stack(b.notesOf(subject{name: o.Owner.Object.Name + "." + o.Name, typ: o.Type}, lines))
	b.applyReleases(o.Owner.Object, o)
}

// applyReleases gives a local or a parameter of f its declassify lines.
func (b *binder) applyReleases(f, o *Object) {
	o.Releases = b.releasesOf(f, o.Name)
	if o.Param && o.Owner.Object == f {
		o.Releases = append(o.Releases, b.ParameterReleases(f, o.Index)...)
	}
}

// ParameterReleases gives the declassify lines of a parameter, by the name that any declaration of f has for it.
func (p *Program) ParameterReleases(f *Object, i int) []*annot.Directive {
	var lines []*annot.Directive
	for _, sig := range f.signatures {
		if i < len(sig.Params) && lines == nil {
			lines = p.releasesOf(f, sig.Params[i].Name)
		}
	}
	return lines
}

func (p *Program) releasesOf(f *Object, local string) []*annot.Directive {
	var lines []*annot.Directive
	for _, line := range p.linesFor(annot.Target{Name: f.Name, Member: local}) {
		if line.Kind == annot.Declassify && local != "" {
			lines = append(lines, line.Directive)
		}
	}
	return lines
}

func (b *binder) applyRecordTargets(t *Type, target annot.Target) {
	b.annotateRecord(t, b.targets[target])
	b.applyMemberTargets(t.Record, target)
}

func (b *binder) applyMemberTargets(r *Record, target annot.Target) {
	if len(b.targets) == 0 {
		return
	}
	for _, sym := range slices.Sorted(maps.Keys(r.byName)) {
		path := r.byName[sym]
		f := path[len(path)-1]
		target.Member = f.Name
		f.Notes.stack(b.notesOf(subject{name: target.String(), typ: f.Type}, b.targets[target]))
		for _, line := range b.targets[target] {
			if line.Kind == annot.Declassify {
				b.report(line.Directive, "'declassify' cannot apply to the member '"+target.String()+"'; expected a local or a parameter of a function")
			}
		}
	}
}

// postpone treats a line that names a parameter as a for(...) line, since its own
// declaration has left names out that a later one may give.
func (b *binder) postpone(f *Object, line *Line) bool {
	named := line.To.Name != "" || slices.ContainsFunc(line.Slots, func(w annot.Which) bool { return w.Name != "" })
	named = named && b.nesting == 0
	if named {
		target := annot.Target{Name: f.Name}
		b.targets[target] = append(b.targets[target], line)
	}
	return named
}
