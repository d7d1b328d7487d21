package wrap

// This file decides of each object in a link whether it is part of the program.

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/compiler"
	"flowcc/wrap/internal/toolchain/linker"
	"flowcc/wrap/internal/toolchain/object"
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
		if dir := filepath.Dir(input.Name); len(input.Objects) > 0 && !dirs[dir] {
			dirs[dir] = true
			if l.policySwitchesOn("", input.Name) {
				return true
			}
		}
	}
	return false
}

// policySwitchesOn says whether a source at path would get the option program from its policies.
func (l *link) policySwitchesOn(dir, path string) bool {
	policies, err := l.policies.ForSource(dir, path)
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

// gathering is the state of one call of gather.
type gathering struct {
	*link
	recorded []recorded
	unknown  []linker.Taken
	// visited holds the real paths of shared libraries, which may need each other.
	visited map[string]bool
}

// gather fills in the members of the program, the gaps in it, and the output's product.
func (l *link) gather() {
	g := &gathering{link: l, visited: map[string]bool{files.Real(files.Absolute("", l.command.LinkOutput())): true}}
	for _, v := range l.own {
		l.members = append(l.members, member{Unit: l.unitOf(v), ir: v.IR})
		l.product.Units, l.product.Told = append(l.product.Units, l.unitOf(v)), append(l.product.Told, v.told...)
	}
	for _, input := range l.plan.Inputs {
		if input.Err != nil {
			l.settings.Log.Info().Err(input.Err).Str("archive", input.Name).Msg("the rest is left to the linker")
		}
	}
	for _, taken := range l.plan.Select(l.symbolsOf) {
		if taken.Shared {
			l.product.Libraries = append(l.product.Libraries, files.Absolute("", taken.Path))
		}
		g.add(taken)
	}
	// A library that is added here may need more.
	for i := 0; i < len(g.unknown); i++ {
		g.addUnknown(g.unknown[i])
	}
	l.bringUpToDate(g.recorded)
	for _, told := range l.product.Told {
		l.told[told] = true
	}
}

func (g *gathering) add(o linker.Taken) {
	if o.Shared {
		path := files.Real(files.Absolute("", o.Path))
		if g.visited[path] {
			return
		}
		g.visited[path] = true
	}
	if !g.addFound(o, g.finder.Find(o.Object)) {
		g.unknown = append(g.unknown, o)
	}
}

// addFound says whether the object is part of the program.
func (g *gathering) addFound(o linker.Taken, found origin.Found) bool {
	if found.Marked && len(found.Products) == 0 {
		g.lack(o, noRecord)
	}
	for _, product := range found.Products {
		for _, unit := range product.Units {
			r := recorded{Unit: unit, holder: o}
			if moved, ok := found.Moved(product, unit); ok {
				r.moved = &moved
			}
			g.recorded = append(g.recorded, r)
		}
		for _, name := range product.Unknown {
			g.lack(o, fmt.Sprintf("it was made from '%s', which could not be checked", name))
		}
		g.product.Told = append(g.product.Told, product.Told...)
		for _, path := range product.Libraries {
			if library, ok := g.plan.Library(path); ok {
				g.add(library)
			}
		}
	}
	return found.Marked || len(found.Products) > 0
}

// addUnknown takes an object that has no record for outside code, unless it may be C that had the option.
func (g *gathering) addUnknown(o linker.Taken) {
	unreadable := o.Err != nil && (o.IsNamedObject() || !errors.Is(o.Err, object.ErrNoObject))
	if !o.IsC() && !unreadable || linker.IsInstalled(o) {
		return
	}
	notes := g.finder.Plain(o.Object, o.Sources)
	stillPlain := func(note origin.Plain) bool {
		return note.Source != "" && !g.policySwitchesOn(note.Dir, note.Source) || note.Foreign ||
			note.Source == "" && !g.policySwitchesOn("", o.Path)
	}
	switch {
	case slices.ContainsFunc(notes, stillPlain):
	case len(notes) > 0:
		g.lack(o, "it was built before the policy switched 'program' on")
	case !o.IsFile() && g.addFound(o, g.finder.FindOriginal(o.Object)):
	// Where no notes are kept, the lack of one means nothing.
	case g.policySwitchesOn("", o.Path) || len(g.own)+len(g.recorded)+len(g.unchecked) > 0 && g.cache.IsWritable():
		g.lack(o, noRecord)
	}
}

// symbolsOf compiles a source of the link apart, to learn which members of archives it needs.
func (l *link) symbolsOf(source args.LinkInput) (object.Contents, error) {
	// A pipe would have nothing left for the real compile.
	if info, err := os.Stat(source.Name); (err != nil || !info.Mode().IsRegular()) && (source.Name != "-" || l.stdin == nil) {
		return object.Contents{}, files.ErrNotRegular
	}
	dir, err := os.MkdirTemp("", "flowcc-")
	if err != nil {
		return object.Contents{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	path := filepath.Join(dir, "symbols.o")
	pass := compiler.Pass{Name: "list a source's symbols", Args: l.command.ToListSymbols(source, path), Stdin: l.stdin, Log: l.settings.Log}
	if _, err := l.compiler.Run(l.ctx, pass); err != nil {
		return object.Contents{}, err
	}
	o, _, err := object.Open(path)
	if err != nil {
		return object.Contents{}, err
	}
	return o.Contents()
}
