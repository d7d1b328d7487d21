#include <stdio.h>
typedef int step(int);
int has_vectors;
static int mix_slow(int n) { return n * 3; }
static int mix_fast(int n) { return n + n + n; }
static step *const mixers[] = {mix_slow, mix_fast};
step *pick_mix(void) { return mixers[has_vectors]; }
int mix(int n) __attribute__((ifunc("pick_mix")));

static int trace_quiet(int n) { return n; }
static int trace_loud(int n) { return putchar(n); }
static step *choose(void) { return has_vectors ? trace_quiet : trace_loud; }
step *pick_trace(void) { return choose(); }
int trace(int n) __attribute__((ifunc("pick_trace")));
