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
