// Tests in helpers, buffers and numbers that go through parameters, and where the error stands.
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
static unsigned at_most(unsigned n, unsigned most) { return n < most ? n : most; }
static void clamp(unsigned *n) { if (*n > 9) *n = 9; }
static void die(const char *why) { puts(why); exit(1); }
static void insist(unsigned n, unsigned most) { if (n > most) die("too large"); }
static int check(unsigned n) { if (n >= 10) return -1; return 0; }
static bool in_range(int n) { return n >= 0 && n < 10; }
static int *slot(unsigned n) { return n < 10 ? &table[n] : NULL; }
static int no_check(unsigned n) { return n == 0 ? -1 : 0; }
enum status { FAILED = -1, DONE };
static enum status read_index(int fd, unsigned *out) {
    enum status status = FAILED;
    *out = get(fd);
    if (*out > 9) goto out;
    status = DONE;
out:
    return status;
}
void verdicts(int fd) {
    unsigned a = get(fd), b = get(fd), c = get(fd), d = get(fd), e;
    int s = get(fd);
    table[at_most(a, 9)] = 0;
    table[at_most(a, 10)] = 0; // error: flow-input
    if (check(a) == 0) table[a] = 0;
    if (check(a) != 0)
        table[a] = 0; // error: flow-input
    check(a);
    table[a] = 0; // error: flow-input
    a = get(fd);
    if (no_check(a) == 0)
        table[a] = 0; // error: flow-input
    if (in_range(s)) table[s] = 0;
    if (slot(a)) table[a] = 0;
    clamp(&b);
    table[b] = 0;
    insist(c, 9);
    table[c] = 0;
    if (d > 9) die("too large");
    table[d] = 0;
    if (read_index(fd, &e) == DONE) table[e] = 0;
    else
        table[e] = 0; // error: flow-input
}
static void only_tested(unsigned n) { table[n] = 0; }
static void never_tested(unsigned n) {
    table[n] = 0; // error: flow-input
}
static void shared(char *to, size_t n) { memset(to, 0, n); }
static void also_shared(size_t n) { shared(large, n); }
static void put(int *to, unsigned i) { to[i] = 0; }
void calls(int fd) {
    unsigned n = get(fd);
    never_tested(n);
    shared(small, 4);
    shared(small, n); // error: flow-input
    also_shared(8);
    also_shared(n); // error: flow-input
    put(by_byte, n & 255);
    put(table, n & 255); // error: flow-input
    for (unsigned i = 0; i < n; i++)
        put(table, i); // error: flow-input
    if (n > 64) return;
    shared(large, n);
    shared(small, n); // error: flow-input
    if (n < 10) only_tested(n);
}
static unsigned get16(const unsigned char *p) { return p[0] << 8 | p[1]; }
static void parse(const unsigned char *packet, size_t size) {
    if (size < 2 || get16(packet) > size - 2) return;
    memcpy(large, packet + 2, get16(packet));
    memcpy(small, packet + 2, get16(packet)); // error: flow-input
}
static void first_byte(const unsigned char *packet) { table[packet[0]] = 0; }
void packets(int fd) {
    static const unsigned char fixed[2] = {0, 1};
    unsigned char packet[1024];
    ssize_t got = recv(fd, packet, sizeof packet, 0);
    if (got < 0) return;
    parse(packet, got);
    table[get16(fixed)] = 0;
    first_byte(fixed);
    first_byte(packet); // error: flow-input
    if (packet[0] < 10) first_byte(packet);
}
static void *xmalloc(size_t size) {
    void *p = malloc(size);
    if (!p) die("no memory");
    return p;
}
static int read_all(int fd, char *to, size_t size) {
    for (size_t have = 0; have < size;) {
        ssize_t got = recv(fd, to + have, size - have, 0);
        if (got <= 0) return -1;
        have += got;
    }
    return 0;
}
void allocations(int fd) {
    unsigned n = (uint16_t)get(fd), m = get(fd);
    char *body = xmalloc(n + 4), *fixed = xmalloc(64);
    int *numbers = calloc(m, sizeof *numbers);
    struct { size_t size; char data[]; } *open = malloc(sizeof *open + n);
    read_all(fd, body, n);
    read_all(fd, fixed, n); // error: flow-input
    memset(open->data, 0, n);
    body[n] = 0;
    body[m] = 0; // error: flow-input
    memcpy(body, large, n); // error: flow-input
    for (unsigned i = 0; i < m; i++) numbers[i] = 0;
    fixed[m & 63] = 0;
    if (m > 64) return;
    fixed[m] = 0; // error: flow-input
}
static void on_a(unsigned n) { table[n] = 0; }
static void on_b(const char *text, unsigned n) {
    memcpy(small, text, n); // error: flow-input
}
static void (*const first[])(unsigned) = {on_a, on_a};
static void (*const second[])(const char *, unsigned) = {on_b, on_b};
void dispatch(int fd) {
    unsigned n = get(fd), kind = get(fd);
    second[kind & 1](large, n);
    first[kind](0); // error: flow-input
    if (n < 10) first[kind & 1](n);
}
static void read_on(int fd, void *to, size_t left) {
    for (char *p = to; left > 0;) {
        ssize_t got = recv(fd, p, left, 0);
        if (got <= 0) die("closed");
        p += got;
        left -= got;
    }
}
static void copy_bytes(char *to, const char *from, size_t n) { while (n--) *to++ = *from++; }
void filled_by_helpers(int fd) {
    unsigned n = 0, m = 0;
    read_on(fd, &n, sizeof n);
    table[n] = 0; // error: flow-input
    copy_bytes((char *)&m, (char *)&n, sizeof m);
    table[m] = 0; // error: flow-input
    if (n > 9) return;
    table[n] = 0;
    read_all(fd, (char *)&n, sizeof n);
    table[n] = 0; // error: flow-input
}
static const unsigned char *find_option(const unsigned char *p, const unsigned char *end, int kind) {
    for (; end - p >= 2 && p + 2 + p[1] <= end; p += 2 + p[1])
        if (p[0] == kind) return p;
    return NULL;
}
void found_by_a_helper(int fd, unsigned char *packet, size_t size, char *out) {
    ssize_t got = recv(fd, packet, size, 0);
    const unsigned char *option = find_option(packet, packet + got, 12);
    if (!option) return;
    memcpy(out, option + 2, option[1]);
    memcpy(out, option + 3, option[2]); // error: flow-input
}
