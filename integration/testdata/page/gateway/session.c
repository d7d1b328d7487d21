#include "gateway.h"

void session_send(struct session *session, unsigned char *packet, int verbose)
{
    const unsigned char *material = session->key;

    seal(packet, material);
    if (verbose)
        dump(material, 32);
}

int session_slot(const struct session *session)
{
#pragma flowcc declassify(Key) "two bits choose the queue"
    return session->key[0] & 3;
}
