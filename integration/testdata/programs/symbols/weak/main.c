#include <stdio.h>
extern int key;
void on_key(int), on_count(int);
int written(int);
static int maybe_read(void) __attribute__((weakref("read_key")));
static int also_read(void) __attribute__((weakref, alias("read_key")));
int main(void) {
    on_key(key);
    on_count(1);
    written(1);
    key = maybe_read();
    on_count(key); // error: flow-secrecy
    putchar(maybe_read()); // error: flow-secrecy
    putchar(also_read()); // error: flow-secrecy
    written(key); // error: flow-secrecy
    return 0;
}
