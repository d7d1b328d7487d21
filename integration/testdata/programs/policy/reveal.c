#include <stdio.h>
#include <string.h>
#pragma flowcc enable_all(program)
#pragma flowcc reveal_length(Password) "the protocol sends it"
#pragma flowcc reveal_equality(Password) "a login says yes or no"
#pragma requires Password:secrecy
char password[32];
#pragma requires Key:secrecy
char key[32];
#pragma param(1) Password:secrecy or plain
void tls_send(const char *bytes, size_t size);

int matches(const char *given) { return strcmp(given, password) == 0; }
void run(const char *given) {
    char line[64];
    int n = snprintf(line, sizeof line, "PASS %s", password);
    tls_send(line, n);
    tls_send(password, strlen(password));
    puts(password[0] ? "****" : "(none)");
    printf("%d", strcmp(given, password)); // error: flow-secrecy
    printf("%zu", strlen(key)); // error: flow-secrecy
    puts(given[0] ? password : "(none)"); // error: flow-secrecy
}
static int low_bit(int n) { return n & 1; }
void more_than_equality(const char *given) {
    printf("%d", low_bit(password[0]) == 0); // error: flow-secrecy
    printf("%d", strcmp(given, password) < 0); // error: flow-secrecy
    printf("%d", password[0] & 4 ? 1 : 0); // error: flow-secrecy
    printf("%zu", strnlen(given, password[0])); // error: flow-secrecy
}
