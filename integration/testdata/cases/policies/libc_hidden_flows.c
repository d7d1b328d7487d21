#define _GNU_SOURCE
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#pragma requires Key:secrecy
extern char key[64], list[64];

void run(char *text, char *rest) {
    puts(getcwd(key, 64)); // error: flow-secrecy
    puts(getcwd(NULL, 0));
    __assert_fail(key, "f.c", 1, "run"); // error: flow-secrecy
}

// Where the text is cut shows what the delimiters are.
void cut(char *text) {
    strtok(list, key);
    strtok(text, ",");
    strtok(text, key); // error: flow-secrecy
    strsep(&text, key); // error: flow-secrecy
}

#pragma flowcc enable(implicit)
void asserted(void) { assert(key[0]); }

#pragma flowcc enable(timing)
void timed(void) {
    wctomb(key, key[9]); // error: flow-timing
}
