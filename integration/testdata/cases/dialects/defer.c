// flags: -std=c23 -fdefer-ts
// only: clang-22
#include <stddefer.h>
#include <string.h>
#pragma requires Key:secrecy
extern char key[16];
void print(int);
#pragma return Bounded:integrity
int clamp(int n);
#pragma param Bounded:integrity
void take(int n);

void wiped(void) {
    defer memset(key, 0, sizeof key);
    _Defer { int n = 1; print(n); }
    defer print(key[0]); // error: flow-secrecy
}

// The statement runs at the end, when n is no longer bounded.
void late(int n, int raw) {
    n = clamp(n);
    defer take(n); // error: flow-integrity
    n = raw;
}

#pragma flowcc enable(infer)
void inferred(void) {
    int n = 0;
    defer print(n); // error: flow-secrecy
    n = key[0];
}
