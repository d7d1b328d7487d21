/* Each round uses its operand several times, so the value is no tree that could be walked. */
#include <stdint.h>
#include <sys/socket.h>
#pragma flowcc use(network)

#define ROUND(x) x = (x >> 7 | x << 25) ^ (x & 0x5a5a5a5a) ^ x / 3;
#define TIMES4(what) what what what what

static int buckets[64];

static uint32_t mix(uint32_t x)
{
    TIMES4(ROUND(x))
    return x;
}

void count(int fd)
{
    uint32_t x, y;
    recv(fd, &x, sizeof x, 0);
    y = x;
    TIMES4(TIMES4(TIMES4(ROUND(x))))
    buckets[x % 64]++;
    buckets[x]++; // error: flow-input
    TIMES4(TIMES4(y = mix(y);))
    buckets[y & 63]++;
    buckets[y]++; // error: flow-input
}
