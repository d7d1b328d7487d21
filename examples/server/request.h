/* A datagram is one byte for the kind, two for a length, and then the payload. */
#ifndef REQUEST_H
#define REQUEST_H

#include <stddef.h>

enum { HEADER_SIZE = 3, PAYLOAD_MAX = 256 };

enum kind { ECHO = 'e', VOTE = 'v', REPORT = 'r', NOTE = 'n' };

struct request {
    int kind;
    size_t length;
    const unsigned char *payload;
};

/* Takes a datagram apart. Returns 0, or -1 if it is malformed. */
int parse_request(struct request *request, const unsigned char *datagram, size_t received);

/* Carries a request out, and sends the answer to the peer. */
void serve(int peer, const struct request *request);

#endif
