// flags: -O2 -w
#include <assert.h>
#include <emmintrin.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#pragma flowcc enable_all(body, infer, timing)

static inline uint64_t barrier(uint64_t v) { __asm__("" : "+r"(v)); return v; }
static uint64_t load(const uint8_t *p) { uint64_t v; memcpy(&v, p, 8); return v; }

#pragma param(1, 2) Key:secrecy
void good(uint64_t *out, const uint8_t *key, size_t n) {
    uint64_t a = load(key), mask = barrier(-(uint64_t)(a == 0));
    unsigned __int128 wide = (unsigned __int128)a * a;
    assert(key != NULL && n % 8 == 0);
    for (size_t i = 0; i < n / 8; i++) out[i] = (out[i] & mask) ^ (a << (a & 63) | a >> 7) ^ (uint64_t)(wide >> 64);
    _mm_storeu_si128((__m128i *)out, _mm_mul_epu32(_mm_set1_epi64x(a), _mm_loadu_si128((const __m128i *)key)));
    out[0] = n && a;
    out[1] = n ? a : !a;
    memset(out, key[0], n);
}

#pragma param(1, 2) Key:secrecy
void bad(uint64_t *out, const uint8_t *key, size_t n) {
    uint64_t a = load(key);
    char sized[a]; // error: flow-timing
    while (a) n--; // error: flow-timing
    switch (a) {} // error: flow-timing
    out[0] %= n; // error: flow-timing
    out[0] = n / a; // error: flow-timing
    *(out + a) = 0; // error: flow-timing
    out += a; // error: flow-timing
    if (n && a) n = 0; // error: flow-timing
    a = a ?: 1; // error: flow-timing
    assert(a); // error: flow-timing
    free(malloc(a)); // error: flow-timing
    a = strlen((const char *)key); // error: flow-timing
    memset(out, 0, a); // error: flow-timing
}
