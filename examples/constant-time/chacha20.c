/* The ChaCha20 block function. */
#include "primitives.h"

static uint32_t rotate(uint32_t x, int bits)
{
    return x << bits | x >> (32 - bits);
}

static void quarter_round(uint32_t *x, int a, int b, int c, int d)
{
    x[a] += x[b], x[d] = rotate(x[d] ^ x[a], 16);
    x[c] += x[d], x[b] = rotate(x[b] ^ x[c], 12);
    x[a] += x[b], x[d] = rotate(x[d] ^ x[a], 8);
    x[c] += x[d], x[b] = rotate(x[b] ^ x[c], 7);
}

void chacha20_block(uint8_t *block, const uint8_t *key, uint32_t counter, const uint8_t *nonce)
{
    uint32_t start[16], x[16];

    for (int i = 0; i < 4; i++)
        start[i] = load32((const uint8_t *)"expand 32-byte k" + 4 * i);
    for (int i = 0; i < 8; i++)
        start[4 + i] = load32(key + 4 * i);
    start[12] = counter;
    for (int i = 0; i < 3; i++)
        start[13 + i] = load32(nonce + 4 * i);

    for (int i = 0; i < 16; i++)
        x[i] = start[i];
    for (int round = 0; round < 20; round++) {
        int slant = round % 2; /* columns and diagonals take turns */
        for (int i = 0; i < 4; i++)
            quarter_round(x, i, 4 + (i + slant) % 4, 8 + (i + 2 * slant) % 4, 12 + (i + 3 * slant) % 4);
    }
    for (int i = 0; i < 16; i++)
        store32(block + 4 * i, x[i] + start[i]);

    wipe(start, sizeof start);
    wipe(x, sizeof x);
}
