#include <stddef.h>
#include <stdint.h>
#pragma flowcc enable_all(body, infer, implicit, timing)
#pragma flowcc for(stream.counter) declassify(Key) "the block counter shares an array with the key"

/* A struct whose every member turns secret, handed from helper to helper. */
typedef struct { int16_t c[4]; } poly;
typedef struct { poly v[2]; } vector;
static void noise(poly *p, const uint8_t *seed) { for (int i = 0; i < 4; i++) p->c[i] = seed[i]; }
static void add(poly *sum, const poly *p) { for (int i = 0; i < 4; i++) sum->c[i] += p->c[i]; }
static void wipe(void *p, size_t n) { for (volatile uint8_t *v = p; n--;) *v++ = 0; }

#pragma param(1, 2) Key:secrecy
void sample(int16_t *out, const uint8_t *seed) {
    vector s;
    for (int i = 0; i < 2; i++) noise(s.v + i, seed);
    add(&s.v[0], &s.v[1]);
    out[0] = s.v[0].c[0];
    out[1] = (s.v[1].c[0] * 2 + 1664) / 3329; // error: flow-timing
    wipe(&s, sizeof s);
}

/* An array has one label, so a counter in it has to be released. */
#pragma param(1) Key:secrecy
uint32_t stream(const uint32_t *key, uint32_t counter) {
    uint32_t state[3] = {key[0], key[1], counter};
    if (++state[2] == 0) state[0] = 0; // error: flow-timing
    counter = state[2];
    return counter ? counter : 1;
}
