/* A socket stays one in a function that is called through a pointer. */
#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>
#pragma flowcc use(network)
static int table[10];

static void from_peer(int fd)
{
    unsigned char slot;
    if (read(fd, &slot, 1) == 1)
        table[slot]++; // error: flow-input
}

static void from_device(int fd)
{
    unsigned char slot;
    if (read(fd, &slot, 1) == 1)
        table[slot]++;
}

static void (*peer_reader)(int);
static const struct { void (*reader)(int); } device = { from_device };

static void choose(void (*reader)(int)) { peer_reader = reader; }

void serve(int listener)
{
    choose(from_peer);
    peer_reader(accept(listener, 0, 0));
    device.reader(open("device", O_RDONLY));
}
