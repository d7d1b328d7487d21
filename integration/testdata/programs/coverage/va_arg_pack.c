// gcc's __builtin_va_arg_pack() hands a function's "..." on.
// It is gcc's alone, so clang gets a list.
#include <stdio.h>
#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
char key[16];

static inline __attribute__((always_inline)) int say(const char *format, ...) {
#ifdef __clang__
    __builtin_va_list list;
    __builtin_va_start(list, format);
    return vfprintf(stderr, format, list);
#else
    return fprintf(stderr, format, __builtin_va_arg_pack());
#endif
}

int main(void) {
    say("%s\n", "hello");
    say("%s\n", key); // error: flow-secrecy
    return 0;
}
