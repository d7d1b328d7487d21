#include "request.h"

int parse_request(struct request *request, const unsigned char *datagram, size_t received)
{
    if (received < HEADER_SIZE)
        return -1;
    request->kind = datagram[0];
    request->length = (size_t)datagram[1] << 8 | datagram[2];
    request->payload = datagram + HEADER_SIZE;
#ifndef FAULT_ECHO_LENGTH
    if (request->length > received - HEADER_SIZE)
        return -1;
#endif
    return 0;
}
