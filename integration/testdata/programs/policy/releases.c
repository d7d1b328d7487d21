#include <stdio.h>
#pragma flowcc enable_all(program)
#pragma flowcc for(store calls fputs) declassify(Pin) "goes to the vault file"
#pragma flowcc for(post.count) declassify(Pin) "counts are public"
#pragma flowcc for(debug_dump) ignore(flow-secrecy) "only in test builds"
#pragma requires Pin:secrecy
static int pin;
static void post(int count) { printf("%d", count); }
void debug_dump(void) { printf("%d", pin); }
void store(FILE *vault) {
    char text[16];
    snprintf(text, sizeof text, "%d", pin);
    fputs(text, vault);
    puts(text); // error: flow-secrecy
    post(pin);
}

/* A parameter goes by its name in any declaration, and releases all that is behind it. */
#pragma flowcc for(show.shown) declassify(any)
struct pair { int first, second; };
void show(const struct pair *shown, int other);
void show(const struct pair *p, int other) {
    printf("%d %d", p->first, p->second);
    printf("%d", other); // error: flow-secrecy
}
void pairs(void) {
    struct pair p = {pin, pin};
    show(&p, pin);
    printf("%d", p.first); // error: flow-secrecy
}

/* An ignore covers only the errors that stand in its function. */
#pragma flowcc for(shared) ignore(flow-secrecy)
static void shared(int n) { printf("%d", n); }
void callers(void) {
    shared(1);
    shared(pin); // error: flow-secrecy
}
