// Package untrusted has what the flow graph and the check of numbers both need to know of untrusted input: which
// values it reaches, and what must be read off a call since the library table cannot say it. The sources are in the packs.
package untrusted

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// This file has the sinks for text, and the tables of the C library's macros.

// TextSink gives the parameter of a function that takes no untrusted text, or -1.
func TextSink(f *ir.Function) (param int, sink library.Sink) {
	facts := f.Facts()
	switch {
	case facts.TextSink != nil:
		return int(facts.TextSink.Param), facts.TextSink.Kind
	case facts.TakesFormat() && (f.System || f.Contract.Builtin):
		return lastNamed(f.Contract), library.FormatSink
	case f != nil && f.Format > 0 && len(f.Bodies) == 0:
		return f.Format - 1, library.FormatSink
	}
	return -1, library.DeclaredSink
}

// lastNamed gives the parameter before "..." or before the va_list.
func lastNamed(c *ir.Contract) int {
	for i, s := range slices.Backward(c.Params) {
		if s.Format || s.Type != nil && s.Type.Number != ir.VaList {
			return i
		}
	}
	return -1
}

// Table is one of the tables that the macros of the C library index.
type Table uint8

// The tables.
const (
	NoTable     Table = iota
	Classes           // isalpha(c) is (*__ctype_b_loc())[c] & bit
	Cases             // tolower(c) is (*__ctype_tolower_loc())[c]
	Descriptors       // FD_SET(fd, set) is set->fds_bits[fd / 64] |= bit
)

// TableOf says which of them a pointer is.
func TableOf(b *ir.Body, pointer ir.Value) Table {
	in := b.At(pointer)
	if array := b.At(in.X); in.Op == ir.Ref && array.Field != nil && strings.HasSuffix(array.Field.Name, "fds_bits") {
		return Descriptors
	}
	if in.Op != ir.Load || b.At(in.X).Op != ir.Deref {
		return NoTable
	}
	if call := b.At(b.At(in.X).X); call.Op == ir.Call {
		switch facts := b.Callee(call).Facts(); {
		case facts.Is(library.ClassTable):
			return Classes
		case facts.Is(library.CaseTable):
			return Cases
		}
	}
	return NoTable
}

// IsTranslation says whether a variable is a table with a number for each character, as a decoder of Base64 or hex has.
func IsTranslation(v *ir.Var) bool {
	const characters, bytes = 128, 256
	isTable := v != nil && v.OutlivesCall() && v.Type.Kind == ir.Array && v.Type.Elem.Kind == ir.Arithmetic
	return isTable && (v.Type.Length == characters || v.Type.Length == bytes)
}

// TranslatedBy gives the index with which a Load reads such a table, or 0.
func TranslatedBy(b *ir.Body, load *ir.Instr) ir.Value {
	place := b.At(load.X)
	element := b.At(place.X)
	if place.Op != ir.Deref || element.Op != ir.Offset {
		return 0
	}
	if table := b.At(element.X); table.Op == ir.Ref && IsTranslation(b.At(table.X).Var) {
		return element.Y
	}
	return 0
}
