#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define ON_EXIT(f) __attribute__((cleanup(f)))

/* A cleanup function is given the variable as it is where the scope is left. */
#pragma return Ok:integrity
int check(int n);
#pragma param Ok:integrity
void commit(int *n);

void at_the_end(int raw) {
    ON_EXIT(commit) int late = raw;
    late = check(raw);
    { ON_EXIT(commit) int n = check(raw); n = raw; } // error: flow-integrity
    for (ON_EXIT(commit) int n = check(raw); n < 3;) n = check(n + 1);
    for (ON_EXIT(commit) int n = check(raw); n < 3;) n++; // error: flow-integrity
}

void by_jumps(int raw) {
    { ON_EXIT(commit) int n = raw; if (raw) return; n = check(n); } // error: flow-integrity
    while (raw--) {
        { ON_EXIT(commit) int n = raw; if (raw) break; n = check(n); } // error: flow-integrity
        { ON_EXIT(commit) int n = raw; if (raw) continue; n = check(n); } // error: flow-integrity
    }
    { ON_EXIT(commit) int n = raw; if (raw) goto out; n = check(n); } // error: flow-integrity
out:;
}

void jumps_that_stay_inside(int raw) {
    ON_EXIT(commit) int n = raw;
    while (raw--) {
        if (raw == 1) break;
        if (raw == 2) continue;
        if (raw == 3) goto done;
    }
done:
    n = check(n);
}

void excused(int raw) {
    #pragma flowcc ignore(flow-integrity) "it stands for the call too"
    ON_EXIT(commit) int n = raw;
}

/* Inference follows the call. */
#pragma requires Key:secrecy
char key[16];

static void release(char **p) { free(*p); }
static char *shout(char **p) {
    puts(*p); // error: flow-secrecy
    return *p;
}
static void name(char **p) { puts(*p); }

#pragma flowcc enable(infer)
void inferred(void) {
    ON_EXIT(release) char *copy = malloc(sizeof key);
    ON_EXIT(shout) char *shown = malloc(sizeof key);
    ON_EXIT(name) char *label = strdup("plain");
    memcpy(copy, key, sizeof key);
    memcpy(shown, key, sizeof key);
}
