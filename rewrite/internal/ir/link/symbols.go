package link

// This file finds the symbol that each name stands for, as the assembler and the linker do.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/ir"
)

// symbol is a name and who sees it: one unit, one module, or with neither the whole program.
type symbol struct {
	unit   *unitScope
	module *moduleScope
	name   string
}

// moduleScope is the names of a module.
type moduleScope struct {
	*Module
	units []*unitScope
	// private are those that it defines and no other module sees, and wrapped those of --wrap.
	private, wrapped map[string]bool
	// strong are those that have a definition in it which is not weak.
	strong map[string]bool
}

// unitScope is the names of a unit.
type unitScope struct {
	*ir.Unit
	module *moduleScope
	// labels gives the second name by which a name in C is written to the object.
	labels map[string]ir.SecondName
	// defined are the names in C that it defines, and local the symbols that no other unit sees.
	defined, local map[string]bool
}

// symbolTable is the symbols of a program.
type symbolTable struct {
	modules []*moduleScope
	units   []*unitScope
	// defined has the external names that some unit defines.
	defined map[string]bool
	// sameAs leads from an alias towards the symbol that stands for all at its address.
	sameAs map[symbol]symbol
}

func newSymbolTable(units []*ir.Unit, modules []Module) *symbolTable {
	t := &symbolTable{units: make([]*unitScope, len(units)), defined: map[string]bool{}, sameAs: map[symbol]symbol{}}
	for i := range modules {
		m := &moduleScope{Module: &modules[i], private: setOf(modules[i].Hidden), wrapped: map[string]bool{}, strong: map[string]bool{}}
		for _, member := range m.Members {
			t.units[member] = newUnitScope(units[member], m)
			m.units = append(m.units, t.units[member])
		}
		for _, r := range m.Redirects {
			m.wrapped[r.Name] = m.wrapped[r.Name] || r.Kind.wraps()
		}
		t.noteDefinitions(m)
		t.modules = append(t.modules, m)
	}
	for _, u := range t.units {
		t.joinAliases(u)
	}
	return t
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

func newUnitScope(unit *ir.Unit, m *moduleScope) *unitScope {
	u := &unitScope{Unit: unit, module: m, labels: map[string]ir.SecondName{}, defined: map[string]bool{}, local: map[string]bool{}}
	var statics []string
	note := func(name string, defined, static bool) {
		u.defined[name] = u.defined[name] || defined
		if static && defined {
			statics = append(statics, name)
		}
	}
	for _, f := range unit.Functions {
		note(f.Name, f.Defined && !f.Nested, f.Static)
	}
	for _, v := range unit.Globals {
		note(v.Name, v.Defined, v.Storage == ir.StaticGlobal)
	}
	for _, second := range unit.Symbols.SecondNames {
		note(second.Name, second.Kind == ir.Alias || second.Kind == ir.Ifunc, second.Static)
	}
	for _, second := range unit.Symbols.SecondNames {
		if second.Kind == ir.Label || second.Kind == ir.WeakReference || second.Kind == ir.Version && !u.defined[second.Name] {
			u.labels[second.Name] = second
		}
	}
	for _, name := range statics {
		if !u.isWeakReference(name) {
			u.local[u.written(name)] = true
		}
	}
	return u
}

// isWeakReference is for a static name that stands for another unit's symbol. It looks like a definition if it is a variable's.
func (u *unitScope) isWeakReference(name string) bool { return u.labels[name].Kind == ir.WeakReference }

// written gives the symbol's name that is written to the object for a name in C.
func (u *unitScope) written(name string) string {
	if label, found := u.labels[name]; found {
		return label.Target
	}
	return name
}

// versionsOf gives the symbols that a definition such as "name@@V2" is: a default version serves for the bare name too.
func versionsOf(spelling string) []string {
	name, version, _ := strings.Cut(spelling, "@")
	versioned := name + "@" + strings.TrimLeft(version, "@")
	if strings.HasPrefix(version, "@") {
		return []string{versioned, name}
	}
	return []string{versioned}
}

func withoutVersion(name string) string {
	bare, _, _ := strings.Cut(name, "@")
	return bare
}

func (t *symbolTable) noteDefinitions(m *moduleScope) {
	exported := setOf(m.Exported)
	define := func(name string, weak bool) {
		m.strong[name] = m.strong[name] || !weak
		if m.Library && !exported[withoutVersion(name)] {
			m.private[name] = true
		}
	}
	for _, u := range m.units {
		for name, weak := range u.definitions() {
			t.defined[name] = true
			define(name, weak)
		}
	}
	for _, o := range m.Outside {
		for _, name := range o.Defines {
			define(name, false)
		}
	}
}

// definitions gives the external symbols that the unit defines, and whether each is weak.
func (u *unitScope) definitions() map[string]bool {
	all, weak := map[string]bool{}, setOf(u.Symbols.Weak)
	for name, defined := range u.defined {
		if defined && !u.local[u.written(name)] && !u.isWeakReference(name) {
			all[u.written(name)] = weak[name]
		}
	}
	for _, second := range u.Symbols.SecondNames {
		if second.Kind == ir.Version && u.defined[second.Name] {
			for _, name := range versionsOf(second.Target) {
				all[name] = false
			}
		}
	}
	return all
}

func (t *symbolTable) joinAliases(u *unitScope) {
	for _, second := range u.Symbols.SecondNames {
		switch {
		case second.Kind == ir.Alias:
			// Many weak names may share one default, and each that has a definition elsewhere is another function.
			overridden := slices.Contains(u.Symbols.Weak, second.Name) && u.module.strong[u.written(second.Name)]
			if !overridden {
				t.join(t.ofName(u, second.Name), t.inUnit(u, second.Target))
			}
		case second.Kind == ir.Version && u.defined[second.Name]:
			for _, name := range versionsOf(second.Target) {
				t.join(t.inModule(u.module, name), t.ofName(u, second.Name))
			}
		}
	}
}

func (t *symbolTable) join(alias, target symbol) {
	if alias != target {
		t.sameAs[alias] = target
	}
}

// nameOf gives the name of the symbol that a name in C is linked by.
func (t *symbolTable) nameOf(u *unitScope, name string) string {
	written := u.written(name)
	// glibc's fopen may be written as fopen64. What is known of the function is known by the name in C.
	if u.labels[name].System && !t.defined[written] && !u.module.wrapped[written] {
		return name
	}
	return written
}

// ofName gives the symbol of a name in C.
func (t *symbolTable) ofName(u *unitScope, name string) symbol { return t.inUnit(u, t.nameOf(u, name)) }

// inUnit gives the symbol that a name in a unit's assembly stands for.
func (t *symbolTable) inUnit(u *unitScope, name string) symbol {
	if u.local[name] {
		return t.representative(symbol{unit: u, name: name})
	}
	return t.inModule(u.module, name)
}

// inModule gives the symbol that an external name in one of a module's objects stands for.
func (t *symbolTable) inModule(m *moduleScope, name string) symbol {
	if !t.defined[name] {
		name = withoutVersion(name)
	}
	if wrapped, isReal := strings.CutPrefix(name, "__real_"); isReal && m.wrapped[wrapped] {
		name = wrapped
	}
	if m.private[name] {
		return t.representative(symbol{module: m, name: name})
	}
	return t.representative(symbol{name: name})
}

func (t *symbolTable) representative(s symbol) symbol {
	for {
		next, isAlias := t.sameAs[s]
		if !isAlias {
			return s
		}
		s = next
	}
}

// isJoined says whether a function or a global may be one with another. A static
// one is not, unless it has a second name: several overloads may have its name.
func (u *unitScope) isJoined(name string, static bool) bool {
	return !static || slices.ContainsFunc(u.Symbols.SecondNames, func(second ir.SecondName) bool {
		return second.Name == name || second.Target == u.written(name)
	})
}
