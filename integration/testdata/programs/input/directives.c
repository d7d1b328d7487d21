// Sources, sinks and cleaners that the user names.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#pragma flowcc enable_all(program)
#pragma requires Peer:untrusted
char request[64];
#pragma requires Peer:untrusted
int wanted;
#pragma return Peer:untrusted
char *next_line(void);
#pragma return Peer:untrusted
unsigned next_number(void);
#pragma flowcc fills(2) Peer:untrusted
int receive(int fd, void *into, size_t size);
struct frame {
#pragma requires Peer:untrusted
    unsigned length;
    unsigned own;
#pragma flowcc fills(1) Peer:untrusted
    int (*read)(char *into);
};
#pragma flowcc sink(1, 2)
void act(const char *text, unsigned count);
#pragma flowcc cleans(return)
char *quoted(char *text) { return text; }
#pragma flowcc cleans(return)
unsigned reduced(unsigned n) { return n / 3; }
#pragma flowcc cleans(1)
void scrub(char *text);
#pragma flowcc cleans(1) when(return == 0)
int vet(unsigned n);
#pragma flowcc cleans(1) when(return > 0)
int vet_frame(const struct frame *f);
#pragma flowcc cleans(1) when(return != 0)
int is_word(const char *text);
char *outside(const char *text);
unsigned plain_number(void);
#pragma requires Key:secrecy
static unsigned char key[16];
static int table[10];

#pragma param(1) Peer:untrusted
#pragma param(2) Peer:untrusted
void handler(const char *text, unsigned n, unsigned own) {
    system(text); // error: flow-input
    table[n] = 0; // error: flow-input
    table[own] = 0;
    if (n < 10) table[n] = 0;
}
void sources(struct frame *f) {
    char line[32], other[32];
#pragma requires Peer:untrusted
    unsigned local = plain_number();
    handler("date", 1, 2);
    system(request); // error: flow-input
    table[wanted] = 0; // error: flow-input
    if (wanted >= 0 && wanted < 10) table[wanted] = 0;
    system(next_line()); // error: flow-input
    table[next_number()] = 0; // error: flow-input
    receive(0, line, sizeof line);
    system(line); // error: flow-input
    f->read(other);
    system(other); // error: flow-input
    table[f->length] = 0; // error: flow-input
    table[f->own] = 0;
    table[local] = 0; // error: flow-input
    if (local > 9) local = 9;
    table[local] = 0;
    system(outside(line));
}
void in_a_secret(void) {
    receive(0, key, sizeof key);
#pragma flowcc declassify(Key)
    unsigned n = key[0];
    table[n] = 0; // error: flow-input
}
void sinks(void) {
    unsigned n = next_number();
    act(next_line(), 1); // error: flow-input
    act("date", n); // error: flow-input
    if (n < 100) act("date", n);
#pragma flowcc ignore(flow-input) "the peer is root"
    act(next_line(), n);
}
static int is_good(const char *text) { return is_word(text) && text[0] != '-'; }
void cleaners(struct frame *f) {
    char line[32], copy[32];
    unsigned n = next_number();
    system(quoted(next_line()));
    table[reduced(n)] = 0;
    if (vet(n) == 0) table[n] = 0;
    if (vet(n))
        table[n] = 0; // error: flow-input
    if (vet_frame(f) > 0) table[f->length] = 0;
    receive(0, line, sizeof line);
    is_word(line);
    system(line); // error: flow-input
    if (!is_word(line))
        system(line); // error: flow-input
    if (is_good(line)) system(strdup(line));
    scrub(line);
    strcpy(copy, line);
    system(copy);
    table[atoi(line)] = 0;
    strcat(line, next_line()); // error: flow-input
    system(line); // error: flow-input
}
