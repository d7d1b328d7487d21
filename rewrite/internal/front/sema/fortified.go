package sema

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/lang/annot"
)

// This file ties the other forms of a library function, such as __builtin_printf
// and __printf_chk, to the name that users write and annotate.

// libcName gives the function that a builtin or a fortified form stands for.
func libcName(name string) string {
	if plain, builtin := strings.CutPrefix(name, "__builtin_"); builtin {
		name = strings.TrimSuffix(plain, "_inline")
	}
	for _, suffix := range []string{"_chk", "_ichk"} { // the latter is newlib's
		if plain, fortified := strings.CutSuffix(name, suffix); fortified && strings.HasPrefix(plain, "__") {
			return plain[len("__"):]
		}
	}
	return name
}

// formsOf lists the names that libcName takes to name, and that macros call.
func formsOf(name string) []string {
	return []string{"__builtin_" + name, "__builtin___" + name + "_chk", "__" + name + "_chk", "__" + name + "_ichk"}
}

// termsFor gives such a form the user's annotations of the function that it stands for.
func (p *Program) termsFor(form *Object) *Terms {
	name := libcName(form.Name)
	if name == form.Name {
		return nil
	}
	f := p.Global(p.File.Lookup(name))
	switch {
	case f == nil || f.Class != Func:
		return p.binder.notesOf(subject{name: name, typ: form.Type}, p.targets[annot.Target{Name: name}]).Terms
	case strings.HasSuffix(form.Name, "_chk") && (strings.HasSuffix(name, "printf") || strings.HasSuffix(name, "syslog")):
		return f.Notes.Terms.shifted(formatOf(f.Type.Sig), addedBeforeFormat(name))
	}
	return f.Notes.Terms
}

// formatOf gives the format's place: before "...", or before the va_list.
func formatOf(sig *Signature) annot.Slot {
	if sig.Variadic {
		return annot.Slot(len(sig.Params) - 1)
	}
	return annot.Slot(len(sig.Params) - 2)
}

// addedBeforeFormat counts what fortifying adds: a flag, and the size of a buffer.
func addedBeforeFormat(name string) annot.Slot {
	switch strings.TrimPrefix(name, "v") {
	case "sprintf", "snprintf", "swprintf":
		return 2
	}
	return 1
}

// shifted gives the terms with the parameters from first on moved by so many places.
func (t *Terms) shifted(first, by annot.Slot) *Terms {
	if t == nil {
		return nil
	}
	move := func(n annot.Slot) annot.Slot {
		if n >= max(first, 0) {
			return n + by
		}
		return n
	}
	moved := &Terms{Slots: map[annot.Slot]*SlotTerms{}, At: t.At}
	for n, s := range t.Slots {
		moved.Slots[move(n)] = s
	}
	for _, f := range t.Flows {
		f.From, f.To = slices.Clone(f.From), move(f.To)
		for i, n := range f.From {
			f.From[i] = move(n)
		}
		moved.Flows = append(moved.Flows, f)
	}
	return moved
}

// IsLibraryFront says whether a definition is only the C library's inline front for a
// function, as under _FORTIFY_SOURCE. Its body is none of the user's business.
func (p *Program) IsLibraryFront(def *Definition) bool {
	_, system := p.File.Source(def.Unit.First)
	contract := p.ContractOf(def.Object)
	return system && slices.ContainsFunc(p.File.AttributesIn(def.Unit.Head()), func(a lex.Attribute) bool {
		return a.Name == "gnu_inline" && contract.Builtin || a.Name == "artificial" && contract.At != nil
	})
}
