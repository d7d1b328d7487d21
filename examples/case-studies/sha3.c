/* SHA3-256. Modelled on the Tiny SHA3 row of the FlowNotation paper's results;
   not that library.

   created then initialised then absorbed   a sponge is cleared, then fed, then squeezed,
                                            and is secret all the while */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { RATE = 136, DIGEST_SIZE = 32 };

typedef struct {
    uint64_t lanes[25];
    size_t used;
} sponge;

static uint64_t rotate(uint64_t x, unsigned bits) { return x << bits % 64 | x >> -bits % 64; }

static void theta(uint64_t *a)
{
    uint64_t parity[5] = {0};
    for (int i = 0; i < 25; i++)
        parity[i % 5] ^= a[i];
    for (int i = 0; i < 25; i++)
        a[i] ^= parity[(i + 4) % 5] ^ rotate(parity[(i + 1) % 5], 1);
}

static void rho_pi_chi(uint64_t *a)
{
    uint64_t b[25] = {a[0]};
    for (unsigned t = 1, x = 1, y = 0; t < 25; t++) {
        unsigned next_y = (2 * x + 3 * y) % 5;
        b[y + 5 * next_y] = rotate(a[x + 5 * y], t * (t + 1) / 2);
        x = y, y = next_y;
    }
    for (int i = 0; i < 25; i++)
        a[i] = b[i] ^ (~b[i / 5 * 5 + (i + 1) % 5] & b[i / 5 * 5 + (i + 2) % 5]);
}

static void permute(uint64_t *a)
{
    unsigned lfsr = 1;
    for (int round = 0; round < 24; round++) {
        theta(a);
        rho_pi_chi(a);
        for (int j = 0; j < 7; j++, lfsr = (lfsr << 1 ^ (lfsr >> 7) * 0x71) & 0xff)
            a[0] ^= (uint64_t)(lfsr & 1) << ((1 << j) - 1);
    }
}

static void xor_byte(sponge *s, size_t at, uint64_t byte) { s->lanes[at / 8] ^= byte << at % 8 * 8; }

#pragma param created:secrecy
#pragma return initialised:secrecy
static sponge *sha3_init(sponge *s)
{
    memset(s, 0, sizeof *s);
    return s;
}

#pragma param(s) initialised:secrecy
#pragma return absorbed:secrecy
static sponge *sha3_update(sponge *s, const char *text)
{
    for (; *text != '\0'; text++) {
        xor_byte(s, s->used++, (uint8_t)*text);
        if (s->used == RATE) {
            permute(s->lanes);
            s->used = 0;
        }
    }
    return s;
}

#pragma param(s) absorbed:secrecy
static void sha3_final(sponge *s, char *hex)
{
    xor_byte(s, s->used, 0x06);
    xor_byte(s, RATE - 1, 0x80);
    permute(s->lanes);
    for (int i = 0; i < DIGEST_SIZE; i++)
        sprintf(hex + 2 * i, "%02x", (uint8_t)(s->lanes[i / 8] >> i % 8 * 8));
}

int main(void)
{
#pragma requires created:secrecy then initialised:secrecy then absorbed:secrecy
    sponge s;
    char hex[2 * DIGEST_SIZE + 1];

#ifdef FAULT_UPDATE_BEFORE_INIT
    sha3_update(&s, "abc"); /* FAULT_UPDATE_BEFORE_INIT: flow-sequence */
#endif
    sha3_init(&s);
    sha3_update(&s, "abc");
#ifdef FAULT_PRINT_STATE
    printf("%d\n", (int)s.lanes[0]); /* FAULT_PRINT_STATE: flow-secrecy */
#endif
    sha3_final(&s, hex);
    puts(hex);
    return strcmp(hex, "3a985da74fe225b2045c172d6bd390bd855f086e3e9d525b46bfe24511431532") != 0;
}
