package link

// This file finds the functions and globals that outside objects, and the text of asm statements, refer to.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/ir"
)

// SharedGlobal is a variable that outside code can read, and is not trusted with.
type SharedGlobal struct {
	Var *ir.Var
	// Object is the first outside object that has its symbol. It is empty if an asm in the unit Asm names it.
	Object string
	Asm    *ir.Source
	// Defined says that the object defines it.
	Defined bool
}

func (l *linker) meetOutside() {
	for _, m := range l.modules {
		for _, o := range m.Outside {
			for _, name := range o.Uses {
				for _, s := range l.usedFromOutside(m, name) {
					l.callFromOutside(l.functions.of(s), o.Name)
					l.share(SharedGlobal{Var: l.globals.of(s), Object: o.Name}, o.Trusted)
				}
			}
			for _, name := range o.Defines {
				l.share(SharedGlobal{Var: l.globals.of(l.inModule(m, name)), Object: o.Name, Defined: true}, o.Trusted)
			}
		}
	}
	for _, u := range l.units {
		for _, name := range u.Symbols.InAssembly {
			l.callFromOutside(l.functions.of(l.inUnit(u, name)), "")
			l.share(SharedGlobal{Var: l.globals.of(l.inUnit(u, name)), Asm: u.Source}, false)
		}
	}
}

// usedFromOutside gives the symbols that an outside object of m may mean by a name.
func (l *linker) usedFromOutside(m *moduleScope, name string) []symbol {
	for _, r := range m.Redirects {
		switch {
		case r.Name != name || r.Kind == Provide && l.defined[name]:
		case r.Kind == WrapSome:
			return []symbol{l.inModule(m, name), l.inModule(m, r.Target)}
		default:
			return []symbol{l.inModule(m, r.Target)}
		}
	}
	symbols := []symbol{l.inModule(m, name)}
	for _, versioned := range l.versions()[name] {
		symbols = append(symbols, l.inModule(m, versioned))
	}
	return symbols
}

// findVersions gives the versioned symbols that the program defines, by their bare names.
func (l *linker) findVersions() map[string][]string {
	versions := map[string][]string{}
	for _, u := range l.units {
		for _, second := range u.Symbols.SecondNames {
			if name, _, versioned := strings.Cut(second.Target, "@"); versioned && second.Kind == ir.Version {
				versions[name] = append(versions[name], versionsOf(second.Target)[0])
			}
		}
	}
	return versions
}

// callFromOutside makes f an entry, if it is the program's. object is the caller's name, if it has one.
func (l *linker) callFromOutside(f *ir.Function, object string) {
	if f == nil || len(f.Bodies) == 0 || f.CalledFromOutside || l.overridden[f] != nil {
		return
	}
	f.CalledFromOutside, f.Static = true, false
	if object != "" {
		l.Callers[f] = object
	}
}

func (l *linker) share(shared SharedGlobal, trusted bool) {
	if shared.Var == nil {
		return
	}
	for _, f := range l.functionsIn(shared.Var) {
		l.callFromOutside(f, shared.Object)
	}
	if !trusted && !slices.ContainsFunc(l.Shared, func(s SharedGlobal) bool { return s.Var == shared.Var }) {
		l.Shared = append(l.Shared, shared)
	}
}

// contents are the addresses that some statement or initialiser stores in a global by its name.
type contents struct {
	functions []*ir.Function
	globals   []*ir.Var
}

// functionsIn lists the functions that are stored in a global, or in one that it leads to.
func (l *linker) functionsIn(start *ir.Var) []*ir.Function {
	var functions []*ir.Function
	seen := map[*ir.Var]bool{}
	for queue := []*ir.Var{start}; len(queue) > 0; queue = queue[1:] {
		if v := queue[0]; !seen[v] {
			seen[v] = true
			held := l.contents()[v]
			queue = append(queue, held.globals...)
			for _, f := range held.functions {
				functions = append(functions, l.callee(f))
			}
		}
	}
	return functions
}

func (l *linker) findContents() map[*ir.Var]contents {
	all := map[*ir.Var]contents{}
	for _, b := range l.Bodies {
		for i := range b.Instrs {
			in := &b.Instrs[i]
			if in.Op != ir.Store {
				continue
			}
			place := l.globalAround(b, in.X)
			if place == nil {
				continue
			}
			held := all[place]
			if value := b.Uncast(in.Y); value.Op == ir.Addr {
				held.functions = append(held.functions, value.Extra.Func)
			} else if other := l.globalAround(b, in.Y); other != nil {
				held.globals = append(held.globals, other)
			}
			all[place] = held
		}
	}
	return all
}

// globalAround gives the global that a place lies in or behind, or that a value comes from, or nil.
func (l *linker) globalAround(b *ir.Body, v ir.Value) *ir.Var {
	for ; v != 0 && b.At(v).Op != ir.Call; v = b.At(v).X {
		if in := b.At(v); in.Op == ir.Name && in.Var.OutlivesCall() {
			return l.globals.picked(in.Var)
		}
	}
	return nil
}
