package sema

// This file knows the functions that come with the compiler or the C library.

import (
	"path"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/outline"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/lang/annot"
)

// Intrinsic is how the compiler's own functions treat their arguments.
type Intrinsic uint8

// The kinds of intrinsic.
const (
	NotIntrinsic Intrinsic = iota
	// Operator computes its result, and what it writes, from all its arguments.
	Operator
	// Atomic reads or writes the object that its first argument points to.
	Atomic
	// Identity gives its first argument back.
	Identity
	// Inspection tells something about its arguments at compile time.
	Inspection
	// ArgumentPack stands for all that the "..." of the function around it was given.
	ArgumentPack
)

// IntrinsicOf classifies a function. One that has a contract is no intrinsic.
func (p *Program) IntrinsicOf(f *Object) Intrinsic {
	if p.ContractOf(f).Annotated() {
		return NotIntrinsic
	}
	if f.At != lex.None {
		file, _ := p.File.Source(f.At)
		if isIntrinsicHeader(path.Base(file)) && (f.System || strings.HasPrefix(f.Name, "_")) {
			return Operator
		}
		return NotIntrinsic
	}
	if p.Outline.ProvidesFunction(f.Name) {
		return Operator
	}
	kind := builtinKind(f.Name)
	if kind == Operator && p.declaredBySystem(p.File.Lookup(libcName(f.Name))) {
		return NotIntrinsic // __builtin_fork is fork
	}
	return kind
}

func (p *Program) declaredBySystem(name lex.Sym) bool {
	units := p.Outline.Declaring(outline.Ordinary(name))
	if len(units) == 0 {
		return false
	}
	_, system := p.File.Source(units[0].First)
	return system && !units[0].Typedef
}

func isIntrinsicHeader(name string) bool {
	switch name {
	case "altivec.h", "riscv_vector.h", "riscv_bitmanip.h", "riscv_crypto.h", "wasm_simd128.h", "msa.h", "mm3dnow.h":
		return true
	}
	return strings.HasSuffix(name, "intrin.h") || strings.HasPrefix(name, "arm_") || strings.Contains(name, "mmintrin_")
}

func builtinKind(name string) Intrinsic {
	switch rest, builtin := strings.CutPrefix(name, "__builtin_"); {
	case strings.HasPrefix(name, "__atomic_") || strings.HasPrefix(name, "__c11_atomic_") || strings.HasPrefix(name, "__sync_"):
		return Atomic
	case !builtin:
		if name == "_mm_prefetch" || name == "_mm_pause" { // clang declares these itself
			return Operator
		}
		return NotIntrinsic
	case rest == "expect" || rest == "expect_with_probability" || rest == "assume_aligned" ||
		rest == "launder" || rest == "unpredictable" || rest == "speculation_safe_value" || rest == "assoc_barrier":
		return Identity
	case rest == "constant_p" || rest == "object_size" || rest == "dynamic_object_size" || rest == "classify_type" || rest == "assume":
		return Inspection
	case rest == "va_arg_pack":
		return ArgumentPack
	}
	return Operator
}

// builtinResult gives the type of a call to a builtin whose result has the type
// of an argument, or nil.
func (b *binder) builtinResult(name string, e *syntax.Call) *Type {
	if len(e.Args) == 0 {
		return nil
	}
	first := b.TypeOf(e.Args[0]).Decayed()
	switch builtinKind(name) {
	case Identity:
		b.escapeThrough(e.Args[0])
		return first
	case Atomic:
		for _, arg := range e.Args[1:] {
			if first.Kind == Pointer && b.compatible(first.Elem.unqualified(), b.TypeOf(arg).Decayed()) != no {
				b.escapeThrough(arg)
			}
		}
		if strings.Contains(name, "compare_exchange") || strings.Contains(name, "bool") || strings.Contains(name, "lock_free") {
			return b.basics[Bool]
		}
		if first.Kind == Pointer && first.Elem.Kind != Void {
			return first.Elem.unqualified()
		}
	}
	return nil
}

// builtinTerms gives what a pack or the C library's policy says about f, or nil.
func (p *Program) builtinTerms(f *Object) *Terms {
	if f.Local() {
		return nil
	}
	var lines []*annot.Directive
	for _, pack := range p.packs {
		lines = append(lines, pack.Fitting(f.Name, len(f.Type.Sig.Params))...)
	}
	if lines == nil {
		lines = p.libcLines(f)
	}
	var sum Notes
	for _, d := range lines {
		n, err := p.interpret(subjectOf(f), d)
		if err != nil && d.Slots == nil && d.Kind == annot.Param {
			n.terms().At = d // it has no parameter, and is still a known function
		} else if err != nil {
			return nil // another function of the same name
		}
		sum.stack(n)
	}
	return sum.Terms
}
