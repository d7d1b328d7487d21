#include <stdio.h>
extern char old_copy[], old_name[], old_key[], published[], other_spelling[], set_copy[];
extern struct { char first, rest[15]; } laid_over __asm__("copy");
static char maybe[16] __attribute__((weakref("copy")));
void load(void);
int main(void) {
    extern char inner[] __asm__("copy");
    load();
    puts(old_name);
    puts(old_copy); // error: flow-secrecy
    puts(old_key); // error: flow-secrecy
    puts(published); // error: flow-secrecy
    puts(other_spelling); // error: flow-secrecy
    puts(set_copy); // error: flow-secrecy
    puts(laid_over.rest); // error: flow-secrecy
    puts(maybe); // error: flow-secrecy
    puts(inner); // error: flow-secrecy
    return 0;
}
