/* The log, which is trusted with no secret. */
#include <stdio.h>

#include "vault.h"

void log_bytes(const char *what, const unsigned char *bytes, size_t size)
{
    fprintf(stderr, "%s: ", what);
    for (size_t i = 0; i < size; i++)
        fprintf(stderr, "%02x", bytes[i]);
    fputc('\n', stderr);
}
