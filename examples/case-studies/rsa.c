/* RSA on numbers that fit a machine word. Modelled on the RSA row of the
   FlowNotation paper's results; not that library, and far too small to be safe.

   factor, private_key   the primes and the private exponent stay secret
   prime                 a key is made from tested primes
   coprime               and from an exponent that has an inverse
   in_range              a message is smaller than the modulus */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

struct key {
    int64_t modulus, exponent;
#pragma requires private_key:secrecy
    int64_t inverse;
};

#pragma return factor:secrecy
static int64_t random_candidate(void) { return 20000 + rand() % 20000; }

#pragma param factor:secrecy
#pragma return factor:secrecy
#pragma return prime:integrity
static int64_t next_prime(int64_t n)
{
    for (int64_t d = 2; d * d <= n; d++)
        if (n % d == 0)
            return next_prime(n + 1);
    return n;
}

/* The inverse of a modulo m, or 0 if there is none. */
static int64_t invert(int64_t a, int64_t m)
{
    if (a <= 1)
        return a;
    int64_t other = invert(m % a, a);
    return other == 0 ? 0 : m - (m * other - 1) / a;
}

#pragma param factor:secrecy
#pragma return coprime:integrity
static int64_t choose_exponent(int64_t p, int64_t q)
{
    int64_t e = 17;
    while (invert(e, (p - 1) * (q - 1)) == 0)
        e += 2;
    return e;
}

#pragma param(p, q) factor:secrecy
#pragma param(p, q) prime:integrity
#pragma param(e) coprime:integrity
static struct key make_key(int64_t p, int64_t q, int64_t e)
{
    return (struct key){p * q, e, invert(e, (p - 1) * (q - 1))};
}

#pragma return in_range:integrity
static int64_t check_message(int64_t message, const struct key *k)
{
    if (message < 0 || message >= k->modulus)
        exit(1);
    return message;
}

#pragma param(exponent) private_key:secrecy or plain
static int64_t power(int64_t base, int64_t exponent, int64_t modulus)
{
    if (exponent == 0)
        return 1;
    int64_t half = power(base * base % modulus, exponent / 2, modulus);
    return exponent % 2 ? half * base % modulus : half;
}

#pragma param(message) in_range:integrity
static int64_t encrypt(int64_t message, const struct key *k) { return power(message, k->exponent, k->modulus); }

static int64_t decrypt(int64_t sealed, const struct key *k) { return power(sealed, k->inverse, k->modulus); }

int main(void)
{
#pragma requires factor:secrecy
    int64_t p = next_prime(random_candidate()), q = next_prime(random_candidate());
    int64_t message = 123456;

#ifdef FAULT_UNTESTED_PRIME
    make_key(p, q + 2, choose_exponent(p, q)); /* FAULT_UNTESTED_PRIME: flow-integrity */
#endif
    struct key k = make_key(p, q, choose_exponent(p, q));
#ifdef FAULT_PRINT_PRIVATE_KEY
    printf("d = %ld\n", (long)k.inverse); /* FAULT_PRINT_PRIVATE_KEY: flow-secrecy */
#endif
    int64_t sealed = encrypt(check_message(message, &k), &k);
    printf("%ld is sealed as %ld\n", (long)message, (long)sealed);
    return decrypt(sealed, &k) != message;
}
