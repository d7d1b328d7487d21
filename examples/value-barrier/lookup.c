#include "lookup.h"

/* The compiler cannot see what comes out of this, so it does not know that a mask has only two values. */
static inline uint32_t barrier(uint32_t mask)
{
#ifndef FAULT_NO_BARRIER
    __asm__("" : "+r"(mask));
#endif
    return mask;
}

/* Reads every row, and keeps one. The source has no branch and no index that depends on the window. */
void lookup(uint32_t *row, const uint32_t *table, uint32_t window)
{
    for (int word = 0; word < WORDS; word++)
        row[word] = 0;
    for (uint32_t at = 0; at < ROWS; at++) {
        uint32_t mask = barrier(-(uint32_t)(at == window));
        for (int word = 0; word < WORDS; word++)
            row[word] |= table[at * WORDS + word] & mask;
    }
}
