#include <stddef.h>
#pragma flowcc enable_all(body, infer, timing)
#pragma requires Key:secrecy
unsigned char key[16];
struct context { unsigned char key[16]; size_t used; unsigned long long count; };
struct ops { int (*mix)(int); };
#pragma return Ok:integrity
int check(int n);
#pragma param Ok:integrity
void take(int n);
void print(long v);
extern int (*unknown)(int);

static void wipe(void *p, size_t n) { volatile unsigned char *v = p; while (n--) *v++ = 0; }
static void start(struct context *c, const unsigned char *k) {
    for (c->used = 0; c->used < 16; c->used++) c->key[c->used] = k[c->used];
}
static void count(void *opaque) { struct context *c = opaque; if (c->used) print(c->count++); }
static void each(void (*visit)(void *), void *opaque) { visit(opaque); }
static int twice(int v) { return v * 2; }
static int chatty(int v) {
    print(v); // error: flow-secrecy
    return 0;
}
static int odd(int v, int n);
static int even(int v, int n) { return n ? odd(v, n - 1) : 0; }
static int odd(int v, int n) { return n ? even(v, n - 1) : v; }
static int first(void) { return key[0]; }
static int checked(int n) { return check(n); }
static void forward(int n) { take(n); }
static inline int never_called(void) { return key[1]; }
static const struct ops ops = {twice};
static int (*const table[])(int) = {twice, chatty};
int exported(void) {
    return key[0]; // error: flow-secrecy
    return 0;
}

void run(int n) {
    struct context c;
    int (*f)(int) = twice, (*g)(int) = n ? twice : unknown;
    start(&c, key);
    each(count, &c);
    wipe(&c, sizeof c);
    print(c.used + f(n) + ops.mix(n) + even(n, 3));
    key[0] = f(key[1]) + ops.mix(key[2]) + table[n](key[3]);
    forward(checked(n));
    print(c.key[0]); // error: flow-secrecy
    print(f(key[0])); // error: flow-secrecy
    print(even(key[0], 3)); // error: flow-secrecy
    print(first()); // error: flow-secrecy
    g(key[0]); // error: flow-secrecy
    take(twice(checked(n))); // error: flow-integrity
}

static int sum(int n, ...) {
    __builtin_va_list list;
    __builtin_va_start(list, n);
    int total = __builtin_va_arg(list, int);
    __builtin_va_end(list);
    return total;
}
static int through(const struct ops *o, int v) { return o->mix(v); }
static void set(int *p) { *p = key[0]; }
static void leave(int *p) { (void)p; }

void more(int n) {
    int x = 0, y = 0, z = 0, *p = &x, *q = &x, *r = &y;
    void (*f)(int *) = 7 ? set : leave;
    key[0] = sum(1, key[1]) + through(&ops, key[2]);
    print(sum(1, n));
    *(n ? &p : &q) = r;
    *p = key[0];
    f(&z);
    print(sum(1, key[1])); // error: flow-secrecy
    print(y); // error: flow-secrecy
    print(z); // error: flow-secrecy
}
