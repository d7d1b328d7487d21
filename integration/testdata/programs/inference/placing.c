// flags: -w
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <syslog.h>
#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
char key[32];

static void vsay(int level, const char *format, va_list rest) {
    char line[99];
    vsnprintf(line, sizeof line, format, rest);
    if (level) syslog(level, "%s", line); else fputs(line, stderr);
}
static void say(int level, const char *format, ...) {
    va_list rest;
    va_start(rest, format);
    vsay(level, format, rest);
    va_end(rest);
}
static void only_secrets(const char *text) {
    puts(text); // error: flow-secrecy
}
static void only_secrets_said(const char *text) {
    say(0, "%s", text); // error: flow-secrecy
}
static void both(const char *text) { puts(text); }
static void outward(const char *text) { both(text); }
static void second(const char *plain, const char *text) {
    puts(plain);
    puts(text); // error: flow-secrecy
}
static void own(const char *text) {
    puts(text);
    puts(key); // error: flow-secrecy
}
static void repeated(const char *text, int n) {
    if (n) repeated(text, n - 1);
    puts(text);
}
struct request { const char *body; int size; };
static void dump(const struct request *r) { fwrite(r->body, 1, r->size, stderr); }
static void print(const char *text) { puts(text); }
static void (*logger)(const char *) = print;
static char kept[32];
static void keep(const char *text) { strcpy(kept, text); }
static void show_kept(void) {
    puts(kept); // error: flow-secrecy
}

int main(int argc, char **argv) {
    say(1, "%s", key); // error: flow-secrecy
    say(1, "%s %s", key, key); // error: flow-secrecy
    say(1, "%p %zu", key, sizeof key);
    only_secrets(key), only_secrets(key + 1), only_secrets_said(key);
    outward("plain");
    outward(key); // error: flow-secrecy
    second("a", key), second("b", key);
    own("plain");
    repeated("plain", 2);
    repeated(key, 2); // error: flow-secrecy
    struct request a = {"plain", 5}, b = {key, 32};
    dump(&a);
    dump(&b); // error: flow-secrecy
    logger("plain");
    logger(key); // error: flow-secrecy
    keep(key), keep("plain"), show_kept();
    if (0) puts(key);
    while (0) puts(key);
    0 && puts(key);
    if (sizeof(int) < 2) puts(key);
    enum { debugging = 0 };
    debugging ? puts(key) : 0;
    do { if (debugging > 1) say(0, "%s", key); } while (0);
    if (debugging && argc) puts(key);
    if (argc && debugging) puts(key);
    if (!debugging) ; else puts(key);
    switch (debugging) { case 1: puts(key); }
    return 0;
}
