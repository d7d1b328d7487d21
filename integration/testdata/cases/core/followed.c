#include <stdlib.h>
#include <string.h>
#pragma return Ok:integrity
int check(int n);
#pragma return Ok:integrity
char *clean(const char *text);
#pragma param Ok:integrity
void take(int n);
#pragma param Ok:integrity
void use(const char *text);
#pragma param(1) Ok:integrity
void tidy(char *text);
void edit(char *text);
char *kept;

void jumps(int n, int m, int c) {
    if (c) n = check(n); else exit(1);
    take(n);
    switch (c) {
    case 0: m = check(m); break;
    case 1: return;
    default: m = check(1);
    }
    take(m);
    switch (c) { case 0: c = check(c); }
    take(c); // error: flow-integrity
    while (1) { if (n) { c = check(c); break; } }
    take(c);
    do { m = 1; if (n) continue; m = check(m); } while (0);
    take(m); // error: flow-integrity
back:
    take(n); // error: flow-integrity
    n = m;
    if (c) goto back;
}

void conditions(int n, int m, int c) {
    if (c && (n = check(n))) take(n);
    if (!c || !(m = check(m))) return;
    take(m);
    int copy = m, zero = 0;
    take(copy);
    take(zero); // error: flow-integrity
    take(n); // error: flow-integrity
    copy += 1;
    take(copy); // error: flow-integrity
}

void escapes(int n) {
    int *alias = &n;
    n = check(n);
    *alias = 4096;
    take(n); // error: flow-integrity
}

void pointers(const char *raw) {
    char *a = clean(raw), *b = a, *c = clean(raw), *d = clean(raw), *e = clean(raw);
    use(b + 1);
    tidy(a);
    use(a);
    b[0] = raw[0];
    use(a); // error: flow-integrity
    edit(c);
    use(c); // error: flow-integrity
    kept = d;
    use(d); // error: flow-integrity
    strcpy(e, raw);
    use(e); // error: flow-integrity
    free(clean(raw));
}
