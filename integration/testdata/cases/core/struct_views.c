#include <stdlib.h>
#include <string.h>
#include <unistd.h>
struct account {
    int id;
    #pragma requires Pin:secrecy
    int pin;
};
struct bank { struct account accounts[2]; struct account *current; };
struct directory { struct account *first; };
struct queue {
    #pragma requires Count:integrity
    int count;
    int items[4];
};
#pragma requires Seed:secrecy
struct seed { int word; char *text; void (*done)(void); };
#pragma requires {low} Pin:secrecy
typedef struct { int low, high; } range;
struct pair { int a, b; };
#pragma requires Pin:secrecy
char pins[8];

void show(int v);
void show_bytes(const void *p);
void scramble(void *p);
void variadic(int n, ...);
void use(struct account a, struct seed *s, struct queue *q);
#pragma param(1) Pin:secrecy
void backup(const void *p);
#pragma param(1) Pin:secrecy
void audit(struct account *a);

#pragma param(1) Pin:secrecy
#pragma flowcc enable(body)
void callback(void *context) {
    struct account *a = context;
    show(a->id);
    show(a->pin); // error: flow-secrecy
    show(*(int *)context); // error: flow-secrecy
}

void run(struct bank *b, struct directory *d, struct queue *q, range r, void *opaque) {
    struct seed *s = malloc(sizeof *s), *t = opaque;
    struct account *a = realloc(b->current, 2 * sizeof *a);
    use(*a, s, q);
    s->done = t->done;
    show(((struct account *)(void *)a)->id + q->count + r.high);
    show_bytes(d);
    show_bytes(q);
    backup(b);
    audit(a);
    callback(a);
    memmove(b->accounts, b->accounts + 1, sizeof *a);
    memset(q, 0, sizeof *q);
    show(r.low); // error: flow-secrecy
    show(t->word); // error: flow-secrecy
    show_bytes(s); // error: flow-secrecy
    show_bytes(b); // error: flow-secrecy
    variadic(1, *a); // error: flow-secrecy
    variadic(1, a); // error: flow-secrecy
    show(((struct pair *)a)->a); // error: flow-secrecy
    show(((struct account *)pins)->id); // error: flow-secrecy
    memcpy(a, pins, sizeof *a); // error: flow-secrecy
    q->count++; // error: flow-integrity
    scramble(q); // error: flow-integrity
    if (read(0, q, sizeof *q)) show(0); // error: flow-integrity
    #pragma requires Pin:secrecy
    void *raw = pins;
    a = raw; // error: flow-secrecy
}

void parts(struct pair plain) {
    #pragma requires {a} Pin:secrecy
    struct pair x = plain, y, *p = &x;
    #pragma requires Pin:secrecy
    struct pair all = x;
    y = *p;
    x.a = pins[0];
    show(p->b);
    x.b = pins[0]; // error: flow-secrecy
    x = all; // error: flow-secrecy
    p = &plain; // error: flow-label
    struct pair *q = &y; // error: flow-secrecy
}
