package outline

// This file knows the types and functions that have no declaration in the text:
// those that the compiler always has, and those that a pragma in one of its
// headers calls in, as `#pragma GCC aarch64 "arm_sve.h"` does.

import (
	"regexp"
	"strings"
	"sync"

	"flowcc/rewrite/internal/front/lex"
)

// extension is what one pragma declares.
type extension struct {
	pragma string
	// types and functions match whole names. Either may be nil.
	types, functions *regexp.Regexp
}

// extensions are compiled only for a unit that has such a pragma.
var extensions = sync.OnceValue(func() []extension {
	whole := func(pattern string) *regexp.Regexp { return regexp.MustCompile("^(?:" + pattern + ")$") }
	const element = `(?:u?int|[bm]?float|poly)\d+`
	riscv := whole(`__riscv_\w+`)
	return []extension{
		{`GCC aarch64 "arm_neon.h"`, whole(element + `x\d+(?:x\d)?_t`), whole(`v[a-z0-9]+_\w*(?:[supf]|bf|mf)\d+(?:_x\d|_fpm)?`)},
		{`GCC aarch64 "arm_sve.h"`, whole(`sv(?:` + element + `|bool|count)(?:x\d)?_t`), whole(`sv[a-z]\w*`)},
		{`GCC aarch64 "arm_sme.h"`, nil, whole(`sv[a-z]\w*|__arm_\w+`)},
		{`GCC aarch64 "arm_acle.h"`, whole(`__arm_data512_t`), whole(`__arm_\w+|__(?:rbit|rev|crc32|[rw]sr)\w*`)},
		{`GCC arm "arm_mve_types.h"`, whole(element + `x\d+(?:x\d)?_t|mve_pred16_t`), nil},
		{`GCC arm "arm_mve.h"`, nil, whole(`(?:__arm_)?v(?:[a-z0-9]+q|ctp\d+q|pnot)(?:_\w+)?`)},
		{`riscv intrinsic`, whole(`v(?:` + element + `mf?\d(?:x\d)?|bool\d+)_t`), riscv},
		{`clang riscv intrinsic`, nil, riscv},
	}
})

// extensionsOf gives the extensions that a file's pragmas call in.
func extensionsOf(f *lex.File) []extension {
	var found []extension
	for _, pragma := range f.Pragmas {
		if !strings.HasPrefix(pragma.Text, "GCC a") && !strings.Contains(pragma.Text, "riscv intrinsic") {
			continue
		}
		for _, e := range extensions() {
			if strings.HasPrefix(pragma.Text, e.pragma) {
				found = append(found, e)
			}
		}
	}
	return found
}

// providedTypes says for each Sym whether the compiler has a type of that name.
func (o *Outline) providedTypes() []bool {
	provided := make([]bool, o.File.Syms())
	for _, name := range []string{
		"bool", "__int128_t", "__uint128_t", "__float80", "__float128", "__ibm128", "__fp16", "__bf16", "__mfp8", "__wchar_t",
		"__builtin_va_list", "__builtin_ms_va_list", "__builtin_sysv_va_list",
		"_Float16", "_Float32", "_Float64", "_Float128", "_Float32x", "_Float64x", "_Float128x",
	} {
		provided[o.File.Lookup(name)] = true
	}
	for _, e := range o.extensions {
		for s := lex.FirstName; e.types != nil && int(s) < len(provided); s++ {
			name := o.File.Name(s)
			provided[s] = provided[s] || strings.HasSuffix(name, "_t") && e.types.MatchString(name)
		}
	}
	return provided
}

// ProvidesFunction says whether a pragma of the file declares this intrinsic.
func (o *Outline) ProvidesFunction(name string) bool {
	for _, e := range o.extensions {
		if e.functions != nil && e.functions.MatchString(name) {
			return true
		}
	}
	return false
}
