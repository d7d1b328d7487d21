/* Bellare and Micali's oblivious transfer: the receiver learns one of two
   messages, and the sender does not learn which. Modelled on that row of the
   FlowNotation paper's results; not that library, and the group is far too small.

   choice, exponent, message   the receiver's bit, the random exponents, the sender's messages
   fresh                       an exponent comes from the random source
   consistent                  the receiver's two keys were checked, so it can know only one logarithm */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { PRIME = 2147483647, GENERATOR = 7, PRODUCT = 1234567891 };

typedef struct { uint64_t key[2]; } request;
typedef struct { uint64_t hint, masked; } reply;

static uint64_t power(uint64_t base, uint64_t exponent)
{
    uint64_t result = 1;
    for (; exponent != 0; exponent /= 2, base = base * base % PRIME)
        if (exponent % 2)
            result = result * base % PRIME;
    return result;
}

#pragma return exponent:secrecy
#pragma return fresh:integrity
static uint64_t random_exponent(void) { return 1 + (uint64_t)rand() % (PRIME - 2); }

#pragma param(choice) choice:secrecy
#pragma param(k) exponent:secrecy
#pragma param(k) fresh:integrity
static request make_request(int choice, uint64_t k)
{
    uint64_t known = power(GENERATOR, k), other = PRODUCT * power(known, PRIME - 2) % PRIME;
    return choice ? (request){{other, known}} : (request){{known, other}};
}

#pragma return consistent:integrity
static request check_request(request r)
{
    if (r.key[0] >= PRIME || r.key[1] >= PRIME || r.key[0] * r.key[1] % PRIME != PRODUCT)
        exit(1);
    return r;
}

#pragma param(message) message:secrecy
#pragma param(key) consistent:integrity
#pragma param(r) exponent:secrecy
#pragma param(r) fresh:integrity
static reply mask(uint64_t message, uint64_t key, uint64_t r)
{
    return (reply){power(GENERATOR, r), message ^ power(key, r)};
}

#pragma param(choice) choice:secrecy
#pragma param(k) exponent:secrecy
static uint64_t unmask(const reply *replies, int choice, uint64_t k)
{
    return replies[choice].masked ^ power(replies[choice].hint, k);
}

static void answer(reply *replies, request r)
{
#pragma requires message:secrecy
    static const uint64_t messages[2] = {1111, 2222};

#ifndef FAULT_UNCHECKED_KEYS
    r = check_request(r);
#endif
    for (int i = 0; i < 2; i++)
        replies[i] = mask(messages[i], r.key[i], random_exponent()); /* FAULT_UNCHECKED_KEYS: flow-integrity */
}

static uint64_t receive(int which)
{
#pragma requires choice:secrecy
    int choice = which;
#pragma requires exponent:secrecy
    uint64_t k = random_exponent();
    reply replies[2];

#ifdef FAULT_LOG_CHOICE
    printf("asking for %d\n", choice); /* FAULT_LOG_CHOICE: flow-secrecy */
#endif
    answer(replies, make_request(choice, k));
    return unmask(replies, choice, k);
}

int main(void)
{
    printf("received %d\n", (int)receive(1));
    return receive(0) != 1111 || receive(1) != 2222;
}
