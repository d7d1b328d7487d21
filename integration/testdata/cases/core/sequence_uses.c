#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define RAW _Pragma("requires Raw:secrecy then Clean:integrity then Sent:integrity")
struct form { int size; char text[8]; };
#pragma param Raw:secrecy
#pragma return Clean:integrity
int clean(int v);
#pragma param Raw:secrecy
#pragma return Clean:integrity
char *clean_text(char *text);
#pragma param Clean:integrity
#pragma return Sent:integrity
int send_it(int v);
#pragma param Sent:integrity
#pragma return Done:secrecy
int finish(int v);
#pragma param Clean:integrity
void store(const char *text);
#pragma requires Raw:secrecy
int other;
void print(int v);

void values(int n) {
    RAW int v = n, w = v;
    RAW struct form f;
    if (v == 0 || !w) return;
    print(clean((short)v) + clean(f.size) + clean(f.text[n]));
    print(v + 1); // error: flow-sequence
    w = -v; // error: flow-sequence
    print(v > 1); // error: flow-sequence
    other = v; // error: flow-sequence
    int copy = v; // error: flow-sequence
    v = clean(v);
    print(v + 1);
    v = send_it(v);
    int done = finish(v);
    done++;
    print(done); // error: flow-secrecy
    done = 0;
    print(done);
    v = n;
    send_it(v); // error: flow-sequence
    for (int i = 0; i < n; i++)
        w = clean(w); // error: flow-sequence
    ;
}

void buffers(const char *input) {
    RAW char text[8], copy[8], *heap = malloc(8);
    char line[8];
    strcpy(text, input);
    memcpy(copy, text, 8);
    memcpy(line, text, 8); // error: flow-sequence
    store(text); // error: flow-sequence
    (void)clean_text(text);
    store(text);
    strcpy(text, input);
    store(text); // error: flow-sequence
    while (fgets(copy, sizeof copy, stdin)) clean_text(copy), store(copy);
    free(heap);
}
