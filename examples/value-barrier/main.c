/* Looks up a row of a known table for each window of a key. */
#include "lookup.h"

#pragma requires Key:secrecy
static const uint8_t key[ROWS] = {3, 1, 4, 15, 9, 2, 6, 5, 8, 7, 0, 10, 11, 14, 13, 12};

int main(void)
{
    uint32_t table[ROWS * WORDS], row[WORDS], wrong = 0;
    for (uint32_t i = 0; i < ROWS * WORDS; i++)
        table[i] = i;
    for (int i = 0; i < ROWS; i++) {
        lookup(row, table, key[i]);
        wrong |= row[0] ^ (key[i] * WORDS);
    }
    return wrong != 0;
}
