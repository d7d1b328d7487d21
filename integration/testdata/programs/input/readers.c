/* Parsers that keep their position in a struct, or behind a pointer. */
#include <arpa/inet.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#pragma flowcc use(network)

struct reader {
    const uint8_t *at, *end;
};

static unsigned take16(struct reader *r)
{
    if (r->end - r->at < 2)
        return 0;
    unsigned n = r->at[0] << 8 | r->at[1];
    r->at += 2;
    return n;
}

static int take(struct reader *r, void *to, size_t n)
{
    if ((size_t)(r->end - r->at) < n)
        return -1;
    memcpy(to, r->at, n);
    r->at += n;
    return 0;
}

void by_reader(int fd)
{
    uint8_t packet[4096], name[64], all[4096];
    ssize_t got = recv(fd, packet, sizeof packet, 0);
    if (got < 0)
        return;
    struct reader r = {packet, packet + got};
    take(&r, all, take16(&r));
    unsigned length = take16(&r);
    take(&r, name, length); // error: flow-input
    length = take16(&r);
    if (length <= sizeof name)
        take(&r, name, length);
}

static size_t take_length(const uint8_t **at)
{
    size_t n = **at;
    ++*at;
    return n;
}

void by_pointer(int fd)
{
    uint8_t packet[512];
    char name[32];
    ssize_t got = recv(fd, packet, sizeof packet, 0);
    const uint8_t *at = packet, *end = packet + got;
    while (at < end) {
        size_t length = take_length(&at);
        if (at + length > end)
            return;
        memcpy(name, at, length); // error: flow-input
        at += length;
    }
}

struct header {
    uint8_t kind, count;
    uint16_t length;
};

struct attribute {
    uint8_t type, length, value[];
};

struct pair {
    int type;
    char text[64];
    struct pair *next;
};

static struct pair *decode(const struct attribute *a)
{
    struct pair *p = calloc(1, sizeof *p);
    if (p == NULL || a->length < 2)
        return p;
    memcpy(p->text, a->value, a->length - 2); // error: flow-input
    return p;
}

struct pair *attributes(int fd)
{
    char packet[4096];
    struct header *h = (struct header *)packet;
    struct pair *list = NULL;
    int got = recv(fd, packet, sizeof packet, 0);
    if (got < 4 || got < ntohs(h->length))
        return NULL;
    char *at = packet + sizeof *h;
    for (int left = ntohs(h->length) - 4; left >= 2;) {
        struct attribute *a = (struct attribute *)at;
        if (a->length < 2 || a->length > left)
            break;
        list = decode(a);
        left -= a->length;
        at += a->length;
    }
    return list;
}

static int receive_all(int fd, void *to, size_t size)
{
    for (size_t have = 0; have < size;) {
        ssize_t got = recv(fd, (char *)to + have, size - have, 0);
        if (got <= 0)
            return -1;
        have += got;
    }
    return 0;
}

void framed(int fd)
{
    struct header h;
    char body[1024];
    if (receive_all(fd, &h, sizeof h) < 0)
        return;
    size_t length = ntohs(h.length);
    receive_all(fd, body, length); // error: flow-input
    if (length <= sizeof body)
        receive_all(fd, body, length);
}

struct stream {
    char data[2048];
    size_t have, want;
};

void reassembled(int fd, struct stream *s)
{
    uint8_t packet[1500];
    ssize_t got = recv(fd, packet, sizeof packet, 0);
    if (got < 4)
        return;
    size_t offset = packet[0] << 8 | packet[1], length = packet[2];
    memcpy(s->data + offset, packet + 4, length); // error: flow-input
    if (offset + length <= sizeof s->data)
        memcpy(s->data + offset, packet + 4, length);
}

void counted(int fd)
{
    uint8_t packet[1500];
    uint32_t servers[8];
    ssize_t got = recv(fd, packet, sizeof packet, 0);
    int count = packet[0] / 4;
    if (got < 1 + count * 4)
        return;
    for (int i = 0; i < count; i++)
        memcpy(&servers[i], packet + 1 + 4 * i, 4); // error: flow-input
    for (int i = 0; i < count && i < 8; i++)
        memcpy(&servers[i], packet + 1 + 4 * i, 4);
}

void bytewise(int fd)
{
    uint8_t packet[1500];
    char name[64], *to = name;
    recv(fd, packet, sizeof packet, 0);
    const uint8_t *from = packet + 1;
    for (int left = packet[0]; left--;)
        *to++ = *from++; // error: flow-input
}

static void skip(const uint8_t **at) { *at += 1 + **at; }

/* The length is read, and the position moved, by different functions. */
void skipped(int fd)
{
    uint8_t packet[1500], value[1500];
    ssize_t got = recv(fd, packet, sizeof packet, 0);
    const uint8_t *at = packet;
    skip(&at);
    size_t length = at[0] << 8 | at[1];
    memcpy(value, at + 2, length); // error: flow-input
    if (at + 2 + length <= packet + got)
        memcpy(value, at + 2, length);
}

static size_t label(const uint8_t *from, char *to, int mode)
{
    int copies = 0;
    if (mode == 1)
        copies = 1;
    size_t length = from[0];
    if (copies)
        memcpy(to, from + 1, length);
    return length;
}

void by_mode(int fd)
{
    uint8_t packet[512];
    char small[4], large[256];
    recv(fd, packet, sizeof packet, 0);
    label(packet, large, 1);
    label(packet, small, 0);
    label(packet, small, 1); // error: flow-input
}

/* What is tested is a sum that differs from path to path. */
void with_or_without_header(int fd, int has_header)
{
    uint8_t packet[1500], body[1500];
    ssize_t got = recv(fd, packet, sizeof packet, 0);
    long length = packet[0] << 8 | packet[1], expected = 2 + length;
    if (has_header)
        expected += 20;
    if (got >= expected)
        memcpy(body, packet + 2, length);
}

void scanned(int fd)
{
    char line[64] = "";
    int number, used;
    recv(fd, line, sizeof line - 1, 0);
    if (sscanf(line, "%*[^]n] %% %d%n", &number, &used) != 1)
        return;
    line[used] = 0;
    line[number] = 0; // error: flow-input
}

struct queue {
    char *data;
    size_t held, room;
};

void push(int fd, struct queue *q)
{
    uint8_t packet[1500];
    recv(fd, packet, sizeof packet, 0);
    size_t length = packet[0];
    if (q->held + length > q->room)
        q->data = realloc(q->data, q->room = q->held + length);
    memcpy(q->data + q->held, packet + 1, length);
    q->held += length;
}

void flush(int fd, struct queue *q)
{
    push(fd, q);
    q->held -= send(fd, q->data, q->held, 0);
}

void flags_cleared(int fd, unsigned flags)
{
    static int states[8];
    unsigned state;
    recv(fd, &state, sizeof state, 0);
    states[state & ~flags]++; // error: flow-input
}
