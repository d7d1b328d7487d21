/* A length that was received speaks for the buffer that it was received in. */
#include <linux/rtnetlink.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <sys/socket.h>
#pragma flowcc use(network)

static char name[32], whole[2048];

void by_message(int fd)
{
    uint8_t packet[1500];
    struct iovec vector = {packet, sizeof packet};
    struct msghdr message = {.msg_iov = &vector, .msg_iovlen = 1};
    ssize_t got = recvmsg(fd, &message, 0);
    size_t length = packet[0] << 8 | packet[1];
    if (got < 2 || length > (size_t)got - 2)
        return;
    memcpy(whole, packet + 2, length);
    memcpy(whole + 1024, packet + 2, length); // error: flow-input
}

void of_unknown_size(int fd, uint8_t *packet, size_t room)
{
    ssize_t got = recv(fd, packet, room, 0);
    size_t length = packet[0] << 8 | packet[1];
    if (got < 2 || length > (size_t)got - 2)
        return;
    packet[length] = 0;
    memcpy(whole, packet + 2, length); // error: flow-input
    memcpy(name, packet + 2, length); // error: flow-input
    if (length <= sizeof name)
        memcpy(name, packet + 2, length);
}

void in_a_small_buffer(int fd, size_t room)
{
    uint8_t packet[32];
    ssize_t got = recv(fd, packet, room, 0);
    if (got > 0 && packet[0] < got)
        memcpy(name, packet + 1, packet[0]);
}

struct client {
    uint8_t request[600];
    size_t size;
};

static struct client clients[4];

void fill(int fd, int which)
{
    ssize_t got = recv(fd, clients[which].request, sizeof clients[which].request, 0);
    clients[which].size = 0;
    if (got > 0)
        clients[which].size = got;
}

void kept_in_a_member(int which)
{
    struct client *c = &clients[which];
    size_t length = c->request[0] << 8 | c->request[1];
    if (length + 2 > c->size)
        return;
    memcpy(whole, c->request + 2, length);
    memcpy(name, c->request + 2, length); // error: flow-input
}

struct option {
    uint8_t type, length, data[2];
};

/* The array only marks where the rest of the option starts. */
void laid_over(int fd)
{
    uint8_t packet[1500];
    ssize_t got = recv(fd, packet, sizeof packet, 0);
    const struct option *o = (const struct option *)packet;
    if (got >= 2 && o->length + 2 <= got)
        memcpy(whole, o->data, o->length);
}

void from_the_kernel(int fd)
{
    struct {
        struct nlmsghdr header;
        struct rtattr attribute;
        char rest[4096];
    } answer;
    recv(fd, &answer, sizeof answer, 0);
    memcpy(name, answer.rest, answer.attribute.rta_len);
}

struct entry {
    uint16_t size, type;
};

/* The reply has input in it, but none yet where the size is read. */
void being_built(int fd)
{
    uint8_t address[4], reply[256];
    recv(fd, address, sizeof address, 0);
    memset(reply, 0, sizeof reply);
    struct entry *first = (struct entry *)reply;
    first->type = address[0];
    memcpy(reply + sizeof *first + first->size, address, sizeof address);
}

void by_its_end(int fd, uint8_t *packet, const uint8_t *end)
{
    recv(fd, packet, end - packet, 0);
    if (packet + 1 + packet[0] > end)
        return;
    memcpy(whole, packet + 1, packet[0]);
    memcpy(name, packet + 1, packet[0]); // error: flow-input
}

/* A limit counts by its value, and nothing tells this one. */
void by_another_limit(int fd, size_t limit)
{
    uint8_t packet[512];
    recv(fd, packet, sizeof packet, 0);
    if (packet[0] < limit)
        memcpy(name, packet + 1, packet[0]); // error: flow-input
}

void by_netlink(int fd)
{
    char answer[4096];
    recv(fd, answer, sizeof answer, 0);
    const struct nlmsghdr *header = (const struct nlmsghdr *)answer;
    const struct ifaddrmsg *address = NLMSG_DATA(header);
    memset(name, 0xff, address->ifa_prefixlen);
}

void descriptor(int fd, fd_set *watched)
{
    char control[CMSG_SPACE(sizeof(int))];
    struct msghdr message = {.msg_control = control, .msg_controllen = sizeof control};
    int passed;
    recvmsg(fd, &message, 0);
    memcpy(&passed, CMSG_DATA(CMSG_FIRSTHDR(&message)), sizeof passed);
    FD_SET(passed, watched);
}

#define LARGER(a, b) ((a) > (b) ? (a) : (b))

struct link {
    char buffer[LARGER(1500, 2048)];
    int held;
    unsigned short wanted;
};

static void refill(int fd, struct link *l)
{
    int got = recv(fd, l->buffer + l->held, LARGER(1500, 2048) - l->held, 0);
    if (got > 0)
        l->held += got;
}

/* A read into the buffer leaves the count beside it alone. */
void consume(int fd, struct link *l)
{
    char frame[1500];
    refill(fd, l);
    memcpy(&l->wanted, l->buffer, sizeof l->wanted);
    int wanted = l->wanted;
    if (wanted > l->held)
        return;
    memcpy(frame, l->buffer, wanted); // error: flow-input
    l->held -= wanted;
    refill(fd, l);
    memcpy(whole, l->buffer, l->held);
}

void beside_netlink(int kernel, int peer)
{
    struct nlmsghdr header;
    uint8_t packet[64];
    recv(kernel, &header, sizeof header, 0);
    recv(peer, packet, sizeof packet, 0);
    name[packet[0]] = 0; // error: flow-input
}

struct slice {
    char *data;
    size_t length;
};

static struct slice incoming, label;

void prepare(int fd)
{
    label = (struct slice){name, 0};
    label.length = sizeof name;
    incoming.data = whole;
    incoming.length = recv(fd, whole, sizeof whole, 0);
}

/* The same member is a received length in one struct, and a size in another. */
void by_a_size(void)
{
    size_t length = (unsigned char)whole[0];
    if (length <= label.length)
        memcpy(name, whole + 1, length);
}
