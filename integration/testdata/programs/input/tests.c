// The tests that bound a number, and those that do not.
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
void copy(int fd) {
    unsigned n = get(fd), m = n;
    if (m > 9) return;
    table[n] = 0;
}
void sum(int fd, char *out, size_t room) {
    unsigned a = get(fd), b = get(fd), c = get(fd);
    if (a + b + 4 > room) return;
    memset(out, 0, a);
    memset(out, 0, b);
    memset(out, 0, c); // error: flow-input
}
void labels(int fd) {
    int n = get(fd);
    switch (n) {
    case 1: case 2:
    case 9:
        table[n] = 0;
        break;
    case 10:
        table[n] = 0; // error: flow-input
        break;
    case 'a':
        by_byte[n] = 0;
        break;
    default:
        table[n] = 0; // error: flow-input
    }
}
void difference(int fd, int limit, char *out) {
    int n = (uint16_t)get(fd), m = (uint16_t)get(fd);
    unsigned u = get(fd);
    if (limit - n < 0) return;
    memset(out, 0, n);
    limit -= m;
    if (limit < 0) return;
    memset(out, 0, m);
    if (sizeof small - u < 4) return;
    memset(out, 0, u); // error: flow-input
}
void signs(int fd) {
    int a = get(fd), b = get(fd), c = get(fd), d = get(fd);
    if ((unsigned)a < 10) table[a] = 0;
    if (b < sizeof small) small[b] = 0;
    if (c < (int)sizeof small)
        memset(small, 0, c); // error: flow-input
    if (d < sizeof(short) || d > 8) return;
    memset(small, 0, d); // error: flow-input
}
void made_signed(int fd) {
    int n = ntohl(get(fd));
    if (n > 32) return;
    memset(small, 0, n); // error: flow-input
    if (n <= 0) return;
    memset(small, 0, n);
}
void paths(int fd, int mode) {
    unsigned a = get(fd), b = get(fd), c = get(fd);
    if (mode) { if (a > 3) return; } else if (a > 9) return;
    table[a] = 0;
    if (mode) { if (b > 9) return; }
    table[b] = 0; // error: flow-input
    if (mode) table[b] = 0;
    if (c > 9) puts("too large");
    table[c] = 0; // error: flow-input
}
void flags(int fd) {
    unsigned n = get(fd);
    bool fits = n < 10;
    int good = 0, both = n > 2 && n < 10;
    if (fits) table[n] = 0;
    if (n < 10) good = 1;
    if (good) table[n] = 0;
    if (both) table[n] = 0;
    if (!good)
        table[n] = 0; // error: flow-input
}
void clamps(int fd) {
    unsigned n = get(fd), m = get(fd);
    memset(small, 0, n < sizeof small ? n : sizeof small);
    memset(small, 0, n > sizeof small ? n : sizeof small); // error: flow-input
    if (m > sizeof small) m = sizeof small;
    memset(small, 0, m);
    small[m] = 0; // error: flow-input
}
void untrusted_limit(int fd) {
    unsigned n = get(fd), limit = get(fd);
    if (n > limit) return;
    memset(small, 0, n); // error: flow-input
    if (limit > sizeof small) return;
    memset(small, 0, n);
}
void lower_only(int fd) {
    unsigned n = get(fd);
    if (n == 0 || n < 4) return;
    memset(small, 0, n); // error: flow-input
    if (n != 16) return;
    memset(small, 0, n);
}
void computed(int fd, size_t stride, char *out) {
    unsigned a = get(fd), b = get(fd);
    if (a > 4 || b > 5) return;
    table[a + b] = table[2 * a + 1];
    table[a + b + 1] = 0; // error: flow-input
    table[a * b] = 0; // error: flow-input
    out[a * stride + b] = 0;
}
void ranges(int fd, int *unknown, unsigned buckets) {
    static const char digits[] = "0123456789abcdef";
    static const char *const names[] = {"a", "b", "c", "d"};
    unsigned n = get(fd);
    int s = get(fd);
    char c = get(fd);
    table[n & 7] = table[n % 10] + by_byte[n >> 24] + by_byte[(uint8_t)n] + by_byte[c & 0xff];
    table[0] = digits[n & 15] + "01234567"[n & 7] + *names[n & 3];
    table[0] = *names[n & 7]; // error: flow-input
    table[n & 15] = 0; // error: flow-input
    table[s % 10] = 0; // error: flow-input
    by_byte[c] = 0; // error: flow-input
    table[(uint8_t)n] = 0; // error: flow-input
    unknown[(uint8_t)s] = 0; // error: flow-input
    unknown[n % buckets] = 0;
    if (n < sizeof names / sizeof names[0]) puts(names[n]);
    if (n <= sizeof names / sizeof names[0])
        puts(names[n]); // error: flow-input
}
void characters(int fd) {
    char c = get(fd);
    if (c >= '0' && c <= '9') table[c - '0']++;
    if (isdigit(c)) table[c - '0']++;
    if (isalpha(c) || isspace(c)) by_byte[tolower(c)]++;
}
void offset_and_size(int fd, const char *from) {
    unsigned at = get(fd), n = get(fd);
    if (at > sizeof small || n > sizeof small) return;
    memcpy(small + at, from, n); // error: flow-input
    if (at + n > sizeof small + 1) return;
    memcpy(small + at, from, n); // error: flow-input
    if (n > sizeof small - at) return;
    memcpy(small + at, from, n);
}
void against_the_packet(int fd) {
    unsigned char packet[1500];
    ssize_t got = recv(fd, packet, sizeof packet, 0);
    if (got < 2) return;
    size_t n = packet[0] << 8 | packet[1];
    if (n > got - 2) return;
    memcpy(large, packet + 2, n);
    memcpy(small, packet + 2, n); // error: flow-input
}
void by_the_type_of_its_limit(int fd, unsigned char limit) {
    unsigned n = get(fd);
    if (n <= limit) memset(large, 0, n);
    if (n <= limit) memset(small, 0, n); // error: flow-input
}
void read_twice(int fd) {
    struct { uint16_t type, length; } head;
    unsigned char bytes[8];
    recv(fd, &head, sizeof head, 0);
    recv(fd, bytes, sizeof bytes, 0);
    if (ntohs(head.length) > sizeof small || bytes[1] > 9) return;
    memset(small, 0, ntohs(head.length));
    table[bytes[1]] = 0;
    table[bytes[2]] = 0; // error: flow-input
    recv(fd, &head, sizeof head, 0);
    memset(small, 0, ntohs(head.length)); // error: flow-input
    bytes[1] = get(fd);
    table[bytes[1]] = 0; // error: flow-input
}
