// All objects of a large struct count as one. That one function takes any secrecy in it does not make it secret for the others.
#pragma flowcc enable_all(program)
#pragma flowcc for(session_reset) param(1) any
#pragma flowcc for(key) requires Key:secrecy
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define EIGHT(x) x##0, x##1, x##2, x##3, x##4, x##5, x##6, x##7
#define TIMES_8(x) x x x x x x x x
struct session {
    int EIGHT(a), EIGHT(b), EIGHT(c), EIGHT(d), EIGHT(e), EIGHT(f), EIGHT(g), EIGHT(h), EIGHT(i);
    char name[16], pending[16];
};
static char key[16];
static void step(struct session *s) { s->a0++; }
void session_reset(struct session *s) { step(s); }
int main(void) {
    struct session *s = calloc(1, sizeof *s);
    TIMES_8(TIMES_8(step(s);))
    session_reset(s);
    strcpy(s->pending, key);
    puts(s->name);
    puts(s->pending); // error: flow-secrecy
}
