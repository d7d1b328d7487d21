package emit

// This file writes what stands between tokens. Line markers go, so that no part
// of the translation counts as a system header. Attributes and pragmas stay only
// if they bear on types: others could silence the compiler, or name a function
// that the translation has left out.

import (
	"bytes"
	"slices"
	"strings"

	"flowcc/rewrite/internal/front/lex"
)

// gap writes what stands before token i.
func (e *emitter) gap(i lex.Index, startsUnit bool) {
	var text []byte
	if i > 0 {
		text = e.File.Text[e.File.Tokens[i-1].End:e.File.Tokens[i].Off]
	}
	if len(text) == 0 && !startsUnit {
		return
	}
	for _, pragma := range e.pragmas.upTo(i) {
		e.out.startLine()
		e.out.write("#pragma ", pragma)
		e.out.endLine()
	}
	switch end := bytes.LastIndexByte(text, '\n'); {
	case startsUnit:
	case end < 0:
		e.out.write(" ")
	default:
		e.out.startLine()
		indent := text[end+1:]
		e.out.write(string(indent[:len(indent)-len(bytes.TrimLeft(indent, " \t"))]))
	}
	if startsUnit || len(text) > 1 {
		e.attributes(i)
	}
}

func (e *emitter) attributes(before lex.Index) {
	for _, a := range e.File.AttributesIn(lex.At(before)) {
		if !bearsOnTypes(a.Name) {
			continue
		}
		open, closing := "__attribute__((", ")) "
		if a.Standard {
			open, closing = "[[", "]] "
		}
		e.out.write(open)
		for n, t := range a.Tokens {
			if n > 0 && a.Tokens[n-1].End < t.Off {
				e.out.write(" ")
			}
			e.out.token(e.File.Text[t.Off:t.End], before)
		}
		e.out.write(closing)
	}
}

func bearsOnTypes(attribute string) bool {
	switch attribute {
	case "aligned", "packed", "mode", "transparent_union", "ms_struct", "gcc_struct", "address_space",
		"vector_size", "ext_vector_type", "neon_vector_type", "neon_polyvector_type", "matrix_type", "altivec",
		"arm_sve_vector_bits", "riscv_rvv_vector_bits",
		"gnu_inline", "overloadable", "enable_if", "pass_object_size", "pass_dynamic_object_size",
		"blocks", "target", "ms_abi", "sysv_abi":
		return true
	}
	return false
}

// pragmas hands out the compiler's own pragmas in order.
type pragmas struct {
	rest []lex.Pragma
}

// upTo gives the pragmas to write before token i. A push and its pop with nothing
// left between them go: gcc takes a millisecond over each change of target, and
// <immintrin.h> has a hundred.
func (p *pragmas) upTo(i lex.Index) []string {
	var kept []string
	for ; len(p.rest) > 0 && p.rest[0].Before <= i; p.rest = p.rest[1:] {
		text := strings.Join(strings.Fields(p.rest[0].Text), " ")
		if text == "GCC pop_options" {
			if push := lastIndex(kept, "GCC push_options"); push >= 0 {
				kept = append(kept[:push], slices.DeleteFunc(kept[push+1:], setsTarget)...)
				continue
			}
		}
		if setsTarget(text) || shapesTypes(text) || hasPrefix(text, "GCC push_options", "GCC pop_options") {
			kept = append(kept, text)
		}
	}
	return kept
}

func setsTarget(pragma string) bool { return hasPrefix(pragma, "GCC target", "GCC reset_options") }

// shapesTypes says whether a pragma lays structs out, or declares vector types.
func shapesTypes(pragma string) bool {
	return hasPrefix(pragma, "pack", "ms_struct", "GCC aarch64", "GCC arm", "riscv intrinsic", "clang riscv")
}

func hasPrefix(text string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
}

func lastIndex(list []string, wanted string) int {
	for i, item := range slices.Backward(list) {
		if item == wanted {
			return i
		}
	}
	return -1
}
