/* A payload is no input to the header of its record, nor is a text to the other members of the struct that points to it. */
#define _GNU_SOURCE
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#pragma flowcc use(network)

struct record { struct record *next; unsigned kind; char data[]; };
static unsigned counts[4];
static char *cursor;

void receive(int fd, struct record *r, int whole)
{
    cursor = whole ? (char *)r : r->data;
    recv(fd, cursor, 64, 0);
}

void count(void)
{
    struct record *r = (struct record *)cursor;
    counts[r->kind]++;
    counts[(unsigned char)cursor[20]]++; // error: flow-input
}

struct peer { char *name; unsigned kind; struct peer *next; };

void greet(int fd, struct peer *p)
{
    char line[64] = "";
    struct peer copy;
    if (recv(fd, line, 63, 0) < 0 || asprintf(&p->name, "peer %s", line) < 0)
        return;
    memcpy(&copy, p, sizeof copy);
    counts[copy.kind]++;
    system(p->name); // error: flow-input
}

void retry(int fd)
{
    char packet[32], large[32], small[16];
    struct iovec part = { packet, sizeof packet };
    struct msghdr message = { 0 };
    ssize_t got;
    part.iov_len = sizeof packet;
    message.msg_iov = &part;
    message.msg_iovlen = 1;
    while ((got = recvmsg(fd, &message, 0)) < 0)
        continue;
    memcpy(large, packet, got);
    memcpy(small, packet, got); // error: flow-input
}
