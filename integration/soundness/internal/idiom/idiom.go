// Package idiom generates functions that are constant time in the source, in the ways that libraries write them.
// Each is void NAME(T *out, const T *key, const T *known), and has no branch, index or division on *key.
package idiom

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Prelude comes before the functions.
const Prelude = `#include <stdint.h>
static inline uint64_t hide(uint64_t x) { __asm__("" : "+r"(x)); return x; }
`

var (
	types = []string{"uint8_t", "uint16_t", "uint32_t", "uint64_t"}
	// bits are 0 or 1, by the secret @S and the plain counter i.
	bits = []string{
		"@S & 1", "@S >> (8 * sizeof(@T) - 1)", "@S == (@T)i", "@S < known[i]", "@F_is_zero(@S ^ known[1])", "(@S >> (i & 7)) & 1", "@S != 0", "!(@S & 4)",
	}
	secrets = []string{"key[0]", "key[i]", "first", "job.words[i & 3]", "(@T)(sum + key[i])"}
	masks   = []string{"-(@T)(@B)", "(@T)(@B) - 1", "(@T)~(@T)0 * (@T)(@B)"}
	uses    = []string{
		"out[i] = known[i] & mask;",
		"out[i] = (known[i] & mask) | (known[64 + i] & ~mask);",
		"out[i] = @F_choose(mask, known[i], out[i]);",
		"sum += known[i] & mask;",
		"sum -= 3329 & mask;",
		"for (int j = 0; j < 4; j++) out[j] |= known[4 * i + j] & mask;",
		"@T swap = (out[i] ^ out[64 + i]) & mask; out[i] ^= swap; out[64 + i] ^= swap;",
		"@F_apply(out, known + i, mask);",
	}
	rounds = []int{5, 16, 33}
)

// shape has helpers of its own, so that no two functions have their errors in one place. One
// is not inlined, so that a mask crosses a call. The struct mixes a secret with a plain count.
const shape = `static inline uint64_t @F_is_zero(uint64_t x) { return ((x | -x) >> 63) ^ 1; }
static inline uint64_t @F_choose(uint64_t mask, uint64_t a, uint64_t b) { return b ^ (mask & (a ^ b)); }
static __attribute__((noinline, unused)) void @F_apply(@T *out, const @T *known, @T mask) {
    for (int j = 0; j < 3; j++) out[j] ^= known[j] & mask;
}
#pragma flowcc for(@F.key) requires Key:secrecy
void @F(@T *out, const @T *key, const @T *known) {
    struct { int count; @T words[4]; } job = {@N, {key[0], key[1], key[2], key[3]}};
    @T first = key[0], sum = 0;
    for (int i = 0; i < job.count; i++) {
        @T mask = @M;
        @U
    }
    out[200] = sum;
}
`

// Generate gives one function. If it is mended, a value barrier hides its mask.
func Generate(r *rand.Rand, name string, isMended bool) string {
	pick := func(choices []string) string { return choices[r.IntN(len(choices))] }
	mask := pick(masks)
	if isMended {
		mask = "hide(" + mask + ")"
	}
	text := shape
	for _, hole := range [][2]string{
		{"@U", pick(uses)}, {"@M", mask}, {"@B", pick(bits)}, {"@S", pick(secrets)}, {"@T", pick(types)},
		{"@N", fmt.Sprint(rounds[r.IntN(len(rounds))])}, {"@F", name},
	} {
		text = strings.ReplaceAll(text, hole[0], hole[1])
	}
	return text
}
