#include <stdio.h>
#pragma flowcc enable_all(program)
#pragma flowcc for(stamp) param(secret) Key:secrecy
#define PREFIXED(name) acme_v2_##name
#define stamp PREFIXED(stamp)
void stamp(const char *secret) {
    puts(secret); // error: flow-secrecy
}

/* Each word of a target may be a macro, also one that is defined anew. */
#pragma flowcc for(struct vault.code) requires Pin:secrecy
#pragma flowcc for(save calls emit) declassify(Pin)
#pragma flowcc for(peek.copy) declassify(Pin)
#pragma flowcc for(slot) requires Pin:secrecy
#define vault PREFIXED(vault)
#define code PREFIXED(code)
#define save PREFIXED(save)
#define emit PREFIXED(emit)
#define peek PREFIXED(peek)
struct vault { int code; };
void emit(int);
void save(struct vault *v) { emit(v->code); }
void peek(struct vault *v) {
    int copy = v->code;
    emit(copy);
    emit(v->code); // error: flow-secrecy
}
#define slot first_slot
int slot;
#undef slot
#define slot second_slot
int slot;
#undef slot
void show(void) {
    emit(first_slot); // error: flow-secrecy
    emit(second_slot); // error: flow-secrecy
}
