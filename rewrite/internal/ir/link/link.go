// Package link joins the IR of translation units into one program. Afterwards
// all uses of an external name refer to one variable or function, and all uses
// of a struct to one record. One file is a program of one.
package link

import (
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
}

// Conflict is an external name that two units annotate in different ways.
type Conflict struct {
	Name          string
	First, Second *ir.Annotation
	Was, Now      string
}

type linker struct {
	*Program
	records   map[*ir.Record]*ir.Record
	fields    map[*ir.Field]*ir.Field
	globals   map[string]*ir.Var
	functions map[string]*ir.Function
	relinked  map[*ir.Contract]bool
}

// Units links the units, which it changes. The result depends on their order.
func Units(units []*ir.Unit) *Program {
	l := &linker{
		Program: &Program{Units: units}, records: map[*ir.Record]*ir.Record{}, fields: map[*ir.Field]*ir.Field{},
		globals: map[string]*ir.Var{}, functions: map[string]*ir.Function{}, relinked: map[*ir.Contract]bool{},
	}
	for _, u := range units {
		l.Bodies, l.Untrusted = append(l.Bodies, u.Bodies...), l.Untrusted || u.Untrusted
		l.Whole, l.Secrets, l.Tracks = u.Options.Has(annot.Program), l.Secrets.Union(u.Secrets), l.Tracks || u.Tracks
	}
	if len(units) > 1 {
		l.joinRecords()
		l.joinNames()
		for _, u := range units {
			l.relink(u)
		}
	}
	l.numberFields()
	return l.Program
}

// joinNames picks one variable or function for each external name: an annotated one, if there is any.
func (l *linker) joinNames() {
	for _, u := range l.Units {
		for _, v := range u.Globals {
			if v.Storage == ir.ExternalGlobal {
				l.joinGlobal(v)
			}
		}
		for _, f := range u.Functions {
			if !f.Static {
				l.joinFunction(f)
			}
		}
	}
}

func (l *linker) joinGlobal(v *ir.Var) {
	known := l.globals[v.Name]
	if known == nil {
		l.globals[v.Name] = v
		return
	}
	l.compare(v.Name, known.By, v.By, known.Spelling, v.Spelling)
	if known.By == nil && (v.By != nil || v.Defined && !known.Defined) {
		known, v = v, known
	}
	known.Defined, known.Sealed = known.Defined || v.Defined, known.Sealed || v.Sealed
	known.Input = known.Input.With(v.Input)
	l.globals[v.Name] = known
}

func (l *linker) joinFunction(f *ir.Function) {
	known := l.functions[f.Name]
	if known == nil {
		l.functions[f.Name] = f
		return
	}
	l.compare(f.Name, known.Contract.By, f.Contract.By, known.Spelling, f.Spelling)
	bodies := append(known.Bodies, f.Bodies...)
	// The program's own error() or index() is not the C library's, whatever other files take it for.
	if known.Contract.By == nil && (f.Contract.By != nil || len(known.Bodies) == 0 && len(f.Bodies) > 0) {
		known, f = f, known
	}
	known.Bodies, known.NoReturn, known.Options = bodies, known.NoReturn || f.NoReturn, known.Options|f.Options
	known.Input = known.Input.With(f.Input)
	l.functions[f.Name] = known
}

func (l *linker) compare(name string, first, second *ir.Annotation, was, now string) {
	if first != nil && second != nil && was != "" && now != "" && was != now {
		l.Conflicts = append(l.Conflicts, Conflict{name, first, second, was, now})
	}
}

func (l *linker) function(f *ir.Function) *ir.Function {
	if f == nil || f.Static {
		return f
	}
	return l.functions[f.Name]
}

// relink points all that a unit refers to at what was picked.
func (l *linker) relink(u *ir.Unit) {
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
	for i := range u.Givers {
		u.Givers[i].Function = l.function(u.Givers[i].Function)
	}
	for _, b := range u.Bodies {
		l.relinkBody(b)
	}
}

func (l *linker) relinkBody(b *ir.Body) {
	b.Func = l.function(b.Func)
	if b.Func != nil {
		b.Options |= b.Func.Options
	}
	for _, v := range b.Locals {
		l.relinkDecl(&v.Decl)
	}
	for i := range b.Instrs {
		in := &b.Instrs[i]
		if in.Var != nil && in.Var.Storage == ir.ExternalGlobal {
			in.Var = l.globals[in.Var.Name]
		}
		if in.Field != nil {
			in.Field = l.fields[in.Field]
		}
		if in.Extra != nil {
			in.Extra.Func = l.function(in.Extra.Func)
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
