#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#pragma requires Key:secrecy
unsigned char key[8], spare[8], *pointers[2];
unsigned char frame[8];
const char *names[4];
#pragma param(1) Key:secrecy
void load(const unsigned char *k);
void print(long v);
void show(const void *p);
int (*handlers[2])(void);
#define KIND(v) _Generic((v), int: 1, unsigned char: key[0], default: 2)

void run(int n) {
    #pragma requires Key:secrecy
    const unsigned char *view = n ? key : frame;
    #pragma requires Key:secrecy
    unsigned char *p = n ? key : spare, *q = key[0] ? spare : NULL;
    const unsigned char *open = frame;
    bool given = p;
    load(n ? key : frame);
    view = frame + key[0];
    (n ? key : spare)[0] = key[1];
    print(given + (bool)q + !pointers[n] + (p == q) + KIND(n) + KIND(1.0));
    print(KIND(frame[0])); // error: flow-secrecy
    (n ? key : frame)[0] = key[1]; // error: flow-secrecy
    p = n ? key : frame; // error: flow-label
    p = frame + key[0]; // error: flow-label
    show(frame + key[0]); // error: flow-secrecy
    show(names[key[0]]); // error: flow-secrecy
    print(&frame[key[0]] - frame); // error: flow-secrecy
    print(key[0][frame]); // error: flow-secrecy
    print(handlers[key[0] & 1]()); // error: flow-secrecy
    *(unsigned char *)((uintptr_t)frame + key[0]) = key[1]; // error: flow-secrecy
    #pragma requires Key:secrecy
    const unsigned char **plant;
    plant = &open; // error: flow-label
    char sized[key[0] + 1];
    print(sizeof sized); // error: flow-secrecy
}
