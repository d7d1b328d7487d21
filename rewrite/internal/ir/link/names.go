package link

// This file picks one variable or function for each symbol: an annotated one, if there is any.

import "flowcc/rewrite/internal/ir"

// picks has the one declaration that stands for all those of a symbol.
type picks[T ir.Var | ir.Function] struct {
	bySymbol map[symbol]*T
	// byName has the first of those with one name in C. They are merged whatever their annotations.
	byName map[spelling]*T
	// mergedInto leads from a declaration towards the one that stands for it.
	mergedInto map[*T]*T
}

type spelling struct {
	symbol
	inC string
}

func newPicks[T ir.Var | ir.Function]() picks[T] {
	return picks[T]{map[symbol]*T{}, map[spelling]*T{}, map[*T]*T{}}
}

// picked gives the declaration that stands for d, which may be nil.
func (p picks[T]) picked(d *T) *T {
	for p.mergedInto[d] != nil {
		d = p.mergedInto[d]
	}
	return d
}

// of gives the declaration of a symbol, or nil.
func (p picks[T]) of(s symbol) *T { return p.picked(p.bySymbol[s]) }

// add notes a declaration of a symbol, and gives an earlier one to merge it with, or nil.
func (p picks[T]) add(name spelling, d *T) *T {
	earlier := p.byName[name]
	if earlier == nil {
		earlier, p.byName[name] = p.bySymbol[name.symbol], d
	}
	if p.bySymbol[name.symbol] == nil {
		p.bySymbol[name.symbol] = d
	}
	return p.picked(earlier)
}

func (l *linker) joinNames() {
	for _, u := range l.units {
		for _, v := range u.Globals {
			if u.isJoined(v.Name, v.Storage == ir.StaticGlobal) {
				v.Defined = v.Defined && !u.isWeakReference(v.Name)
				l.mergeGlobals(l.globals.add(spelling{l.ofName(u, v.Name), v.Name}, v), v)
			}
		}
		for _, f := range u.Functions {
			if !f.Nested && u.isJoined(f.Name, f.Static) {
				f.Static = f.Static && !u.isWeakReference(f.Name)
				l.mergeFunctions(l.functions.add(spelling{l.ofName(u, f.Name), f.Name}, f), f)
			}
		}
		l.exportAliases(u)
	}
}

// exportAliases gives a static function external linkage if another unit can call it by a second name.
func (l *linker) exportAliases(u *unitScope) {
	for _, second := range u.Symbols.SecondNames {
		if f := l.functions.of(l.ofName(u, second.Name)); f != nil && (second.Kind == ir.Alias && !second.Static || second.Kind == ir.Version) {
			f.Static = false
		}
	}
}

// mergeGlobals makes one variable of two. Either may be nil.
func (l *linker) mergeGlobals(known, v *ir.Var) {
	if known == nil || v == nil || known == v {
		return
	}
	l.compare(v.Name, known.By, v.By, known.Spelling, v.Spelling)
	if known.Name != v.Name && differ(known.By, v.By, known.Spelling, v.Spelling) {
		return
	}
	if known.By == nil && (v.By != nil || v.Defined && !known.Defined) {
		known, v = v, known
	}
	known.Defined, known.Sealed = known.Defined || v.Defined, known.Sealed || v.Sealed
	known.Storage, known.Input = max(known.Storage, v.Storage), known.Input.With(v.Input)
	l.globals.mergedInto[v] = known
}

// mergeFunctions makes one function of two, with the bodies of both. Either may be nil. Two
// names that are annotated in different ways stay apart, and each is trusted by its own annotations.
func (l *linker) mergeFunctions(known, f *ir.Function) {
	if known == nil || f == nil || known == f || known.Name != f.Name && differ(known.Contract.By, f.Contract.By, known.Spelling, f.Spelling) {
		return
	}
	l.compare(f.Name, known.Contract.By, f.Contract.By, known.Spelling, f.Spelling)
	bodies := append(known.Bodies, f.Bodies...)
	if saysMore(f, known) {
		known, f = f, known
	}
	known.Bodies, known.NoReturn, known.Options = bodies, known.NoReturn || f.NoReturn, known.Options|f.Options
	known.Static, known.Input = known.Static && f.Static, known.Input.With(f.Input)
	known.Format = max(known.Format, f.Format)
	l.functions.mergedInto[f] = known
}

// saysMore says whether f is the better of two declarations of one function.
func saysMore(f, than *ir.Function) bool {
	switch {
	case than.Contract.By != nil || f.Contract.By != nil:
		return than.Contract.By == nil
	// The program's own error() or index() is not the C library's, whatever other files take it for.
	case len(than.Bodies) > 0 || len(f.Bodies) > 0:
		return len(than.Bodies) == 0
	}
	return f.Name != than.Name && f.Contract.Builtin && !than.Contract.Builtin
}

// differ says whether two declarations are both annotated, and may be so in different ways.
func differ(first, second *ir.Annotation, was, now string) bool {
	return first != nil && second != nil && first != second && (was != now || was == "")
}

func (l *linker) compare(name string, first, second *ir.Annotation, was, now string) {
	if first != nil && second != nil && was != "" && now != "" && was != now {
		l.Conflicts = append(l.Conflicts, Conflict{name, first, second, was, now})
	}
}
