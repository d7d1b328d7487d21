// Input that is read through a table of functions.
#include <stdint.h>
#include <sys/socket.h>
#pragma flowcc use(network)
struct link;
struct transport { int (*receive)(struct link *l, uint8_t *into, int size); };
struct link { int fd; const struct transport *by; };
static int by_socket(struct link *l, uint8_t *into, int size) { return recv(l->fd, into, size, 0); }
static const struct transport sockets = { by_socket };
static int receive(struct link *l, uint8_t *into) { return l->by->receive(l, into, 64); }
static int table[10];

static void first(const uint8_t *request) {
    table[request[1]] = 0; // error: flow-input
}
static void second(const uint8_t *request) {
    table[request[1]] = 0; // error: flow-input
}
static void tested(const uint8_t *request) { table[request[1]] = 0; }

void through_a_wrapper(int fd) {
    struct link l = { fd, &sockets };
    for (;;) {
        uint8_t request[64];
        if (receive(&l, request) <= 0) return;
        first(request);
        if (request[1] < 10) tested(request);
    }
}
void directly(int fd) {
    struct link l = { fd, &sockets };
    uint8_t request[64];
    l.by->receive(&l, request, sizeof request);
    second(request);
}
void again(int fd) {
    struct link l = { fd, &sockets };
    uint8_t request[64];
    l.by->receive(&l, request, sizeof request);
    if (request[1] >= 10) return;
    table[request[1]] = 0;
    l.by->receive(&l, request, sizeof request);
    table[request[1]] = 0; // error: flow-input
}
