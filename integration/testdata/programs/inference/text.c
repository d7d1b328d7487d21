// flags: -w
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
char key[32];
#pragma param(1) Key:secrecy
void use(const char *k);
void outside(const char *text);
int next(void);
#pragma flowcc replaces(1)
static void to_hex(char *out, const char *in) { for (int i = 0; i < 4; i++) out[i] = in[i] & 15; out[4] = 0; }
static void show(const char *text) { puts(text); }
static void show_bytes(const char *text) { fwrite(text, 1, 8, stdout); }
static void fill(char *out) { strcpy(out, key); }
struct pair { int a, b; char text[8]; };

void scalars(void) {
    int a = key[0], b, c;
    b = a = 1;
    printf("%d %d\n", a, b);
    printf("%d\n", c = key[0]); // error: flow-secrecy
    for (c = 0; c < 3; c++) printf("%d\n", c);
    int kept = key[0], *p = &kept;
    *p = key[1];
    kept = 0;
    *p = key[2];
    printf("%d\n", kept); // error: flow-secrecy
    int scanned = 0;
    printf("%d\n", scanned);
    sscanf(key, "%d", &scanned);
    printf("%d\n", scanned); // error: flow-secrecy
    scanned = 0;
    printf("%d\n", scanned);
}
void asked(FILE *f) {
    char k[32];
    strcpy(k, "prompt");
    puts(k);
    fread(k, 1, sizeof k, f);
    use(k);
    puts(k); // error: flow-secrecy
}
void asked_after(FILE *f) {
    char k[32];
    fgets(k, sizeof k, f);
    puts(k); // error: flow-secrecy
    use(k);
}
void texts(void) {
    char line[32];
    fill(line);
    strcpy(line, "plain");
    show_bytes("plain"), show(line), printf("%s %zu\n", line, strlen(line));
    show_bytes(line); // error: flow-secrecy
    puts(line + 8); // error: flow-secrecy
    putchar(line[9]); // error: flow-secrecy
    outside(line); // error: flow-secrecy
    char copy[32];
    strcpy(copy, line);
    write(1, copy, sizeof copy);
    line[5] = '!';
    puts(line); // error: flow-secrecy
    sprintf(line, "%d", 1);
    puts(line);
    strcat(line, "more");
    explicit_bzero(line, sizeof line);
    write(1, line, sizeof line);
    to_hex(line, key);
    to_hex(line, "abcd");
    puts(line);
    strcpy(line, key);
    if (next()) strcpy(line, "plain");
    puts(line); // error: flow-secrecy
    strcpy(line + 1, "plain");
    puts(line); // error: flow-secrecy
    strncpy(line, "plain", 3);
    puts(line); // error: flow-secrecy
    memset(line, 0, 32);
    puts(line);
    snprintf(line, sizeof line, "%s", key);
    snprintf(line, 0, "plain");
    puts(line); // error: flow-secrecy
}
void structs(void) {
    struct pair p = {0}, blank = {0};
    printf("%d\n", p.a);
    p.a = key[0];
    printf("%d\n", p.b);
    memset(&p, 0, sizeof p);
    printf("%d\n", p.a);
    p.a = key[0];
    p = blank;
    write(1, &p, sizeof p);
    strcpy(p.text, key);
    strcpy(p.text, "plain");
    puts(p.text);
    p.a = key[0];
    memset(&p, 0, sizeof p.a - 1);
    printf("%d\n", p.a); // error: flow-secrecy
}
void aliased(void) {
    char line[32], other[32], *p = line, *either = next() ? line : other;
    strcpy(line, key);
    memset(either, 0, 32);
    puts(line); // error: flow-secrecy
    memset(line, 0, sizeof line);
    strcpy(p, key);
    puts(line); // error: flow-secrecy
}
void walked(void) {
    char line[32], *p = line;
    puts(line);
    while (next()) *p++ = key[0];
    memset(line, 0, sizeof line);
    puts(line);
}
static char *rest(void) { return strtok(NULL, " "); }
void searched(char *text) {
    char line[32] = "a b";
    char *found = strstr(text, key);
    puts(text);
    if (found) puts("found");
    printf("%td\n", found - text); // error: flow-secrecy
    printf("%d\n", strchr(text, key[0]) != NULL); // error: flow-secrecy
    strcpy(line, key);
    strtok(line, " ");
    puts(rest()); // error: flow-secrecy
}
struct connection { char *line; int fd; };
static char reply[32];
static void leak_into_reply(const char *text) { strcpy(reply, key), puts(text); }
void not_local(int n) {
    struct connection *c = malloc(sizeof *c);
    char *alias = c->line = malloc(32);
    strcpy(c->line, key);
    snprintf(c->line, 32, "%d", n);
    if (n) puts(c->line);
    show(c->line);
    write(1, c->line, 32); // error: flow-secrecy
    strcpy(c->line, "plain");
    alias[0] = key[0];
    puts(c->line); // error: flow-secrecy
    leak_into_reply("plain");
    strcpy(reply, "plain");
    leak_into_reply(reply); // error: flow-secrecy
}
