#include <stdlib.h>
#include <string.h>
#pragma flowcc enable_all(infer)
#pragma requires Key:secrecy
unsigned char key[16];
unsigned char frame[16];
struct slice { unsigned char *data; int size; };
struct node { struct node *next; int secret, count; };
#pragma param(1) Key:secrecy
void keygen(unsigned char *k);
void print(int v);
void show(const void *p);

static unsigned char *same(unsigned char *p) { return p; }
static void point(struct slice *s, unsigned char *p) { s->data = p; }
static void swap(unsigned char **a, unsigned char **b) { unsigned char *t = *a; *a = *b; *b = t; }
static void into_frame(unsigned char *out) {
    out[0] = key[0]; // error: flow-secrecy
}
static int remember(int v) { static int last; int before = last; last = v; return before; }

void through_pointers(void) {
    unsigned char a[4], b[4], c[4], d[4], e[4], f[4], g[4], h[4], open[4];
    unsigned char *p = a, **pp = &p, *x = e, *y = open;
    struct slice s, t = {d, 4}, u = t;
    const unsigned char *view = f;
    **pp = key[0];
    same(b)[0] = key[0];
    same(open)[0] = 1;
    point(&s, c);
    s.data[0] = u.data[0] = key[0];
    x[0] = key[0];
    ((unsigned char *)view)[0] = key[0];
    keygen(g);
    memcpy(h, key, 4);
    print(open[0] + s.size + t.size + (p == a));
    print(a[0]); // error: flow-secrecy
    print(b[0]); // error: flow-secrecy
    print(c[0]); // error: flow-secrecy
    print(d[0]); // error: flow-secrecy
    print(f[0]); // error: flow-secrecy
    print(g[0]); // error: flow-secrecy
    show(h); // error: flow-secrecy
    show(&s); // error: flow-secrecy
    into_frame(frame);
}

void swapped(void) {
    unsigned char a[4], b[4], *x = a, *y = b;
    swap(&x, &y);
    x[0] = key[0];
    print(b[0]); // error: flow-secrecy
}

void heap(int n) {
    struct node *list = 0;
    for (int i = 0; i < n; i++) {
        struct node *fresh = calloc(1, sizeof *fresh);
        fresh->secret = key[i], fresh->count = i, fresh->next = list;
        list = fresh;
    }
    for (struct node *p = list; p; p = p->next) {
        print(p->count);
        print(p->next->secret); // error: flow-secrecy
    }
}

void order(int n, unsigned char *out) {
    int a = 0, b = 0;
    union { int i; unsigned char bytes[4]; } u;
    while (n--) {
        print(a); // error: flow-secrecy
        a = b, b = key[0];
    }
    u.bytes[0] = key[0];
    print(u.i); // error: flow-secrecy
    remember(key[0]);
    print(remember(0)); // error: flow-secrecy
    unsigned char *p = out;
    p[0] = key[0]; // error: flow-secrecy
}

void results_point_back(void) {
    unsigned char a[4], b[4], *t = memmove(a, b, 4);
    struct node n = {0};
    *t = key[0];
    ((struct node *)&n.count)->secret = key[0];
    print(b[0] + n.count);
    print(a[0]); // error: flow-secrecy
    print(n.secret); // error: flow-secrecy
}

void pinned_late(void) {
    unsigned char *list[1] = {0}, *a = 0, *b = key;
    a = list[0] = b;
    *a = key[1];
}
