package wrap

// This file decides of each object in a link whether it is part of the program.

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"flowcc/rewrite"
	"flowcc/wrap/internal/config/projectfile"
	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/linker"
	"flowcc/wrap/internal/unit/origin"
	"flowcc/wrap/internal/unit/pipeline"
)

// mayHoldProgram spares most links the reading of symbols.
func (l *link) mayHoldProgram() bool {
	if len(l.own) > 0 {
		return true
	}
	dirs := map[string]bool{}
	for _, input := range l.plan.Inputs {
		if slices.ContainsFunc(input.Objects, l.finder.MayKnow) {
			return true
		}
		// The command's own C has had its policies already. A .c file that g++ compiles has not.
		mayBeC := len(input.Objects) > 0 || input.MayPassForC() && len(l.plain) == 0
		if dir := filepath.Dir(input.Name); mayBeC && !dirs[dir] {
			dirs[dir] = true
			if l.policySwitchesOn(input.Name) {
				return true
			}
		}
	}
	return false
}

// policySwitchesOn says whether a source at path would get the option program from its policies.
func (l *link) policySwitchesOn(path string) bool {
	return l.switchesOnWith(projectfile.PolicyOf("", path).Path)
}

// switchesOnWith says whether the link's policies and a project file, which may be empty, switch the option program on.
func (l *link) switchesOnWith(projectFile string) bool {
	policies, err := l.policies.WithProjectFile(projectFile)
	if err != nil || policies.IsEmpty() {
		return false
	}
	key := fmt.Sprintf("%q", policies)
	on, known := l.asksProgram[key]
	if !known {
		on = pipeline.SwitchesProgramOn(l.ctx, pipeline.Request{Compiler: l.compiler, Policies: policies, Cache: l.cache, Log: l.settings.Log})
		l.asksProgram[key] = on
	}
	return on
}

// input is an object of the link, and the index of the module that it is in.
type input struct {
	linker.Taken
	module int
}

// gathering is the state of one call of gather.
type gathering struct {
	*link
	recorded []recorded
	unknown  []input
	// visited holds the real paths of shared libraries, which may need each other.
	visited map[string]bool
	// projectFile is that of the program, for the sources that have none. It may be empty.
	projectFile string
}

// gather fills in the members of the program, the gaps in it, its outside code, and the output's product.
func (l *link) gather() {
	g := &gathering{link: l, visited: map[string]bool{files.Real(files.Absolute("", l.command.LinkOutput())): true}}
	l.modules = []rewrite.Module{{Redirects: l.plan.Redirects}}
	for _, v := range l.own {
		l.members = append(l.members, member{Unit: l.unitOf(v), ir: v.IR})
		l.product.Units, l.product.Told = append(l.product.Units, l.unitOf(v)), append(l.product.Told, v.told...)
	}
	for _, input := range l.plan.Inputs {
		if input.Err != nil {
			l.settings.Log.Info().Err(input.Err).Str("archive", input.Name).Msg("the rest is left to the linker")
		}
	}
	taken := l.plan.Select(l.symbolsOf)
	for _, o := range taken {
		l.finder.ConsultCacheOf(o.Object)
	}
	for _, o := range taken {
		if o.Shared && !l.plan.IsNamedOutside(o.Object) {
			l.product.Libraries = append(l.product.Libraries, files.Absolute("", o.Path))
		}
		g.add(o)
	}
	g.findProject()
	g.addInstalled()
	// A library that is added here may need more.
	for i := 0; i < len(g.unknown); i++ {
		g.addUnknown(g.unknown[i])
	}
	l.bringUpToDate(g.recorded)
	if len(l.members) > 0 {
		l.completeModules(taken)
	}
	if len(l.members) > 0 || g.switchesOnWith(g.projectFile) {
		l.warnOfOwnSources()
	}
	for _, told := range l.product.Told {
		l.told[told] = true
	}
}

// add adds an object of the link's own output, or a shared library.
func (g *gathering) add(taken linker.Taken) {
	o := input{Taken: taken}
	if o.Shared {
		path := files.Real(files.Absolute("", o.Path))
		if g.visited[path] {
			return
		}
		g.visited[path] = true
		o.module, g.modules = len(g.modules), append(g.modules, rewrite.Module{Library: true, Exported: namesInC(o.Defines)})
	}
	switch {
	case isCompiledAmong(o, g.own):
	case g.plan.IsNamedOutside(o.Object):
		g.takeAsOutside(o)
	case o.Source != nil && !o.Source.IsAssembly() || !g.addFound(o, g.find(o)):
		g.unknown = append(g.unknown, o)
	}
}

func isCompiledAmong(o input, verdicts []verdict) bool {
	return o.Source != nil && slices.ContainsFunc(verdicts, func(v verdict) bool { return v.source.Path == o.Source.Name })
}

func (g *gathering) find(o input) origin.Found {
	found := g.finder.Find(o.Object)
	if found.IsLikelierPlain(func() []origin.Plain { return g.finder.Plain(o.Object, o.Sources) }) {
		return origin.Found{}
	}
	return found
}

// addFound says whether the object is part of the program.
func (g *gathering) addFound(o input, found origin.Found) bool {
	if found.Marked && len(found.Products) == 0 {
		g.lack(o.Taken, noRecord)
	}
	for _, product := range found.Products {
		for _, unit := range product.Units {
			r := recorded{Unit: unit, holder: o, alone: len(product.Units) == 1}
			if moved, ok := found.Moved(product, unit); ok {
				r.moved = &moved
			}
			g.recorded = append(g.recorded, r)
		}
		for _, name := range product.Unknown {
			g.lack(o.Taken, fmt.Sprintf("it was made from '%s', which could not be checked", name))
		}
		g.product.Told = append(g.product.Told, product.Told...)
		g.addLinkage(o, product.Linkage)
		for _, path := range product.Libraries {
			if library, ok := g.plan.Library(path, o.Path); ok {
				g.add(library)
			} else {
				g.warnOfLostLibrary(o, path)
			}
		}
	}
	return found.Marked || len(found.Products) > 0
}

// units lists those that are known so far, but for an installed library's, which may be another project's.
func (g *gathering) units() []origin.Unit {
	var units []origin.Unit
	for _, m := range g.members {
		units = append(units, m.Unit)
	}
	for _, r := range g.recorded {
		if !linker.IsInstalled(r.holder.Taken) {
			units = append(units, *cmp.Or(r.moved, &r.Unit))
		}
	}
	return units
}

// findProject finds the program's project file, and the directories in which its files may lie.
func (g *gathering) findProject() {
	g.projectFile = projectfile.PolicyOf("", "-").Path
	for _, unit := range g.units() {
		g.projectFile = cmp.Or(g.projectFile, existing(unit.ProjectFile()))
	}
	g.finder.Trees = []string{g.names.Real(".")}
	for _, path := range append([]string{g.projectFile}, g.policies.Headers...) {
		if filepath.Base(path) == projectfile.Policy {
			g.finder.Trees = append(g.finder.Trees, filepath.Dir(files.Real(path)))
		}
	}
}

// addInstalled adds the project's own libraries that lie among the system's. libtool links with those in "make install".
func (g *gathering) addInstalled() {
	units := g.units()
	isOfProject := func(installed origin.Unit) bool {
		top := projectfile.Top(installed.Dir)
		return slices.ContainsFunc(units, func(u origin.Unit) bool {
			return projectfile.Top(u.Dir) == top || slices.ContainsFunc(u.Record.Policies.Headers, installed.Record.Policies.Has)
		})
	}
	for _, o := range g.plan.SystemLibraries() {
		if !slices.ContainsFunc(g.finder.Find(o).Products, func(p origin.Product) bool { return len(p.Units) > 0 && isOfProject(p.Units[0]) }) {
			continue
		}
		if library, ok := g.plan.Library(o.Path, ""); ok {
			g.product.Libraries = append(g.product.Libraries, files.Absolute("", o.Path))
			g.add(library)
		}
	}
}
