/* An address that is kept in an inferred integer leads to data with the label that it had. */
#include <stdint.h>

#pragma flowcc enable_all(infer, implicit)
#pragma requires Key:secrecy
unsigned key, room[8];
unsigned pub[8];
void show(unsigned v);

void aligned(void) {
    uintptr_t a = (uintptr_t)room;
    a = (a + 15) & ~(uintptr_t)15;
    unsigned *p = (unsigned *)a;
    *p = key;
    show(*p); // error: flow-secrecy
}

void reused(void) {
    uintptr_t a = (uintptr_t)room, b;
    a = (uintptr_t)pub;
    *(unsigned *)a = key; // error: flow-secrecy
    b = a + 4;
    *(unsigned *)b = key; // error: flow-secrecy
    unsigned *p;
    p = (unsigned *)(a + 4);
    *p = key; // error: flow-secrecy
}

void searched(void) {
    show(__builtin_memchr(room, 0, 8) != 0); // error: flow-secrecy
}

void masked(void) {
    uintptr_t a = (uintptr_t)pub;
    a += 4 & key;
    unsigned *p = (unsigned *)a;
    room[0] = *p;
    show(*p); // error: flow-secrecy
    *(unsigned *)a = 1; // error: flow-secrecy
}

void steered(void) {
    uintptr_t a = (uintptr_t)pub;
    if (key) a = (uintptr_t)(pub + 1);
    *(unsigned *)a = 1; // error: flow-secrecy
}
