/* Bits that two parties hold as shares. Modelled on the Obliv-C study of the
   FlowNotation paper; not that library.

   oblivious:secrecy   only the library's functions read a bit
   library:integrity   only they make or change one */
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    unsigned char mine, theirs;
} obliv_bit;

#pragma return oblivious:secrecy
#pragma return library:integrity
static obliv_bit bit_share(int value)
{
    unsigned char mask = rand() & 1;
    return (obliv_bit){mask, mask ^ (value & 1)};
}

#pragma param oblivious:secrecy
#pragma param library:integrity
static void bit_copy(obliv_bit *to, const obliv_bit *from)
{
    *to = *from;
}

#pragma param oblivious:secrecy
#pragma param library:integrity
static void bit_xor(obliv_bit *sum, const obliv_bit *term)
{
    sum->mine ^= term->mine;
    sum->theirs ^= term->theirs;
}

#pragma param oblivious:secrecy
static int bit_reveal(const obliv_bit *bit)
{
    return bit->mine ^ bit->theirs;
}

static int parity(unsigned number)
{
#pragma requires oblivious:secrecy
#pragma requires library:integrity
    obliv_bit sum = bit_share(0), term = bit_share(0), result = bit_share(0);

    for (; number != 0; number >>= 1) {
        term = bit_share(number & 1);
#ifdef FAULT_PRINT_SHARE
        printf("share %d\n", term.mine); /* FAULT_PRINT_SHARE: flow-secrecy */
#endif
#ifdef FAULT_FORGE_SHARE
        term.theirs = number & 1; /* FAULT_FORGE_SHARE: flow-integrity */
#endif
        bit_xor(&sum, &term);
    }
    bit_copy(&result, &sum);
    return bit_reveal(&result);
}

int main(void)
{
    printf("parity of 11: %d\n", parity(11));
    return parity(11) != 1 || parity(9) != 0;
}
