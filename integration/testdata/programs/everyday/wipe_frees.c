// A free needs a wipe only if the block may hold the secret by then.
#pragma flowcc enable_all(program, wipe)
#pragma flowcc for(struct session.key) requires Key:secrecy
#pragma flowcc for(use) param(1) any
#include <stdlib.h>
#include <string.h>

struct session { char *name, *key; };
int use(const char *), other(void);

static void forget(struct session *s) { if (s->key) explicit_bzero(s->key, 32); }
static void release(void *p) { free(p); }

void end(struct session *s) {
    forget(s);
    free(s->key);
}
void through_a_helper(struct session *s) {
    release(s->name);
    release(s->key); // error: flow-wipe
}
void through_a_local(struct session *s) {
    char *old = s->key;
    free(old); // error: flow-wipe
}
int start(struct session *s) {
    s->key = malloc(32);
    if (other()) {
        free(s->key);
        return -1;
    }
    return 0;
}
int copy(const struct session *s) {
    char *twin = malloc(32);
    if (other()) {
        free(twin);
        return -1;
    }
    memcpy(twin, s->key, 32);
    if (use(twin)) {
        free(twin); // error: flow-wipe
        return -1;
    }
    explicit_bzero(twin, 32);
    free(twin);
    return 0;
}
void reused(struct session *s) { memset(s->key, 0, 32); }
