#include <assert.h>
#include <ctype.h>
#include <stdint.h>
#pragma requires Key:secrecy
int key, hidden;
int shown, table[256];
void print(int v);

#pragma flowcc enable(timing)
void timed(void) {
    shown = table[key]; // error: flow-secrecy flow-timing
    table[key] = 1; // error: flow-secrecy flow-timing
    print(key ? 1 : 2); // error: flow-secrecy flow-timing
    hidden = toupper(key); // error: flow-timing
    hidden = *(int *)((uintptr_t)table + key); // error: flow-timing
}

#pragma flowcc enable(implicit)
void steered(void) {
    assert(key);
    if (key) print(key); // error: flow-secrecy flow-implicit
}
