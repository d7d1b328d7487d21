/* Debugging output, switched on by TRACE in the environment. */
#include <stdio.h>
#include <stdlib.h>

#include "ticket.h"

void trace(const char *what, const void *data, size_t size)
{
    const unsigned char *bytes = data;

    if (getenv("TRACE") == NULL)
        return;
    fprintf(stderr, "%s ", what);
    for (size_t i = 0; i < size; i++)
        fprintf(stderr, "%02x", bytes[i]);
    fputc('\n', stderr);
}
