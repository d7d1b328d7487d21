package plan

// This file finds the tables of functions that never change. Code that names one
// is taken to name its functions, so that two users of a table share nothing.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// maxTableCopies bounds the functions of a table times the places that name it.
// Past it the table is a global like any other.
const maxTableCopies = 512

// Entry is one function of a table, and the members that lead to it.
type Entry struct {
	Path []*ir.Field
	Func *ir.Function
}

type table struct {
	entries []Entry
	uses    int
	// mixed says that it holds more than functions and constants.
	mixed bool
}

// Table gives the functions of a variable that holds only those and constants, or nil.
func (f *Frame) Table(v *ir.Var) []Entry {
	if t := f.Plan.tables[v]; t != nil && !t.mixed && len(t.entries)*t.uses <= maxTableCopies && f.Options.Has(annot.Infer) {
		return t.entries
	}
	return nil
}

func (p *Plan) findTables() {
	p.tables = map[*ir.Var]*table{}
	for _, b := range p.Bodies {
		for i := range b.Instrs {
			if in := &b.Instrs[i]; in.Op == ir.Store && in.Is(ir.Once) {
				p.addEntry(b, in)
			}
		}
	}
	for _, b := range p.Bodies {
		for i := 0; i < len(b.Instrs) && len(p.tables) > 0; i++ {
			if in := &b.Instrs[i]; in.Op == ir.Name && p.tables[in.Var] != nil && !Initialises(b, ir.Value(i)) {
				p.tables[in.Var].uses++
			}
		}
	}
}

func (p *Plan) addEntry(b *ir.Body, store *ir.Instr) {
	var path []*ir.Field
	place := b.At(store.X)
	for ; place.Op != ir.Name && place.X != 0; place = b.At(place.X) {
		if place.Field != nil {
			path = slices.Insert(path, 0, place.Field)
		}
	}
	v, value := place.Var, b.Uncast(store.Y)
	if v == nil || v.By != nil || !v.Sealed && !v.Type.Element().Const || value.Op == ir.Const {
		return
	}
	if p.tables[v] == nil {
		p.tables[v] = &table{}
	}
	t := p.tables[v]
	if value.Op != ir.Addr || store.Is(ir.Unsure) || slices.ContainsFunc(path, func(f *ir.Field) bool { return f.By != nil }) {
		t.mixed = true
		return
	}
	t.entries = append(t.entries, Entry{path, value.Extra.Func})
}

// Initialises says whether a Name is one by which something static gets its first value.
func Initialises(b *ir.Body, name ir.Value) bool {
	for b.At(name).Is(ir.Once) && b.At(name).Op != ir.Store && int(name)+1 < len(b.Instrs) && b.At(name+1).X == name {
		name++
	}
	return b.At(name).Op == ir.Store
}
