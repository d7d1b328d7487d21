#include <string.h>
#pragma flowcc enable_all(implicit)
#pragma requires Key:secrecy
int key, hidden, table[4], *cursor;
int shown, frame[4];
#pragma param Key:secrecy
void keyed(int k);
void beep(void);

void forward(void) {
    if (key) goto out;
    hidden = 1;
    shown = 1; // error: flow-implicit
out:
    shown = 2;
}

void backward(void) {
    shown = 0;
again:
    shown++; // error: flow-implicit
    if (hidden++ < key) goto again;
    shown = 2;
}

void cases(int n) {
    switch (key) {
    case 0: hidden = 1; break;
    default:
        shown = 1; // error: flow-implicit
        break;
    }
    switch (n) {
    case 0:
        if (key) break;
        __attribute__((fallthrough));
    case 1:
        shown = 1; // error: flow-implicit
        ;
    }
    shown = 2;
}

void skipping(int n) {
    for (int i = 0; i < n; i++) {
        shown = 1;
        if (key) continue;
        shown = 2; // error: flow-implicit
    }
    do {
        shown = 1;
        if (key) break;
    } while (0);
    while (hidden < key) hidden++;
    beep();
}

int results(void) {
    if (key) keyed(1), memset(table, 0, 4), memcpy(table, frame, 4);
    key ? beep() : (void)0; // error: flow-implicit
    if (key) memset(frame, 0, 4); // error: flow-implicit
    if (key) cursor = table; // error: flow-implicit
    cursor = key ? table : table + 1; // error: flow-implicit
    if (key) shown = hidden; // error: flow-secrecy flow-implicit
    #pragma flowcc declassify(Key)
    if (key) beep();
    if (key) return 1; // error: flow-implicit
    return 0; // error: flow-implicit
    __builtin_unreachable();
}

void inside_values(void) {
    hidden = key && ({ if (shown) return; 1; });
    shown = 1; // error: flow-implicit
}

static int sign(int v) { if (v < 0) return -1; return 1; }
static void count(void) {
    shown++; // error: flow-implicit
}
static void set(int *p) { for (int i = 0; i < 4; i++) p[i] = i; }

#pragma flowcc enable(infer)
void inferred(void) {
    int a = 0, b[4], c = 0, d = 0, *p = &c;
    if (key) a = 1, set(b), count(), p = &d;
    hidden = sign(key);
    shown = sign(shown);
    shown = a; // error: flow-secrecy
    shown = b[0]; // error: flow-secrecy
    shown = sign(key); // error: flow-secrecy
    shown = p == &c; // error: flow-secrecy
}
