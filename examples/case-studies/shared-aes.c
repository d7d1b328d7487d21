/* A 16-bit cipher in the shape of AES, whose key and text two parties hold as
   shares. Modelled on the MiniAES row of the FlowNotation paper's results; not
   that library, and no real cipher.

   key, round_key, text, state          four secrets, each for its own functions
   dealt, scheduled, whitened, mac_ok   who vouches for a share, a round key, a state and a result
   state then substituted then shifted then mixed    the order of a round */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROUNDS = 4 };

/* The value is a ^ b. The check is a linear code of it that shows tampering. */
typedef struct {
    uint16_t a, b, check;
} shared;

static uint16_t rotate(uint16_t x, int bits) { return (uint16_t)(x << bits | x >> (16 - bits)); }

static shared split(uint16_t value)
{
    uint16_t mask = (uint16_t)rand();
    return (shared){mask, mask ^ value, rotate(value, 3)};
}

static shared sum(shared x, shared y) { return (shared){x.a ^ y.a, x.b ^ y.b, x.check ^ y.check}; }

static shared turned(shared x, int bits) { return (shared){rotate(x.a, bits), rotate(x.b, bits), rotate(x.check, bits)}; }

#pragma return key:secrecy
#pragma return dealt:integrity
static shared deal_key(uint16_t key) { return split(key); }

#pragma return text:secrecy
#pragma return dealt:integrity
static shared deal_text(uint16_t text) { return split(text); }

#pragma param(key) key:secrecy
#pragma param(key) dealt:integrity
#pragma return round_key:secrecy
#pragma return scheduled:integrity
static shared schedule(shared key, int round) { return sum(turned(key, round + 1), split((uint16_t)round)); }

#pragma param(text) text:secrecy
#pragma param(text) dealt:integrity
#pragma param(k) round_key:secrecy
#pragma return state:secrecy
#pragma return whitened:integrity
static shared whiten(shared text, shared k) { return sum(text, k); }

/* Stands for a lookup in a table that the dealer has masked. */
#pragma param state:secrecy
#pragma return substituted:secrecy
static shared substitute(shared x)
{
    uint16_t value = x.a ^ x.b, result = 0;
    for (int at = 0; at < 16; at += 4)
        result |= (uint16_t)((((value >> at) * 7 + 3) & 15) << at);
    return split(result);
}

#pragma param substituted:secrecy
#pragma return shifted:secrecy
static shared shift_rows(shared x) { return turned(x, 4); }

#pragma param shifted:secrecy
#pragma return mixed:secrecy
static shared mix_columns(shared x) { return sum(x, sum(turned(x, 1), turned(x, 8))); }

#pragma param(x) mixed:secrecy
#pragma param(k) round_key:secrecy
#pragma param(k) scheduled:integrity
#pragma return state:secrecy
#pragma return whitened:integrity
static shared add_key(shared x, shared k) { return sum(x, k); }

#pragma param state:secrecy
#pragma param whitened:integrity
#pragma return state:secrecy
#pragma return mac_ok:integrity
static shared verify(shared x)
{
    if (x.check != rotate(x.a ^ x.b, 3))
        exit(1);
    return x;
}

#pragma param state:secrecy
#pragma param mac_ok:integrity
static uint16_t reveal(shared x) { return x.a ^ x.b; }

static uint16_t encrypt(uint16_t text, uint16_t key_bits)
{
#pragma requires key:secrecy
    shared key = deal_key(key_bits);
#pragma requires state:secrecy
    shared state = whiten(deal_text(text), schedule(key, 0));

    for (int round = 1; round <= ROUNDS; round++) {
#pragma requires state:secrecy then substituted:secrecy then shifted:secrecy then mixed:secrecy
        shared x = state;
        x = substitute(x);
#ifdef FAULT_SKIP_SHIFT
        mix_columns(x); /* FAULT_SKIP_SHIFT: flow-sequence */
#endif
        x = shift_rows(x);
        x = mix_columns(x);
        state = add_key(x, schedule(key, round));
    }
#ifdef FAULT_REVEAL_UNVERIFIED
    return reveal(state); /* FAULT_REVEAL_UNVERIFIED: flow-integrity */
#endif
#ifdef FAULT_REVEAL_KEY
    return reveal(key); /* FAULT_REVEAL_KEY: flow-secrecy */
#endif
    return reveal(verify(state));
}

int main(void)
{
    uint16_t sealed = encrypt(0x1234, 0xbeef);
    printf("1234 is sealed as %04x\n", sealed);
    /* Each run deals other shares, which must not change the result. */
    return encrypt(0x1234, 0xbeef) != sealed || encrypt(0x1235, 0xbeef) == sealed;
}
