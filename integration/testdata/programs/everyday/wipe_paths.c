// The ways out on which a local needs a wipe, and those on which it needs none.
#pragma flowcc enable_all(program, wipe)
#pragma flowcc for(master) requires Key:secrecy
#pragma flowcc for(use) param(1) any
#pragma flowcc for(fetch) fills(1)
#pragma flowcc for(fetched.key) requires Key:secrecy
#pragma flowcc for(ask_twice.pass) requires Key:secrecy
#pragma flowcc for(accepted) disable(wipe) "a test"
#include <stdlib.h>
#include <string.h>

char master[32];
int use(const void *), fetch(char *), other(void);

static void by_loop(void *p, size_t n) {
    volatile char *at = p;
    while (n--) *at++ = 0;
}
static void by_barrier(void *p, size_t n) {
    memset(p, 0, n);
    __asm__ volatile("" : : "r"(p) : "memory");
}
static void *(*const volatile set)(void *, int, size_t) = memset;
static void by_pointer(void *p, size_t n) { if (n) set(p, 0, n); }
static void weakly(void *p, size_t n) { memset(p, 0, n); }

int helpers(int way) {
    char key[32];
    memcpy(key, master, sizeof key);
    use(key);
    if (way == 0) { by_loop(key, sizeof key); return 0; }
    if (way == 1) { by_barrier(key, sizeof key); return 0; }
    if (way == 2) { by_pointer(key, sizeof key); return 0; }
    if (way == 3) {
        weakly(key, sizeof key); // error: flow-wipe
        abort();
    }
    if (way == 5)
        exit(1); // error: flow-wipe
    if (way == 6)
        return 1; // error: flow-wipe
    for (int i = 0; i < 32; i++) ((volatile char *)key)[i] = 0;
    return 0;
}

int fetched(void) {
    char key[32];
    int status = fetch(key);
    if (status < 0) return status;
    if (status == 0) return -1;
    if (other())
        return -2; // error: flow-wipe
    status = use(key);
    explicit_bzero(key, sizeof key);
    return status;
}

int under_a_flag(int keyed) {
    char key[32];
    int status = 0;
    if (keyed) memcpy(key, master, sizeof key);
    if (other()) goto out;
    status = use(key);
out:
    if (keyed) explicit_bzero(key, sizeof key);
    return status;
}

void ask_twice(void) {
    static char pass[32];
    int tries;
    for (tries = 0; tries < 3; tries++) {
        strcpy(pass, master);
        if (other())
            exit(1); // error: flow-wipe
        if (use(pass)) break;
        explicit_bzero(pass, sizeof pass);
    }
    if (tries == 3) exit(1);
    explicit_bzero(pass, sizeof pass);
}

int never_wiped_but_cleared_first(void) {
    char key[64];
    memset(key, 0, sizeof key);
    memcpy(key, master, 32);
    for (int i = 32; i < 64; i++) key[i] = 0;
    if (other()) return 1;
    return use(key);
}

static void forget(char (*key)[32]) { explicit_bzero(*key, sizeof *key); }
int cleaned_up(void) {
    __attribute__((cleanup(forget))) char key[32];
    memcpy(key, master, sizeof key);
    if (other()) return 1;
    return use(key);
}

int accepted(void) {
    char key[32];
    memcpy(key, master, sizeof key);
    if (use(key)) return 1;
    explicit_bzero(key, sizeof key);
    return 0;
}
