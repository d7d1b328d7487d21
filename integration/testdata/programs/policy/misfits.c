/* A directive that cannot apply to its target is an error. */
struct job { int id; };
typedef void handler(char *);
int count;
int fill(char *out, const char *in, int n);
double measure(char *p);
char *find(char *p);
void later(void (*call)(int), void *context, int n);
#pragma flowcc for(count) declassify(Key) // error: flow-annotation
#pragma flowcc for(count) ignore(flow-secrecy) // error: flow-annotation
#pragma flowcc for(handler) disable(timing) // error: flow-annotation
#pragma flowcc for(handler) enable(timing) // error: flow-annotation
#pragma flowcc for(struct job.id) declassify(Key) // error: flow-annotation
#pragma flowcc for(fill) disable(body) // error: flow-annotation
#pragma flowcc for(fill) reveal_length(Key) // error: flow-annotation
#pragma flowcc for(fill.n) endorse(Valid) // error: flow-annotation
#pragma flowcc for(fill calls find) requires Key:secrecy // error: flow-annotation
#pragma flowcc for(fill) tag(2) // error: flow-annotation
#pragma flowcc for(fill) tag(return) // error: flow-annotation
#pragma flowcc for(fill) replaces(2) // error: flow-annotation
#pragma flowcc for(fill) keeps(3) // error: flow-annotation
#pragma flowcc for(fill) calls(1 with 2) // error: flow-annotation
#pragma flowcc for(later) calls(1 with 2, 3) // error: flow-annotation
#pragma flowcc for(measure) ensures(1) Valid:integrity when(return == 0) // error: flow-annotation
#pragma flowcc for(find) ensures(return) Valid:integrity when(return != 0) // error: flow-annotation
#pragma flowcc for(fill) ensures(1) Valid:integrity when(return == 0)
#pragma flowcc for(fill) ensures(1) Small:integrity when(return > 0) // error: flow-annotation
#pragma flowcc ignore_all(flow-annotation) // error: flow-annotation
#pragma flowcc reveal_length(any) // error: flow-annotation
