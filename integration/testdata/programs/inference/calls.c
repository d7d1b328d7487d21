// flags: -w
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
char key[32];

static void *need(size_t n) { void *p = malloc(n); if (!p) abort(); return p; }
static void *zeroed(size_t n) { return memset(need(n), 0, n); }
static char *copy_of(const char *s) { return strcpy(zeroed(strlen(s) + 1), s); }
static void *clone(const void *p, size_t n) { return memcpy(need(n), p, n); }
static void *grown(void *p, size_t n) { return realloc(p, n); }
static void swap(void *a, void *b, size_t n) { char t[64]; memcpy(t, a, n); memcpy(a, b, n); memcpy(b, t, n); }

void allocators(void) {
    char *a = copy_of(key), *b = copy_of("plain");
    puts(b);
    puts(a); // error: flow-secrecy
    a = grown(a, 64), b = grown(b, 64);
    puts(b);
    puts(a); // error: flow-secrecy
}

struct login { char *user, *password; int tries; };
void clones(void) {
    struct login l = {"guest", key, 0}, other = {"root", "none", 0};
    struct login *c = clone(&l, sizeof l), *d = clone(&other, sizeof other);
    printf("%s %d %s\n", c->user, c->tries, d->password);
    puts(c->password); // error: flow-secrecy
}

struct buffer { char *data; size_t used, room; };
static void append(struct buffer *b, const void *bytes, size_t n) {
    if (b->used + n > b->room) b->data = grown(b->data, b->room = 2 * (b->used + n));
    memcpy(b->data + b->used, bytes, n);
    b->used += n;
}
static struct buffer *new_buffer(void) { return zeroed(sizeof(struct buffer)); }
void buffers(void) {
    struct buffer *a = new_buffer(), *b = new_buffer(), c = {0};
    append(a, key, 32), append(b, "plain", 5), append(&c, b->data, b->used);
    printf("%zu %s %s\n", a->used, b->data, c.data);
    puts(a->data); // error: flow-secrecy
}

struct vector { void *items; size_t count, each; };
static void push(struct vector *v, const void *item) { memcpy((char *)v->items + v->count++ * v->each, item, v->each); }
static void *at(struct vector *v, size_t i) { return (char *)v->items + i * v->each; }
void vectors(void) {
    struct vector v = {need(99), 0, sizeof(struct login)}, w = {need(99), 0, sizeof(struct login)};
    push(&v, &(struct login){"guest", key, 0});
    push(&w, &(struct login){"guest", "none", 0});
    struct login *l = at(&v, 0), *m = at(&w, 0);
    printf("%s %s %zu\n", l->user, m->password, v.count);
    puts(l->password); // error: flow-secrecy
}

static int twice(int v) { return 2 * v; }
static int same(int v) { return v; }
static int apply(int (*f)(int), int v) { return f(v); }
static int shown(int v) {
    printf("%d\n", v);
    return 0;
}
static int (*chosen)(int) = twice;
struct digest { const char *name; void (*mix)(char *out, const char *in); };
static void mix(char *out, const char *in) { *out ^= *in; }
static const struct digest digests[] = {{"mix", mix}};
static const struct digest *digest(void) { return &digests[0]; }
void pointers(int n) {
    key[0] = apply(twice, key[1]) + chosen(key[2]);
    apply(shown, n);
    printf("%d %d\n", apply(same, n), chosen(n));
    printf("%d\n", chosen(key[0])); // error: flow-secrecy
    apply(shown, key[0]); // error: flow-secrecy
    char a[4] = "", b[4] = "";
    digest()->mix(a, key), digest()->mix(b, "plain");
    printf("%s %s\n", b, digest()->name);
    puts(a); // error: flow-secrecy
    int (*none)(int) = NULL;
    if (none) none(key[0]);
}

static size_t length(const char *s) { return *s ? 1 + length(s + 1) : 0; }
static int sum(const char *s, int n) { return n ? *s + sum(s + 1, n - 1) : 0; }
void recursion(void) {
    key[0] = sum(key, 4);
    printf("%d\n", sum("abcd", 4));
    printf("%d\n", sum(key, 4)); // error: flow-secrecy
}

static char *formatted(const char *format, ...) {
    va_list rest;
    va_start(rest, format);
    char *text = need(99);
    vsnprintf(text, 99, format, rest);
    va_end(rest);
    return text;
}
void formats(void) {
    puts(formatted("%p %s", key, "plain"));
    puts(formatted("%s", key)); // error: flow-secrecy
    char *text;
    asprintf(&text, "%s", key);
    puts(text); // error: flow-secrecy
}

static void give(char **out, const char *text) { *out = copy_of(text); }
static struct login made(char *password) { return (struct login){"guest", password, 0}; }
void results(void) {
    char *a, *b;
    give(&a, key), give(&b, "plain");
    puts(b);
    puts(a); // error: flow-secrecy
    puts(made(key).user), puts(made("none").password);
    puts(made(key).password); // error: flow-secrecy
}

struct job { void (*run)(const char *); char *out; };
static void print(const char *text) {
    puts(text); // error: flow-secrecy
}
struct raw { char bytes[8]; };
struct cooked { int a, b; };
void through_bytes(void) {
    char queue[64], room[8];
    struct job in = {print, room}, out;
    memcpy(queue, &in, sizeof in);
    memcpy(&out, queue, sizeof out);
    out.run(key);
    out.out[0] = key[0];
    puts(room); // error: flow-secrecy
    struct cooked c = {0, key[0]};
    puts(((struct raw *)clone(&c, sizeof c))->bytes); // error: flow-secrecy
}
