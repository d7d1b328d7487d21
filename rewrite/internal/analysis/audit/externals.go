package audit

// This file lists the symbols that a translation unit shares with others.

import (
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/outline"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/report"
)

// externals works from tokens, since most of the unit has not been parsed.
func externals(p *sema.Program) []report.External {
	var list []report.External
	listed := map[lex.Sym]bool{}
	for _, o := range p.Globals() {
		if text, by := spelling(p, o); by != nil && !o.Static && (o.Class == sema.Func || o.Class == sema.Variable) {
			listed[p.File.Lookup(o.Name)] = true
			list = append(list, report.External{Name: o.Name, Pos: by.Pos, Annotations: text})
		}
	}
	for _, u := range p.Outline.Units {
		if _, system := p.File.Source(u.First); system || u.Typedef {
			continue
		}
		for _, at := range uses(p.Outline, u) {
			if sym := p.File.Sym(at); !listed[sym] {
				listed[sym] = true
				list = append(list, report.External{Name: p.File.Name(sym), Pos: p.File.Pos(lex.At(at))})
			}
		}
	}
	for i := range list {
		list[i].Defined = p.Outline.Defines(list[i].Name)
	}
	return list
}

// spelling gives all that is declared about a symbol, also through its types,
// and the first annotation among it.
func spelling(p *sema.Program, o *sema.Object) (string, *annot.Directive) {
	notes := p.NotesOf(o.Notes, o.Type)
	var parts []string
	by := notes.First()
	if by != nil {
		parts = append(parts, notes.String())
	}
	if o.Class != sema.Func {
		return strings.Join(parts, "; "), by
	}
	contract := p.ContractOf(o)
	for _, slot := range append(contract.Slots(), contract.Result) {
		if slot.Type == nil {
			continue
		}
		if typed := p.NotesOf(sema.Notes{}, slot.Type); typed.At != nil {
			parts = append(parts, "type of "+slot.Number.String()+" "+typed.Policy.String())
			if by == nil {
				by = typed.At
			}
		}
	}
	return strings.Join(parts, "; "), by
}

// uses gives the tokens at which a unit defines or uses something with external linkage.
func uses(o *outline.Outline, u *outline.Unit) []lex.Index {
	f := o.File
	var found []lex.Index
	for _, at := range u.Declarators {
		if o.IsDefinition(u, at) && isExternal(o, f.Sym(at)) {
			found = append(found, at)
		}
	}
	code := lex.Span{First: u.Body, Last: u.Last}
	if u.Body == lex.None {
		code.First = u.First
		for code.First < u.Last && f.Sym(code.First) != lex.Assign {
			code.First = f.Skip(code.First)
		}
	}
	hidden := localNames(o, u)
	for at, name := range o.Mentions(code) {
		sym := f.Sym(at)
		local, declaredHere := hidden[sym]
		undeclared := len(o.Declaring(name)) == 0 && f.Sym(at+1) == lex.LParen
		if name == outline.Ordinary(sym) && !local && (declaredHere || undeclared || isExternal(o, sym)) {
			found = append(found, at)
		}
	}
	return found
}

// localNames maps what a function declares to whether that hides a global. An
// extern or a prototype does not.
func localNames(o *outline.Outline, u *outline.Unit) map[lex.Sym]bool {
	f, names := o.File, map[lex.Sym]bool{}
	if u.Body == lex.None {
		return names
	}
	for at := range o.Mentions(u.Head()) {
		if len(u.Declarators) > 0 && at > u.Declarators[0] {
			names[f.Sym(at)] = true
		}
	}
	for i := u.Body + 1; i < u.Last; i++ {
		before := f.Sym(i - 1)
		starts := before == lex.Semi || before == lex.LBrace || before == lex.RBrace || before == lex.LParen && f.Sym(i-2) == lex.For
		if !starts || !f.Sym(i).IsSpecifier() && !o.IsTypedef(i) {
			continue
		}
		local := o.Local(i)
		for _, at := range local.Declarators {
			names[f.Sym(at)] = !local.Extern && f.Sym(at+1) != lex.LParen
		}
	}
	return names
}

func isExternal(o *outline.Outline, sym lex.Sym) bool {
	external := false
	for _, u := range o.Declaring(outline.Ordinary(sym)) {
		if u.Static || u.Typedef {
			return false
		}
		for _, at := range u.Declarators {
			external = external || o.File.Sym(at) == sym
		}
	}
	return external
}
