package link

// This file sends each use of a name where the linker or the loader sends it, if that is not to the name's own definition.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

func (l *linker) redirect() {
	for _, u := range l.units {
		for _, second := range u.Symbols.SecondNames {
			if second.Kind == ir.Ifunc {
				l.resolveIfunc(u, second)
			}
		}
	}
	for _, m := range l.modules {
		for _, r := range m.Redirects {
			if r.Kind != Provide || !l.defined[r.Name] {
				l.redirectGlobal(m, r)
				l.redirectFunction(m, r)
			}
		}
		for _, o := range m.Outside {
			for _, name := range o.Defines {
				l.override(m, name)
			}
		}
	}
}

// callee gives the function that a use of one unit's declaration reaches.
func (l *linker) callee(declared *ir.Function) *ir.Function {
	if target := l.sent[declared]; target != nil {
		declared = target
	}
	f := l.functions.picked(declared)
	if outside := l.overridden[f]; outside != nil {
		return outside
	}
	return f
}

// redirectGlobal takes both names for one variable.
func (l *linker) redirectGlobal(m *moduleScope, r Redirect) {
	v, target := l.globals.of(l.inModule(m, r.Name)), l.inModule(m, r.Target)
	if v == nil || r.Target == "" {
		return
	}
	l.mergeGlobals(l.globals.of(target), v)
	if l.globals.bySymbol[target] == nil {
		l.globals.bySymbol[target] = v
	}
}

func (l *linker) redirectFunction(m *moduleScope, r Redirect) {
	f, target := l.functions.of(l.inModule(m, r.Name)), l.functions.of(l.inModule(m, r.Target))
	if f == nil || f == target {
		return
	}
	uses, mayStay := l.redirectedUses(m, r)
	switch {
	case target != nil && len(target.Bodies) > 0 && (f.Contract.By != nil || mayStay && !f.Contract.Builtin):
		// Annotations speak of whatever stands in the function's place.
		l.mergeFunctions(f, target)
		if l.functions.picked(f) == l.functions.picked(target) {
			return
		}
	case target == nil || len(target.Bodies) == 0 && f.Contract.Annotated() && !target.Contract.Annotated():
		target = withoutBody(f)
	}
	for _, use := range uses {
		l.sent[use] = target
	}
	if len(uses) > 0 && !mayStay {
		withdraw(f)
	}
}

// redirectedUses lists the units' declarations whose uses a redirect may hold for.
// mayStay says that some of those uses may yet reach the name's own definition.
func (l *linker) redirectedUses(m *moduleScope, r Redirect) (uses []*ir.Function, mayStay bool) {
	for _, u := range m.units {
		for _, f := range u.Functions {
			defines := u.defined[f.Name]
			if f.Nested || l.nameOf(u, f.Name) != r.Name || u.local[r.Name] || defines && (r.Kind == Wrap || !isUsedIn(u.Unit, f)) {
				continue
			}
			uses, mayStay = append(uses, f), mayStay || defines || r.Kind == WrapSome
		}
	}
	return uses, mayStay
}

func isUsedIn(u *ir.Unit, f *ir.Function) bool {
	return slices.ContainsFunc(u.Bodies, func(b *ir.Body) bool {
		return slices.ContainsFunc(b.Instrs, func(in ir.Instr) bool { return in.Op == ir.Addr && in.Extra.Func == f })
	})
}

// override is for a name that an outside object of m defines. The program's own definition
// gives way to that if it is weak, or if it lies in a shared library and m is the program.
func (l *linker) override(m *moduleScope, name string) {
	f := l.functions.of(l.inModule(m, name))
	if f == nil || len(f.Bodies) == 0 {
		return
	}
	inLibrary := false
	for _, b := range f.Bodies {
		switch u := l.units[slices.Index(l.Units, b.Unit)]; {
		case u.module != m && !m.Library:
			inLibrary = true
		case u.module != m || !slices.Contains(u.Symbols.Weak, b.Func.Name):
			return
		}
	}
	l.overridden[f] = withoutBody(f)
	// A library's own calls may be bound to its own definition, as under -Bsymbolic.
	if !inLibrary {
		withdraw(f)
	}
}

// withoutBody gives outside code that is declared as f is.
func withoutBody(f *ir.Function) *ir.Function {
	outside := new(*f)
	outside.Bodies, outside.Defined, outside.Contract = nil, false, new(*f.Contract)
	outside.Contract.Func = outside
	return outside
}

// withdraw is for a function that has lost its callers to the linker. That nothing calls it does not make it an entry.
func withdraw(f *ir.Function) { f.Static = true }

// resolveIfunc lets a name stand for all the functions that its resolver may return.
// If one of those is outside code, the name is too, and the others are called from there.
func (l *linker) resolveIfunc(u *unitScope, second ir.SecondName) {
	resolver := l.functions.of(l.inUnit(u, second.Target))
	if resolver == nil {
		return
	}
	withdraw(resolver)
	name := l.ofName(u, second.Name)
	candidates := l.addressesTakenFrom(resolver)
	followed := l.functions.of(name) != nil && !slices.ContainsFunc(candidates, func(f *ir.Function) bool { return len(f.Bodies) == 0 })
	for _, f := range candidates {
		if followed {
			l.mergeFunctions(l.functions.of(name), l.functions.picked(f))
		} else {
			l.callFromOutside(f, "")
		}
	}
}

// addressesTakenFrom lists the functions that are named, and not called, in a function,
// in those that it calls, and in the initialisers of the globals that any of them names.
func (l *linker) addressesTakenFrom(start *ir.Function) []*ir.Function {
	var taken []*ir.Function
	queue := slices.Clone(start.Bodies)
	seen := map[*ir.Body]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		b := queue[0]
		if seen[b] {
			continue
		}
		seen[b] = true
		called := map[ir.Value]bool{}
		for at, in := range slices.Backward(b.Instrs) {
			switch {
			case in.Op == ir.Call:
				called[in.X] = true
			case in.Op == ir.Addr && called[ir.Value(at)]:
				queue = append(queue, l.functions.picked(in.Extra.Func).Bodies...)
			case in.Op == ir.Addr:
				taken = append(taken, l.functions.picked(in.Extra.Func))
			case in.Op == ir.Name && in.Var.Global():
				taken = append(taken, l.functionsIn(l.globals.picked(in.Var))...)
			}
		}
	}
	return taken
}
