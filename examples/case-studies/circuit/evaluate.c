/* Evaluates the gates in the clear, and holds each circuit against C's arithmetic. */
#include <stdio.h>
#include <stdlib.h>

#include "gates.h"

bit left_sign, left[WIDTH], right_sign, right[WIDTH], subtrahend_sign;
bit result_sign, result[WIDTH];

void gate_zero(bit *out) { out->value = 0; }
void gate_not(bit *out, const bit *a) { out->value = !a->value; }
void gate_and(bit *out, const bit *a, const bit *b) { out->value = a->value & b->value; }
void gate_xor(bit *out, const bit *a, const bit *b) { out->value = a->value ^ b->value; }
void gate_flip(bit *out, const bit *sign) { out->value = !sign->value; }
void gate_output(bit *out, const bit *a) { out->value = a->value; }

#pragma param Result:secrecy
static long long reveal(const bit *sign, const bit *magnitude)
{
    long long n = 0;
    for (int i = 0; i < WIDTH; i++)
        n |= (long long)magnitude[i].value << i;
    return sign->value ? -n : n;
}

static void load(long long a, long long b)
{
    left_sign.value = a < 0;
    right_sign.value = b < 0;
    subtrahend_sign.value = b < 0;
    for (int i = 0; i < WIDTH; i++) {
        left[i].value = llabs(a) >> i & 1;
        right[i].value = llabs(b) >> i & 1;
    }
}

static int gives(void (*circuit)(void), long long expected)
{
    circuit();
    return reveal(&result_sign, result) == expected;
}

int main(void)
{
    static const long long samples[] = {7, -7, 12, -1000003, 94906265};
    enum { COUNT = sizeof samples / sizeof *samples };

    for (int i = 0; i < COUNT * COUNT; i++) {
        long long a = samples[i / COUNT], b = samples[i % COUNT];
        load(a, b);
        if (!gives(circuit_add, a + b) || !gives(circuit_subtract, a - b) ||
            !gives(circuit_multiply, a * b) || !gives(circuit_divide, a / b)) {
            printf("a circuit is wrong for %lld and %lld\n", a, b);
            return 1;
        }
    }
    puts("four circuits agree with C");
    return 0;
}
