/* The Poly1305 authenticator: a polynomial modulo 2^130 - 5. */
#include "primitives.h"

enum { LIMB_BITS = 26, LIMB_MASK = (1 << LIMB_BITS) - 1 };

/* Limb i of a 16-byte number starts at bit 2i of byte 3i. */
static uint32_t limb(const uint8_t *bytes, int i)
{
    return load32(bytes + 3 * i) >> 2 * i & LIMB_MASK;
}

void poly1305_init(struct poly1305 *p, const uint8_t *key)
{
    static const uint8_t clamp[16] = {255, 255, 255, 15, 252, 255, 255, 15, 252, 255, 255, 15, 252, 255, 255, 15};

    for (int i = 0; i < 5; i++) {
        p->r[i] = limb(key, i) & limb(clamp, i);
        p->sum[i] = 0;
    }
    for (int i = 0; i < 4; i++)
        p->pad[i] = load32(key + 16 + 4 * i);
    p->pending_size = 0;
}

/* sum = (sum + pending + top * 2^128) * r. What passes 2^130 comes round times 5. */
static void absorb(struct poly1305 *p, uint32_t top)
{
    uint64_t product[5] = {0}, carry = 0;

    for (int i = 0; i < 5; i++)
        p->sum[i] += limb(p->pending, i);
    p->sum[4] += top << 24;
    for (int i = 0; i < 5; i++)
        for (int j = 0; j < 5; j++)
            product[(i + j) % 5] += (uint64_t)p->sum[i] * p->r[j] * (i + j < 5 ? 1 : 5);
    for (int i = 0; i < 5; i++) {
        carry += product[i];
        p->sum[i] = carry & LIMB_MASK;
#ifdef FAULT_SECRET_DIVISION
        carry /= LIMB_MASK + 1; /* FAULT_SECRET_DIVISION: flow-timing */
#else
        carry >>= LIMB_BITS;
#endif
    }
    carry = carry * 5 + p->sum[0];
    p->sum[0] = carry & LIMB_MASK;
    p->sum[1] += (uint32_t)(carry >> LIMB_BITS);
    p->pending_size = 0;
}

void poly1305_update(struct poly1305 *p, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        p->pending[p->pending_size++] = bytes[i];
        if (p->pending_size == sizeof p->pending)
            absorb(p, 1);
    }
}

/* Adds to the limbs, carries through them, and returns what passes 2^130. */
static uint32_t add_small(uint32_t *limbs, uint32_t carry)
{
    for (int i = 0; i < 5; i++) {
        carry += limbs[i];
        limbs[i] = carry & LIMB_MASK;
        carry >>= LIMB_BITS;
    }
    return carry;
}

/* Brings the sum below the prime. It has reached the prime if adding 5 passes 2^130. */
static void reduce(uint32_t *sum)
{
    uint32_t less[5];

    uint32_t over = add_small(sum, 0);
#ifdef FAULT_SECRET_LOOP_BOUND
    for (uint32_t i = 0; i < over; i++) /* FAULT_SECRET_LOOP_BOUND: flow-timing */
        sum[0] += 5;
#else
    sum[0] += 5 * over;
#endif
    add_small(sum, 0);
    for (int i = 0; i < 5; i++)
        less[i] = sum[i];
    uint32_t reached = add_small(less, 5);
#ifdef FAULT_SECRET_INDEX
    static const uint32_t masks[2] = {0, UINT32_MAX};
    uint32_t mask = masks[reached]; /* FAULT_SECRET_INDEX: flow-timing */
#else
    uint32_t mask = -reached;
#endif
    for (int i = 0; i < 5; i++)
        sum[i] ^= mask & (sum[i] ^ less[i]);
    wipe(less, sizeof less);
}

void poly1305_final(struct poly1305 *p, uint8_t *tag)
{
    uint64_t carry = 0;

    if (p->pending_size > 0) {
        wipe(p->pending + p->pending_size, sizeof p->pending - p->pending_size);
        p->pending[p->pending_size] = 1;
        absorb(p, 0);
    }
    reduce(p->sum);
    for (int i = 0; i < 4; i++) {
        uint32_t word = p->sum[i] >> 6 * i | p->sum[i + 1] << (LIMB_BITS - 6 * i);
        carry += (uint64_t)word + p->pad[i];
        store32(tag + 4 * i, (uint32_t)carry);
        carry >>= 32;
    }
    wipe(p, sizeof *p);
}
