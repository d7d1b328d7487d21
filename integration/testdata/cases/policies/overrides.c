#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#pragma flowcc for(strlen) param(1) Key:secrecy or plain
#pragma flowcc for(getenv) return Env:secrecy
#pragma flowcc for(puts) param(1) Name:secrecy or plain
#pragma flowcc for(holder) requires {secret} Key:secrecy
#pragma flowcc for(other.word) requires Key:secrecy
#pragma flowcc for(struct whole) requires Key:secrecy
#pragma flowcc for(run.given) requires Key:secrecy
#pragma flowcc for(run.parity) declassify(Key) "only one bit"
typedef struct { int secret, count; } holder;
typedef struct { int word; } other;
struct whole { int word; };
#pragma requires Key:secrecy
char key[16], copy[16];
#pragma requires Name:secrecy
char name[16];
static void error(const char *text) { (void)text; }
void print(long v);

#pragma param(...) Key:secrecy or plain
#pragma flowcc enable(body)
void note(const char *format, ...) {
    va_list list;
    va_start(list, format);
    vsnprintf(copy, sizeof copy, format, list);
    vprintf(format, list); // error: flow-secrecy
    print(va_arg(list, int)); // error: flow-secrecy
    va_end(list);
}

void run(holder *h, other o, struct whole w, int given, char *line) {
    int parity = key[0] & 1, n;
    #pragma requires Key:secrecy
    char *end, *state;
    print(strlen(key) + h->count + parity);
    puts(name);
    h->secret = strtol(key, &end, 10);
    end = strtok_r(copy, ":", &state);
    sscanf(key, "%d %s", &h->secret, copy);
    memset(copy, key[0], key[1]);
    memcpy(copy, line, key[0]);
    puts(key); // error: flow-secrecy
    puts(getenv("HOME")); // error: flow-secrecy
    error(key); // error: flow-secrecy
    print(h->secret); // error: flow-secrecy
    print(o.word); // error: flow-secrecy
    print(w.word); // error: flow-secrecy
    print(given); // error: flow-secrecy
    sscanf(key, "%d", &n); // error: flow-secrecy
    strtol(key, &line, 10); // error: flow-secrecy
    memset(line, key[0], 1); // error: flow-secrecy
    memset(line, 0, key[0]); // error: flow-secrecy
    memcpy(line, "abc", key[0]); // error: flow-secrecy
    strcpy(line + key[0], ""); // error: flow-secrecy
    __builtin_printf("%s", key); // error: flow-secrecy
}
