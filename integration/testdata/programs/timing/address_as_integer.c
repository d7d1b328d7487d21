// An address that is compared or aligned shows nothing of the data, in a local or in a helper, and still leads to it.
#pragma flowcc enable_all(program, timing)
#pragma flowcc for(key) requires Key:secrecy
#include <stdint.h>

void step(void);
static unsigned char key[64];

static int overlaps(uintptr_t a, uintptr_t b) { return a - b < 64; }

int run(const unsigned char *out) {
    uintptr_t at = (uintptr_t)key;
    if (at % 16 != 0 || overlaps(at, (uintptr_t)out)) step();
    const unsigned char *aligned = (const unsigned char *)((at + 15) & ~(uintptr_t)15);
    if (aligned[0]) step(); // error: flow-timing
    if ((at + key[0]) & 15) step(); // error: flow-timing
    return (uintptr_t)key & 15;
}
