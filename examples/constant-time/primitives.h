/* The inside of the module: every function that includes this is checked under all four options. */
#ifndef PRIMITIVES_H
#define PRIMITIVES_H

#include "aead.h"

#pragma flowcc enable_all(body, infer, implicit, timing)

enum { BLOCK_SIZE = 64 };

#pragma param(block, key) Key:secrecy
void chacha20_block(uint8_t *block, const uint8_t *key, uint32_t counter, const uint8_t *nonce);

/* Numbers are five limbs of 26 bits. The count of pending bytes is public. */
#pragma requires {r, sum, pad} Key:secrecy
struct poly1305 {
    uint32_t r[5], sum[5], pad[4];
    uint8_t pending[16];
    size_t pending_size;
};

#pragma param(key) Key:secrecy
void poly1305_init(struct poly1305 *p, const uint8_t *key);

void poly1305_update(struct poly1305 *p, const uint8_t *bytes, size_t size);

#pragma param(tag) Key:secrecy
void poly1305_final(struct poly1305 *p, uint8_t *tag);

static inline uint32_t load32(const uint8_t *p)
{
    return p[0] | (uint32_t)p[1] << 8 | (uint32_t)p[2] << 16 | (uint32_t)p[3] << 24;
}

static inline void store32(uint8_t *p, uint32_t word)
{
    for (int i = 0; i < 4; i++)
        p[i] = (uint8_t)(word >> 8 * i);
}

/* The volatile pointer keeps the optimiser from dropping the stores. */
static inline void wipe(void *data, size_t size)
{
    volatile uint8_t *p = data;
    while (size--)
        *p++ = 0;
}

#endif
