// Targets with a wildcard and with reads release the length of a big number wherever it is read, and no other word.
#pragma flowcc enable_all(program, timing)
#pragma flowcc ignore_all(flow-secrecy) "the outputs are meant to depend on the key"
#pragma flowcc for(run.key) requires Key:secrecy
#pragma flowcc for(big_* reads *[0]) declassify(Key) "the length"
#pragma flowcc for(big_is_*.return) declassify(Key) "zero is rejected"

void step(void);

static void big_double(unsigned *x) {
    for (unsigned i = 1; i <= x[0]; i++)
        x[i] <<= 1;
    if (x[1]) step(); // error: flow-timing
}

static int big_is_zero(const unsigned *number) {
    unsigned bits = 0;
    for (unsigned i = number[0]; i > 0; i--)
        bits |= number[i];
    return bits == 0;
}

void run(unsigned *key) {
    big_double(key);
    if (big_is_zero(key)) step();
    if (key[0]) step(); // error: flow-timing
}
