// No wipe is needed where a test has shown that no secret is left, where a helper does it, or for a table of pointers.
#pragma flowcc enable_all(program, wipe)
#pragma flowcc for(ask) return Password:secrecy
#pragma flowcc for(agree) param(1) Password:secrecy
#pragma flowcc for(use) param(1) Password:secrecy or plain
#include <stdlib.h>
#include <string.h>

char *ask(void);
void agree(char *shared), use(const char *text);

void empty(int early) {
    char *password = ask();
    if (*password == 0) {
        free(password);
        return;
    }
    if (early) {
        free(password); // error: flow-wipe
        return;
    }
    explicit_bzero(password, strlen(password));
    free(password);
}

int all_zeros(int early) {
    char shared[32], zeros[32] = {0};
    agree(shared);
    if (memcmp(zeros, shared, 32) == 0) return -1;
    use(shared);
    if (early) return -2; // error: flow-wipe
    explicit_bzero(shared, 32);
    return 0;
}

static char *grow(char *old, size_t size) {
    char *larger = malloc(2 * size);
    if (!larger) return NULL;
    memcpy(larger, old, size);
    explicit_bzero(old, size);
    free(old);
    return larger;
}
void grown(void) {
    char *password = ask();
    password = grow(password, 16);
    explicit_bzero(password, 32);
    free(password);
}

void table(int i) {
    char **passwords = calloc(4, sizeof *passwords);
    passwords[i] = ask();
    explicit_bzero(passwords[i], 16);
    free(passwords[i]);
    free(passwords);
}
