// Package link joins the IR of translation units into one program. Afterwards
// all uses of a symbol, by any name, refer to one variable or function, and all uses
// of a struct to one record. One file is a program of one.
package link

import (
	"cmp"
	"sync"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// Program is linked units.
type Program struct {
	Units  []*ir.Unit
	Bodies []*ir.Body
	// Whole says that the units have the option program, and Partial that there
	// may be more of them: code that they do not define may then be the program's own.
	Whole, Partial bool
	// Secrets and Tracks sum those of the units.
	Secrets policy.Set
	Tracks  bool
	// Untrusted says that some unit has a source of untrusted input.
	Untrusted bool
	// Conflicts are the external names whose annotations disagree.
	Conflicts []Conflict
	// Shared are the globals that outside code has, and Callers names an outside object that refers to a function.
	Shared  []SharedGlobal
	Callers map[*ir.Function]string
}

// Conflict is an external name that two units annotate in different ways.
type Conflict struct {
	Name          string
	First, Second *ir.Annotation
	Was, Now      string
}

type linker struct {
	*Program
	*symbolTable
	records   map[*ir.Record]*ir.Record
	fields    map[*ir.Field]*ir.Field
	relinked  map[*ir.Contract]bool
	globals   picks[ir.Var]
	functions picks[ir.Function]
	// sent has the declarations whose uses the linker sends to another function, and overridden
	// the functions whose place outside code takes.
	sent, overridden map[*ir.Function]*ir.Function
	// These are worked out only for a program that has outside objects or an ifunc.
	contents func() map[*ir.Var]contents
	versions func() map[string][]string
}

// Units links the units as one module, and changes them. The result depends on their order.
func Units(units []*ir.Unit) *Program {
	var all Module
	for i := range units {
		all.Members = append(all.Members, i)
	}
	return Modules(units, []Module{all})
}

// Modules is Units for a real link. Each unit is a member of one module.
func Modules(units []*ir.Unit, modules []Module) *Program {
	l := &linker{
		Program: &Program{Units: units, Callers: map[*ir.Function]string{}}, symbolTable: newSymbolTable(units, modules),
		records: map[*ir.Record]*ir.Record{}, fields: map[*ir.Field]*ir.Field{}, relinked: map[*ir.Contract]bool{},
		globals: newPicks[ir.Var](), functions: newPicks[ir.Function](),
		sent: map[*ir.Function]*ir.Function{}, overridden: map[*ir.Function]*ir.Function{},
	}
	l.contents, l.versions = sync.OnceValue(l.findContents), sync.OnceValue(l.findVersions)
	for _, u := range units {
		l.Bodies, l.Untrusted = append(l.Bodies, u.Bodies...), l.Untrusted || u.Untrusted
		l.Whole, l.Secrets, l.Tracks = u.Options.Has(annot.Program), l.Secrets.Union(u.Secrets), l.Tracks || u.Tracks
	}
	if len(units) > 1 {
		l.joinRecords()
	}
	l.joinNames()
	l.redirect()
	l.meetOutside()
	for _, u := range units {
		l.relinkNames(u)
		if len(units) > 1 {
			l.relinkTypes(u)
		}
	}
	l.numberFields()
	return l.Program
}

// relinkNames points the uses of functions and globals at what was picked.
func (l *linker) relinkNames(u *ir.Unit) {
	relinked := map[*ir.Extra]bool{}
	for i := range u.Givers {
		u.Givers[i].Function = l.functions.picked(u.Givers[i].Function)
	}
	for _, b := range u.Bodies {
		if defined := b.Func; defined != nil {
			b.Func = l.functions.picked(defined)
			b.Options |= b.Func.Options
			if b.Func.Name != defined.Name {
				b.DefinedAs = defined.Name
			}
		}
		for i := range b.Instrs {
			in := &b.Instrs[i]
			if in.Var != nil && in.Var.Global() {
				in.Var = l.globals.picked(in.Var)
			}
			if in.Extra != nil && in.Extra.Func != nil && !relinked[in.Extra] {
				relinked[in.Extra] = true
				declared, linked := in.Extra.Func, l.callee(in.Extra.Func)
				in.Extra.Func, linked.Contract.Bare = linked, cmp.Or(linked.Contract.Bare, declared.Contract.Bare)
			}
		}
	}
}

// relinkTypes points the uses of structs and their members at what was picked.
func (l *linker) relinkTypes(u *ir.Unit) {
	for _, t := range u.Types {
		if t.Record != nil {
			t.Record = l.records[t.Record]
		}
	}
	for _, r := range u.Records {
		for _, f := range r.Fields {
			l.relinkDecl(&f.Decl)
		}
	}
	for _, v := range u.Globals {
		l.relinkDecl(&v.Decl)
	}
	for _, f := range u.Functions {
		l.relinkContract(f.Contract)
	}
	for _, b := range u.Bodies {
		l.relinkBody(b)
	}
}

func (l *linker) relinkBody(b *ir.Body) {
	for _, v := range b.Locals {
		l.relinkDecl(&v.Decl)
	}
	for i := range b.Instrs {
		in := &b.Instrs[i]
		if in.Field != nil {
			in.Field = l.fields[in.Field]
		}
		if in.Extra != nil {
			l.relinkContract(in.Extra.Bare)
		}
	}
}

func (l *linker) relinkDecl(d *ir.Decl) {
	for _, part := range d.Parts {
		for i, f := range part.Path {
			part.Path[i] = l.fields[f]
		}
	}
	l.relinkContract(d.Contract)
}

func (l *linker) relinkContract(c *ir.Contract) {
	if c == nil || l.relinked[c] {
		return
	}
	l.relinked[c] = true
	for _, s := range append(c.Slots(), c.Result) {
		l.relinkDecl(&s.Decl)
	}
	l.relinkContract(c.Bare)
}
