// However an entry's caller hands over a function, that is outside code. So is a pointer among the entry's "...".
#pragma requires Key:secrecy
char key[16];
#include <stdarg.h>
#include <string.h>
#include "api.h"
static tracer *by_option, *by_cast, *in_list[4];
static struct hooks copied;
static const struct hooks *kept;
static sealer *seal;
static other_sealer *other_seal;

void set_option(int option, ...) {
    va_list list;
    va_start(list, option);
    by_option = va_arg(list, tracer *);
    va_end(list);
}
void get_option(int option, ...) {
    va_list list;
    va_start(list, option);
    strcpy(va_arg(list, char *), key); // error: flow-secrecy
    va_end(list);
}
void set_untyped(void *f) { by_cast = (tracer *)f; }
void add(int i, tracer *f) { in_list[i] = f; }
void set_hooks(const struct hooks *h) { copied = *h, kept = h; }
void set_sealers(sealer *f, other_sealer *g) { seal = f, other_seal = g; }

void work(int i) {
    by_option("plain");
    seal(key);
    other_seal(key); // error: flow-secrecy
    by_option(key); // error: flow-secrecy
    by_cast(key); // error: flow-secrecy
    in_list[i](key); // error: flow-secrecy
    copied.trace(key); // error: flow-secrecy
    kept->trace(key); // error: flow-secrecy
}
