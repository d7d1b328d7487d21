#include <stdio.h>
extern char copy[16];

static inline void never_named(void) { puts(copy); }

static inline void inner(void) {
    puts(copy); // error: flow-secrecy
}
static inline void outer(void) { inner(); }

static inline void on_exit_of_scope(int *unused) {
    puts(copy); // error: flow-secrecy
}

static void at_start(void) __attribute__((constructor));
static void at_start(void) {
    puts(copy); // error: flow-secrecy
}

static void aliased(void) {
    puts(copy); // error: flow-secrecy
}

static void called_by_assembly(void) {
    puts(copy); // error: flow-secrecy
}

static int in_a_pragma(void) {
    return puts(copy); // error: flow-secrecy
}

static int size_of_a_parameter(void) {
    return puts(copy); // error: flow-secrecy
}

static void marked_in_a_block(void) {
    puts(copy); // error: flow-secrecy
}

__attribute__((copy(at_start))) static void also_at_start(void) {
    puts(copy); // error: flow-secrecy
}
