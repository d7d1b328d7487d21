/* Needs no C library, so a cross compiler can build it. */
#include "vault.h"

unsigned char key[4] = {1, 2, 3, 4};

unsigned mix(const unsigned char *secret, unsigned value)
{
    return value * 31 + secret[value % 4];
}

unsigned seal(unsigned value)
{
    note(value);
    return mix(key, value);
}
