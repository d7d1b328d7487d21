// flags: -w
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
char key[32];
struct peer { char *name; int fd; };
struct hook { void (*run)(const char *); char *room; };
static void say(const char *format, ...);
static void step0(struct hook *h, char *out, const char *in, int n);

static void *need(size_t n) {
    void *p = malloc(n);
    if (!p) say("no room for %zu", n);
    return p;
}
static struct peer *new_peer(const char *name) {
    struct peer *p = need(sizeof *p);
    p->name = strcpy(need(32), name);
    return p;
}
static void close_peer(struct peer *p) {
    say("closing %s at %p", p->name, key);
    say("closing with %s", key); // error: flow-secrecy
}
static void say(const char *format, ...) {
    va_list rest;
    va_start(rest, format);
    if (vfprintf(stderr, format, rest) < 0) close_peer(new_peer("log"));
    va_end(rest);
}

#define STEP(this, next) static void next(struct hook *, char *, const char *, int); \
    static void this(struct hook *h, char *out, const char *in, int n) { if (n) next(h, out, in, n - 1); }
#define FOUR(a, b) STEP(a##0, a##1) STEP(a##1, a##2) STEP(a##2, a##3) STEP(a##3, b##0)
FOUR(step, b) FOUR(b, c) FOUR(c, d) FOUR(d, e) FOUR(e, last)
static void last0(struct hook *h, char *out, const char *in, int n) {
    *out = *h->room = *in;
    h->run(in);
    step0(h, out, in, n);
}
static void quiet(const char *text) {}

int main(void) {
    struct peer *secret = new_peer(key), *plain = new_peer("guest");
    say("%s %d", plain->name, secret->fd);
    say("%s", secret->name); // error: flow-secrecy
    char a[4], b[4], room[4];
    struct hook h = {quiet, room};
    step0(&h, a, key, 99), c2(&h, b, "plain", 99);
    puts(b);
    puts(a); // error: flow-secrecy
    puts(room); // error: flow-secrecy
    return 0;
}
