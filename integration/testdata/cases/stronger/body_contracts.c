#include <stddef.h>
#pragma flowcc enable_all(body)
void print(int v);
#pragma param Ok:integrity
void take(int n);
int last;

#pragma flowcc flow(2 -> 1)
#pragma flowcc flow(2 -> return)
int copy(char *out, const char *in, char *other) {
    char byte = in[0];
    out[0] = byte;
    other[0] = byte; // error: flow-secrecy
    last = in[0]; // error: flow-secrecy
    if (last) return out[0]; // error: flow-secrecy
    return byte;
}

#pragma param any
#pragma flowcc enable(timing)
void wipe(void *p, size_t n) {
    volatile char *v = p;
    while (n--) *v++ = 0;
    print(*v); // error: flow-secrecy
}

#pragma param(1) Ok:integrity
#pragma param(2) Ok:integrity or plain
#pragma param(3) Key:secrecy or Pin:secrecy
#pragma param(4) Ok:integrity
void choices(int a, int b, int c, char *text) {
    #pragma requires Key:secrecy
    int key;
    take(a);
    print(a + b);
    take(b); // error: flow-integrity
    key = c; // error: flow-secrecy
    text[0] = b; // error: flow-integrity
    a = b;
    take(a); // error: flow-integrity
}
