// libevent's reads are sources, a name stays untrusted once it is expanded, and a hash reads as many bytes as it is told to.
#pragma flowcc use(network)
#include <stdlib.h>
#include <string.h>

struct bufferevent;
size_t bufferevent_read(struct bufferevent *, void *, size_t);
int EVP_DigestUpdate(void *, const void *, size_t);
int dn_expand(const unsigned char *, const unsigned char *, const unsigned char *, char *, int);

void readable(struct bufferevent *peer, void *digest)
{
    unsigned char packet[64], small[16];
    char name[256];
    size_t got = bufferevent_read(peer, packet, sizeof packet);
    memcpy(small, packet, got); // error: flow-input
    EVP_DigestUpdate(digest, packet + 1, packet[0]); // error: flow-input
    if (packet[1] < sizeof packet)
        EVP_DigestUpdate(digest, packet + 1, packet[1]);
    if (dn_expand(packet, packet + sizeof packet, packet + 12, name, sizeof name) > 0)
        system(name); // error: flow-input
}
