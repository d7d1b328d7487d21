// The sinks for numbers, what is no sink, and the numbers that are trusted.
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
#include <alloca.h>
void sizes(int fd, FILE *file, char *buffer) {
    size_t n = (unsigned)get(fd);
    memmove(buffer, large, n); // error: flow-input
    strncpy(small, large, (unsigned)get(fd)); // error: flow-input
    recv(fd, small, (unsigned)get(fd), 0); // error: flow-input
    send(fd, small, (unsigned)get(fd), 0); // error: flow-input
    if (write(fd, small, (unsigned)get(fd)) < 0) return; // error: flow-input
    snprintf(small, (unsigned)get(fd), "%d", 1); // error: flow-input
    fwrite(small, 1, (unsigned)get(fd), file); // error: flow-input
    fwrite(small, (unsigned)get(fd), 1, file); // error: flow-input
    table[0] = memcmp(small, large, (unsigned)get(fd)); // error: flow-input
    free(malloc(n));
    free(calloc(n, 2));
    printf("%zu\n", n);
}
void stack(int fd) {
    unsigned n = get(fd);
    { char array[n]; puts(array); } // error: flow-input
    puts(alloca((unsigned)get(fd))); // error: flow-input
    if (n > 100) return;
    char array[n + 1];
    array[n] = 0;
    puts(array);
}
void offsets(int fd) {
    unsigned n = get(fd);
    char *p = large + n, *end = large + sizeof large;
    *p = 0; puts(p); puts(&large[n]); // error: flow-input
    if (p >= end) return;
    *p = 0;
    p[1] = 0; // error: flow-input
}
void measured(int fd) {
    char line[64], *colon;
    ssize_t got = recv(fd, line, sizeof line - 1, 0);
    if (got <= 0) return;
    line[got] = 0;
    line[strlen(line)] = line[strcspn(line, "\r\n")];
    if (!(colon = strchr(line, ':'))) return;
    memcpy(large, line, colon - line);
    large[snprintf(large, sizeof large, "%s", line)] = 0;
    table[line[0] == 'a'] = table[strcmp(line, "a") != 0];
    table[by_byte[(unsigned char)line[0]]] = 0;
}
void parsed(int fd) {
    char line[64];
    int n;
    recv(fd, line, sizeof line, 0);
    table[atoi(line)] = 0; // error: flow-input
    table[strtoul(line, NULL, 10)] = 0; // error: flow-input
    if (sscanf(line, "%d", &n) != 1) return;
    table[n] = 0; // error: flow-input
    if (n >= 0 && n < 10) table[n] = 0;
    memcpy(&n, line, sizeof n);
    table[n] = 0; // error: flow-input
    n = 3;
    table[n] = 0;
}
void counters(int fd, const char *from) {
    unsigned n = get(fd), i, used = 0;
    char *p = large;
    for (i = 0; i < n; i++)
        table[i] = 0; // error: flow-input
    for (i = 0; i < n && i < 10; i++) table[i] = 0;
    for (i = 0; i != n; i++)
        table[i] = 0; // error: flow-input
    for (i = n; i > 0; i--)
        table[i - 1] = 0; // error: flow-input
    for (i = n; i--;)
        *p++ = *from++; // error: flow-input
    for (i = 0; i < n; i++)
        if (rand())
            large[used++] = 0; // error: flow-input
    for (i = 0, used = 0; i < n; i++) {
        large[used] = 0;
        if (++used == sizeof large) break;
    }
    for (i = 0; i < n; i++) table[i % 10] = 0;
    if (n > 10) return;
    for (i = 0; i < n; i++) table[i] = 0;
    for (i = 0; i <= n; i++)
        table[i] = 0; // error: flow-input
    for (i = n; i > 0; i--) table[i - 1] = 0;
    for (i = n, p = small; i--;) *p++ = 0;
}
void options(int fd) {
    unsigned char packet[512], value[255];
    ssize_t got = recv(fd, packet, sizeof packet, 0);
    const unsigned char *p = packet, *end = packet + got;
    while (got > 0 && end - p >= 2) {
        size_t n = p[1];
        if (n > (size_t)(end - p - 2)) return;
        memcpy(value, p + 2, n);
        memcpy(small, p + 2, n); // error: flow-input
        p += 2 + n;
    }
    for (p = packet; rand(); p += 2 + packet[1] * 256)
        table[0] = p[0]; // error: flow-input
}
void scattered(int fd) {
    unsigned char head[4];
    struct iovec part = {head, sizeof head};
    struct msghdr message = {.msg_iov = &part, .msg_iovlen = 1};
    recvmsg(fd, &message, 0);
    table[head[0]] = 0; // error: flow-input
    table[message.msg_iovlen] = 0;
}
