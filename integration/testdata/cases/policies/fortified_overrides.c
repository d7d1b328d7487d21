/* The annotation of a library function holds for its fortified forms, whose own bodies are not checked. */
// flags: -O2 -D_FORTIFY_SOURCE=2 -Wno-unused-result -Wno-format-security
#include <stdio.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>
#pragma flowcc enable_all(body)
#pragma flowcc for(fprintf) param(2, ...) Key:secrecy or plain
#pragma flowcc for(syslog) param(...) Key:secrecy or plain
#pragma flowcc for(snprintf) param(...) Key:secrecy or plain
#pragma flowcc for(memcpy) param(2) Key:secrecy or plain
#pragma flowcc for(read) param(2) Key:secrecy
#pragma flowcc for(dprintf) param(2) constant
#pragma requires Key:secrecy
char key[32];
char out[32];
void f(FILE *vault, const char *text) {
    fprintf(vault, "%s", key);
    fprintf(vault, key);
    syslog(0, "%s", key);
    syslog(0, key); // error: flow-secrecy
    snprintf(out, 32, "%s", key);
    memcpy(out, key, 32);
    read(0, key, 32);
    read(0, out, 32); // error: flow-label
    printf("%s", key); // error: flow-secrecy
    dprintf(1, "a");
    dprintf(1, text); // error: flow-label
}

#pragma flowcc for(sprintf) param(2) constant
void g(char *line, const char *format) {
    sprintf(line, "%d", 1);
    sprintf(line, format, 1); // error: flow-label
}

/* These only look like fortified forms. */
#pragma param Key:secrecy
void store(const char *text);
void store_chk(const char *text);
void strlen_chk(const char *text);
void h(void) {
    store_chk(key); // error: flow-secrecy
    strlen_chk(key); // error: flow-secrecy
}
