/* A wrapper of read is a source only in the calls that give it a socket. */
#include <fcntl.h>
#include <stddef.h>
#include <sys/socket.h>
#include <unistd.h>
#pragma flowcc use(network)
static int table[10];

static int read_all(int fd, unsigned char *to, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t got = read(fd, to + done, size - done);
        if (got <= 0)
            return -1;
        done += got;
    }
    return 0;
}

static int peer;

static void read_either(int fd, unsigned char *to)
{
    if (read(fd, to, 1) < 1)
        read(peer, to, 1);
}

void serve(int listener)
{
    int state = open("state", O_RDONLY);
    unsigned char saved, sent, either;
    peer = accept(listener, NULL, NULL);
    read_all(state, &saved, 1);
    table[saved] = 0;
    read_all(peer, &sent, 1);
    table[sent] = 0; // error: flow-input
    read_either(state, &either);
    table[either] = 0; // error: flow-input
}

/* The user data of a callback may be any socket. */
void on_readable(void *arg)
{
    unsigned char kind;
    if (read(*(int *)arg, &kind, 1) == 1)
        table[kind] = 0; // error: flow-input
}

/* So may a descriptor whose origin is not found. */
static void on_client(int fd)
{
    unsigned char kind;
    read_all(fd, &kind, 1);
    table[kind] = 0; // error: flow-input
}

void (*client_handler)(int) = on_client;

static void connect_out(int *fd) { *fd = socket(AF_INET, SOCK_STREAM, 0); }
static void open_pipe(int *ends) { pipe(ends); }
int descriptor_of_session(void);

void by_other_ways(int most)
{
    int out, ends[2];
    unsigned char filled, returned, counted, copied, piped;
    connect_out(&out);
    read(out, &filled, 1);
    table[filled] = 0; // error: flow-input
    read_all(descriptor_of_session(), &returned, 1);
    table[returned] = 0; // error: flow-input
    for (int fd = 0; fd < most; fd++) {
        read_all(fd, &counted, 1);
        table[counted] = 0; // error: flow-input
    }
    read(dup(peer), &copied, 1);
    table[copied] = 0; // error: flow-input
    open_pipe(ends);
    read_all(ends[0], &piped, 1);
    table[piped] = 0;
}
