/* Loops that walk a packet, and lengths that are put together in one. */
#include <stdint.h>
#include <string.h>
#include <sys/socket.h>
#pragma flowcc use(network)

static uint8_t packet[1500], value[1024];
static int seen[256];

static size_t claimed(void) { return packet[0] << 8 | packet[1]; }

void by_index(int fd)
{
    ssize_t got = recv(fd, packet, sizeof packet, 0);
    size_t body = claimed();
    for (size_t at = 0; at + 2 <= body; at += 2 + packet[2])
        seen[packet[2 + at]]++; // error: flow-input
    if (got < 2 || body > (size_t)got - 2)
        return;
    for (size_t at = 0; at + 2 <= body; at += 2 + packet[2 + at + 1])
        seen[packet[2 + at]]++;
}

/* The position is never tested itself: it moves as what is left does. */
void by_what_is_left(int fd)
{
    recv(fd, packet, sizeof packet, 0);
    const uint8_t *option = packet + 2;
    for (size_t left = claimed(); left >= 2;) {
        size_t length = 2;
        length += option[1]; // error: flow-input
        if (length > left)
            return;
        option += length;
        left -= length;
    }
}

void by_what_is_left_tested(int fd)
{
    ssize_t got = recv(fd, packet, sizeof packet, 0);
    const uint8_t *option = packet + 2;
    size_t left = claimed();
    if (got < 2 || left > (size_t)got - 2)
        return;
    while (left >= 2) {
        if (option[0] == 0) {
            option++;
            left--;
            continue;
        }
        size_t length = 2 + option[1];
        if (length > left)
            return;
        memcpy(value, option + 2, length - 2);
        option += length;
        left -= length;
    }
}

void by_end(int fd)
{
    recv(fd, packet, sizeof packet, 0);
    const uint8_t *end = packet + 2 + claimed();
    for (const uint8_t *option = packet + 2; option + 2 <= end;) {
        size_t length = 2;
        length += option[1]; // error: flow-input
        option += length;
    }
}

void nested(int fd)
{
    recv(fd, packet, sizeof packet, 0);
    size_t at = 2, left = claimed();
    while (left > 0) {
        while (left > 0) {
            uint8_t byte = 0;
            byte = packet[at]; // error: flow-input
            at++;
            left--;
            if (byte < 0x80)
                break;
        }
        seen[0]++;
    }
}

/* The long form of a length in ASN.1. */
static size_t long_form(const uint8_t *from)
{
    size_t length = 0;
    for (int i = 0; i < (from[0] & 3); i++)
        length = length << 8 | from[1 + i];
    return length;
}

void shifted(int fd)
{
    recv(fd, packet, sizeof packet, 0);
    size_t length = long_form(packet);
    memcpy(value, packet + 4, length); // error: flow-input
    if (length <= sizeof value)
        memcpy(value, packet + 4, length);
}

void decimal(int fd)
{
    recv(fd, packet, sizeof packet, 0);
    int length = 0;
    for (int i = 0; i < 9 && packet[i] >= '0' && packet[i] <= '9'; i++)
        length = length * 10 + (packet[i] - '0');
    memcpy(value, packet + 10, length); // error: flow-input
    if (length <= 1000)
        memcpy(value, packet + 10, length);
}

void decimal_tested_in_each_round(int fd)
{
    recv(fd, packet, sizeof packet, 0);
    int length = 0;
    for (int i = 0; i < 9 && packet[i] >= '0' && packet[i] <= '9'; i++) {
        length = length * 10 + (packet[i] - '0');
        if (length > 1000)
            return;
    }
    memcpy(value, packet + 10, length);
}

void seven_bits_at_a_time(int fd)
{
    recv(fd, packet, sizeof packet, 0);
    size_t length = 0;
    for (int i = 0; i < 4; i++) {
        length |= (size_t)(packet[i] & 0x7f) << 7 * i;
        if (packet[i] < 0x80)
            break;
    }
    memcpy(value, packet + 4, length); // error: flow-input
}

void hashed(int fd)
{
    ssize_t got = recv(fd, packet, sizeof packet, 0);
    unsigned hash = 0;
    int signed_hash = 0;
    for (ssize_t i = 0; i < got; i++) {
        hash = hash * 31 + packet[i];
        signed_hash = (signed_hash * 31 + packet[i]) % 256;
    }
    seen[hash % 256]++;
    seen[signed_hash]++;
}

/* The labels of a name are joined in a buffer that is smaller than the packet. */
void joined(int fd)
{
    char name[256];
    ssize_t got = recv(fd, packet, sizeof packet, 0);
    size_t used = 0;
    for (ssize_t at = 0; at < got && packet[at] != 0;) {
        size_t length = packet[at++];
        if (length > 63 || at + length > (size_t)got)
            return;
        memcpy(name + used, packet + at, length); // error: flow-input
        used += length + 1;
        at += length;
    }
}

void joined_tested(int fd)
{
    char name[256];
    ssize_t got = recv(fd, packet, sizeof packet, 0);
    size_t used = 0;
    for (ssize_t at = 0; at < got && packet[at] != 0;) {
        size_t length = packet[at++];
        if (length > 63 || at + length > (size_t)got || used + length + 1 >= sizeof name)
            return;
        memcpy(name + used, packet + at, length);
        name[used + length] = '.';
        used += length + 1;
        at += length;
    }
    name[used] = 0;
}

/* One step that has no test is one error, however often the position is used after it. */
void one_cause(int fd, int count)
{
    recv(fd, packet, sizeof packet, 0);
    size_t at = 0;
    for (int i = 0; i < count; i++) {
        value[at] = 1; // error: flow-input
        at += claimed();
    }
}
