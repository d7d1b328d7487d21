/* The connection comes back from an event loop, so no flow shows what its parser is. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#pragma flowcc use(network)

#pragma requires Key:secrecy
int key;

struct watcher {
    void *data;
    void (*ready)(struct watcher *);
    int fd;
};

struct protocol {
    int (*parse)(const unsigned char *);
    void (*show)(int);
};

struct connection {
    struct watcher watcher;
    const struct protocol *protocol;
};

static int handlers[4];

static int parse(const unsigned char *request)
{
    int handler = handlers[request[0] % 4];
    handler += handlers[request[1]]; // error: flow-input
    return handler;
}

static void show(int n) { printf("%d\n", n); }

static const struct protocol simple = {parse, show};

static void ready(struct watcher *w)
{
    struct connection *c = w->data;
    unsigned char request[16];
    recv(w->fd, request, sizeof request, 0);
    c->protocol->show(c->protocol->parse(request));
    c->protocol->show(key); // error: flow-secrecy
}

void watch(struct watcher *w);

void start(int fd)
{
    struct connection *c = calloc(1, sizeof *c);
    c->protocol = &simple;
    c->watcher = (struct watcher){c, ready, fd};
    watch(&c->watcher);
}
