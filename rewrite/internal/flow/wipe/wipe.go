// Package wipe finds the secrets that stay in memory although the program means to wipe them: it does so on
// another path, or before another free, or by a call that the compiler may drop. A secret that is never wiped is no fault.
package wipe

// This file has the three rules.

import (
	"maps"
	"slices"

	"flowcc/rewrite/internal/flow/compare"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/track"
	"flowcc/rewrite/internal/ir/violation"
)

// Fault is an instruction after which a secret stays in memory.
type Fault struct {
	violation.Unwiped
	// At is that instruction, and Secret a value that has the secret.
	At, Secret ir.Value
}

// Finder holds what is known of one program.
type Finder struct {
	program   *track.Program
	all       []*ir.Body
	constants *compare.Constants
	// targetsOf gives the functions that a pointer may be set to.
	targetsOf func(*ir.Decl) []*ir.Function
	bodies    map[*ir.Body]*body
	summaries map[*ir.Body][]touch
	// wipedFrees has a place where each variable or member is wiped and then freed. It is nil until it is needed.
	wipedFrees map[holder]ir.Pos
}

// NewFinder starts on the bodies of a whole program.
func NewFinder(program *track.Program, bodies []*ir.Body, targetsOf func(*ir.Decl) []*ir.Function) *Finder {
	return &Finder{
		program: program, all: bodies, constants: compare.NewConstants(program, bodies), targetsOf: targetsOf,
		bodies: map[*ir.Body]*body{}, summaries: map[*ir.Body][]touch{},
	}
}

// Faults lists those of a body. isSecret says whether a place holds a secret, or a pointer leads to one.
func (f *Finder) Faults(of *ir.Body, isSecret func(ir.Value) bool) []Fault {
	b := f.bodyOf(of)
	var faults []Fault
	histories := map[*track.Path]*history{}
	for _, t := range b.ends {
		if t.action == frees && (!isSecret(t.value) || f.wipedBeforeFree(holderOf(t.object)).Source == nil) {
			continue
		}
		h, known := histories[t.object]
		if !known && slices.ContainsFunc(b.namesOf(t.object), isSecret) {
			h = b.historyOf(t.object, isSecret)
			faults = append(faults, h.leftOnExit()...)
		}
		histories[t.object] = h
		switch fault := (Fault{violation.Unwiped{Name: t.object.String()}, t.by, t.value}); {
		case h == nil || h.before[t]&held == 0:
		case t.action == frees && h.before[t]&wiped == 0:
			fault.Lapse, fault.Wiped = violation.FreedBare, f.wipedBeforeFree(holderOf(t.object))
			faults = append(faults, fault)
		case t.action == wipes && t.droppable && (h.secret != 0 || isSecret(t.value)) && b.isDead(t):
			fault.Lapse = violation.Droppable
			if h.secret != 0 {
				fault.Secret = h.secret
			}
			faults = append(faults, fault)
		}
	}
	return faults
}

// Questions lists all the values of a body of which Faults may ask whether they are secret.
func (f *Finder) Questions(of *ir.Body) []ir.Value {
	b := f.bodyOf(of)
	var values []ir.Value
	isListed := map[*track.Path]bool{}
	for _, t := range b.ends {
		if !isListed[t.object] && (t.action == wipes || f.wipedBeforeFree(holderOf(t.object)).Source != nil) {
			isListed[t.object], values = true, append(values, b.namesOf(t.object)...)
		}
	}
	return values
}

// namesOf lists the values by which a body writes, wipes or frees an object.
func (b *body) namesOf(object *track.Path) []ir.Value {
	var values []ir.Value
	for _, t := range b.changes {
		if t.object == object || t.action == writes && t.object.Overlaps(object) {
			values = append(values, t.value)
		}
	}
	return values
}

// leftOnExit lists the ways out on which a local holds a secret, if there is one on which it has been wiped.
func (h *history) leftOnExit() []Fault {
	if !h.object.IsInVariable() || h.object.Root().Global() || h.secret == 0 || h.atAllExits()&wiped == 0 {
		return nil
	}
	unwiped := violation.Unwiped{Lapse: violation.LeftOnExit, Name: h.object.String()}
	for _, t := range h.ends {
		if t.action == wipes && h.before[t]&^nothing != 0 {
			unwiped.Wiped = h.Pos(h.At(t.by).At)
		}
	}
	var faults []Fault
	for _, exit := range slices.Sorted(maps.Keys(h.atExits)) {
		if h.atExits[exit]&written != 0 {
			faults = append(faults, Fault{unwiped, exit, h.secret})
		}
	}
	return faults
}

// isDead says that nothing uses an object between a wipe and the end of its life.
func (b *body) isDead(wipe touch) bool {
	isLocal := wipe.object.IsInVariable() && !wipe.object.Root().OutlivesCall()
	isAlive, isFreed := false, false
	b.Search(b.BlockOf(wipe.by), wipe.by+1, b.Next, func(at ir.Value) bool {
		for _, t := range b.touches[at] {
			if t.action == frees && wipe.object.Within(t.object) {
				isFreed, isAlive = true, isAlive || !t.droppable
				return false
			}
		}
		in := b.At(at)
		isWipedAgain := at != wipe.by && b.does(at, wipes, wipe.object)
		isAlive = isAlive || b.uses(at, wipe.object) || isWipedAgain || in.Is(ir.Barrier) || in.Op == ir.Return && !isLocal
		return !isAlive
	})
	return !isAlive && (isLocal || isFreed)
}

// holder is the variable or member that leads to an object, in so many steps. That tells a table from its entries.
type holder struct {
	decl  *ir.Decl
	depth int
}

func holderOf(object *track.Path) holder {
	h := holder{decl: object.Decl()}
	for ; object.Field == nil && object.Var == nil; object = object.Parent {
		if object.Behind {
			h.depth++
		}
	}
	return h
}

// wipedBeforeFree gives a place where the program wipes a variable or member and then frees it, or nowhere.
func (f *Finder) wipedBeforeFree(h holder) ir.Pos {
	if f.wipedFrees == nil {
		f.wipedFrees = map[holder]ir.Pos{}
		for _, of := range f.all {
			f.noteWipedFrees(f.bodyOf(of))
		}
	}
	return f.wipedFrees[h]
}

func (f *Finder) noteWipedFrees(b *body) {
	for _, t := range b.ends {
		isWipe := func(u touch) bool { return u.action == wipes && u.object == t.object }
		if t.action != frees || f.wipedFrees[holderOf(t.object)].Source != nil || !slices.ContainsFunc(b.ends, isWipe) {
			continue
		}
		if b.historyOf(t.object, func(ir.Value) bool { return true }).before[t]&wiped != 0 {
			f.wipedFrees[holderOf(t.object)] = b.Pos(b.At(t.by).At)
		}
	}
}

// NeverWiped lists the annotated secret buffers that the program writes or frees, and wipes nowhere.
func (f *Finder) NeverWiped() []*ir.Decl {
	var secrets []*ir.Decl
	isListed, isWiped, wipedRecords := map[*ir.Decl]bool{}, map[*ir.Decl]bool{}, map[*ir.Record]bool{}
	owners := map[*ir.Decl]*ir.Record{}
	for _, of := range f.all {
		b := f.bodyOf(of)
		for at := range ir.Value(len(b.Instrs)) {
			for _, t := range b.touches[at] {
				_, _, d := t.object.Secrecy()
				switch {
				case t.action == wipes:
					isWiped[d], wipedRecords[b.Uncast(t.value).Type.Pointee().Record] = true, true
				case t.action != reads && d != nil && !isListed[d] && d.Type.Indirect() && !d.System:
					isListed[d], secrets = true, append(secrets, d)
					if t.object.Field != nil && d.Type.Kind == ir.Array {
						owners[d] = t.object.Field.Owner
					}
				}
			}
		}
	}
	return slices.DeleteFunc(secrets, func(d *ir.Decl) bool { return isWiped[d] || owners[d] != nil && wipedRecords[owners[d]] })
}
