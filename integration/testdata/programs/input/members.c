// Members: bounded by all their stores, by a test before success, or by sizing their object.
#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>
#pragma flowcc use(network)
static int table[10], by_byte[256];
static char small[32], large[2048];
static int get(int fd) {
    int v = 0;
    recv(fd, &v, sizeof v, 0);
    return v;
}
struct state { unsigned clamped, late, raw, wide; size_t size; char *data; char name[16]; };
static struct state *state;
struct sized { size_t size; char data[]; };
static struct sized *last;
static unsigned global_index;
int parse(int fd) {
    unsigned n = get(fd);
    state = calloc(1, sizeof *state);
    state->clamped = n < 10 ? n : 0;
    state->raw = get(fd);
    state->late = get(fd);
    state->wide = get(fd);
    if (state->late >= 10 || state->wide > 16) return -1;
    state->size = get(fd);
    state->data = malloc(state->size + 1);
    last = malloc(sizeof *last + n);
    last->size = n;
    global_index = n % 10;
    return 0;
}
void use(void) {
    table[state->clamped] = table[state->late] + table[global_index];
    table[state->raw] = 0; // error: flow-input
    memset(state->name, 0, state->wide);
    state->name[state->wide] = 0; // error: flow-input
    memset(state->data, 0, state->size);
    memset(last->data, 0, last->size);
    if (state->raw < 10) table[state->raw] = 0;
}
void store_again(int fd, struct state *own) {
    own->late = get(fd);
    table[own->late] = 0; // error: flow-input
    if (own->late > 9) return;
    table[own->late] = 0;
    own->late = get(fd);
    table[own->late] = 0; // error: flow-input
}
struct header { uint8_t kind, length; };
static int is_valid(const struct header *h) { return h->length <= sizeof small; }
static void body(const struct header *h) { memset(small, 0, h->length); }
static void by_value(struct header h) { memset(small, 0, h.length); }
static void refill(int fd, struct header *h) { recv(fd, h, sizeof *h, 0); }
void overlay(int fd) {
    char packet[64];
    struct header *h = (struct header *)packet, copy;
    recv(fd, packet, sizeof packet, 0);
    memset(small, 0, h->length); // error: flow-input
    if (!is_valid(h)) return;
    body(h);
    copy = *h;
    by_value(copy);
    memset(small, 0, copy.length);
    table[h->kind] = 0; // error: flow-input
    refill(fd, h);
    memset(small, 0, h->length); // error: flow-input
}
struct cursor { const unsigned char *at; size_t left; };
static int take(struct cursor *c, void *to, size_t n) {
    if (n > c->left) return -1;
    memcpy(to, c->at, n);
    c->at += n;
    c->left -= n;
    return 0;
}
void cursor(int fd) {
    unsigned char packet[512];
    uint16_t n;
    ssize_t got = recv(fd, packet, sizeof packet, 0);
    struct cursor c = {packet, got};
    if (got < 0 || take(&c, &n, sizeof n) || take(&c, large, n)) return;
    take(&c, small, n); // error: flow-input
}
struct option { uint8_t kind, length; uint16_t spare; char text[]; };
void same_byte(int fd) {
    uint8_t packet[512];
    const struct option *option = (const struct option *)packet;
    if (recv(fd, packet, sizeof packet, 0) < 4 || packet[1] >= 10) return;
    table[option->length] = 0;
    table[option->kind] = 0; // error: flow-input
}
