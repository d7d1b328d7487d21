// A union's integer leads where its pointer does, also through calls and memory. Printing it shows no data.
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
char key[16];
union value { char *text; uintptr_t bits; };
static uintptr_t saved;

static uintptr_t bits_of(union value v) { return v.bits | 1; }
static char *text_of(uintptr_t bits) { return (char *)(bits - 1); }

void through_calls(void) {
    union value secret = {key}, name = {"guest"};
    saved = secret.bits;
    printf("%lu\n", (unsigned long)bits_of(secret));
    puts(text_of(bits_of(name)));
    puts((char *)saved); // error: flow-secrecy
    puts(text_of(bits_of(secret))); // error: flow-secrecy
}
void as_alias(void) {
    char buffer[16] = "";
    union value v;
    v.bits = (uintptr_t)buffer;
    strcpy(v.text, key);
    puts(buffer); // error: flow-secrecy
}
void written_through_local(void) {
    char buffer[16] = "";
    union value v = {buffer};
    uintptr_t at = v.bits;
    strcpy((char *)at, key); // error: flow-secrecy
}
static void fill(uintptr_t at, const char *text) { strcpy((char *)at, text); }
void written_through_parameter(void) {
    char own[16], buffer[16] = "";
    union value v = {buffer};
    fill((uintptr_t)own, key);
    fill(v.bits, "plain");
    fill(v.bits, key); // error: flow-secrecy
}
