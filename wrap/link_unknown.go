package wrap

// This file decides what an object with no record is: outside code, C of the
// project that was compiled without its project file, or a gap in the program.

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"flowcc/wrap/internal/config/projectfile"
	"flowcc/wrap/internal/toolchain/linker"
	"flowcc/wrap/internal/toolchain/object"
	"flowcc/wrap/internal/unit/inputs"
	"flowcc/wrap/internal/unit/origin"
)

func (g *gathering) addUnknown(o input) {
	if o.Source != nil {
		g.addSource(o)
		return
	}
	unreadable := o.Err != nil && (o.IsNamedObject() || !errors.Is(o.Err, object.ErrNoObject))
	// `ld -r` and a C++ driver make one object of C and C++.
	mixed := len(o.Sources) > len(o.SourcesInC()) && len(o.SourcesInC()) > 0
	if !o.IsC() && !unreadable && (!mixed || g.finder.OwnSource(o.Contents) == "") {
		g.takeAsForeign(o)
		return
	}
	if notes := g.finder.Plain(o.Object, o.Sources); len(notes) > 0 {
		g.addNoted(o, notes)
		return
	}
	// Where no notes are kept, the lack of one means nothing.
	expectsRecord := g.policySwitchesOn(o.Path) || g.hasProgram() && g.cache.IsWritable()
	switch {
	case g.addFound(o, g.finder.FindOriginal(o.Object)):
	case expectsRecord && !linker.IsInstalled(o.Taken):
		g.lack(o.Taken, noRecord)
	default:
		g.takeAsForeign(o)
	}
}

func (g *gathering) hasProgram() bool { return len(g.own)+len(g.recorded)+len(g.unchecked) > 0 }

// addSource is for one that the command itself compiles.
func (g *gathering) addSource(o input) {
	at := slices.IndexFunc(g.plain, func(v verdict) bool { return v.source.Path == o.Source.Name })
	if at < 0 {
		g.takeAsForeign(o)
	} else if !g.adopt(o, g.unitOf(g.plain[at]), nil) {
		g.takeAsOutside(o)
	}
}

// addNoted is for an object that flowcc has made without the option program.
func (g *gathering) addNoted(o input, notes []origin.Plain) {
	at := slices.IndexFunc(notes, func(note origin.Plain) bool {
		if unit := note.Unit; unit.Source != "" {
			return !g.switchesOnWith(projectfile.OwnPolicyOf(unit.Dir, unit.Source).Path)
		}
		return note.Foreign || !g.policySwitchesOn(o.Path)
	})
	switch {
	case at < 0 && !linker.IsInstalled(o.Taken):
		g.lack(o.Taken, "it was built before the policy switched 'program' on")
	case at < 0 || notes[at].Unit.Source == "":
		g.takeAsForeign(o)
	case !g.adopt(o, notes[at].Unit, &notes[at]):
		g.takeAsOutside(o)
	}
}

// adopt checks a source that has no project file, such as one that is generated outside the tree, with that of the
// program. It says whether that has made it a member. The note is nil if the source is still to be compiled.
func (g *gathering) adopt(o input, unit origin.Unit, note *origin.Plain) bool {
	if g.projectFile == "" || projectfile.OwnPolicyOf(unit.Dir, unit.Source).Path != "" ||
		!projectfile.MayServe(g.projectFile, unit.Path()) || !g.switchesOnWith(g.projectFile) {
		return false
	}
	unit.Record.Policies.Headers = []string{g.projectFile}
	m, err := g.checkAgain(unit)
	if err == nil && m.ir != nil && note != nil && (inputs.Clock{}).Touched(m.Record.Inputs, madeAt(o, *note)) {
		err = errors.New("it has changed since")
	}
	if err != nil {
		g.warnOfOutside(o, fmt.Sprintf("'%s' was compiled without the project file, and cannot be checked now: %v", g.names.Short(unit.Path()), err))
	}
	if err != nil || m.ir == nil {
		return false
	}
	g.members, g.product.Units = append(g.members, m), append(g.product.Units, m.Unit)
	return true
}

// madeAt gives the time of an object, in nanoseconds. For a member whose original is gone, that of its archive must do.
func madeAt(o input, note origin.Plain) int64 {
	for _, path := range []string{note.Output, o.Path} {
		if info, err := os.Stat(path); err == nil {
			return info.ModTime().UnixNano()
		}
	}
	return 0
}
