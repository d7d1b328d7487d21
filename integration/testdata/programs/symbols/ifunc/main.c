#include <stdio.h>
int key, mix(int), trace(int);
int main(void) {
    key = mix(key);
    putchar(mix(1));
    trace(1);
    putchar(mix(key)); // error: flow-secrecy
    trace(key); // error: flow-secrecy
    return 0;
}
