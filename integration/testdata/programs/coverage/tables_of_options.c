// Pointers that are reached by offset: in a global, in an inner struct, and by a handler that only gets the place.
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
char key[16];
#pragma flowcc for(struct user.password) requires Password:secrecy
struct user { char *name, *password; };
struct proxy { int port; char *login; };
struct settings { int verbose; char *title; struct proxy proxy; };
struct first { char *text, *other; };
static struct settings global;

static void *field(void *base, size_t offset) { return (char *)base + offset; }
static void set_text(void *place, char *text) { *(char **)place = text; }
static int by_name(const void *a, const void *b) { return strcmp(*(char *const *)a, *(char *const *)b); }

void set_global(void) { set_text(field(&global, offsetof(struct settings, proxy.login)), key); }
void show_global(void) {
    printf("%d %d\n", global.verbose, global.proxy.port);
    puts(global.proxy.login); // error: flow-secrecy
}
void read_only(void) {
    struct settings s = {0, "shop", {0, key}};
    char *base = (char *)&s;
    puts(s.title);
    puts(*(char **)(base + offsetof(struct settings, proxy.login))); // error: flow-secrecy
}
void first_member(void) {
    struct first f = {0, "b"};
    set_text(&f, key);
    puts(f.other);
    puts(f.text); // error: flow-secrecy
}
void sorted(void) {
    struct user users[2] = {{"a", 0}, {"b", 0}};
    qsort(users, 2, sizeof *users, by_name);
    puts(users[0].name);
}
