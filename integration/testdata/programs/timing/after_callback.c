// A nonce that the caller's function makes from the key is secret, and what the program's own function makes is as it says.
#pragma flowcc enable_all(program, timing)
#pragma flowcc ignore_all(flow-secrecy) "the outputs are meant to depend on the key"
#pragma flowcc for(sign.key) requires Key:secrecy

void step(void);
struct method { int (*derive)(unsigned char *, const unsigned char *); };
extern unsigned char scratch[4];

static int constant(unsigned char *out, const unsigned char *key) {
    out[0] = key != 0;
    return 1;
}

void sign(const unsigned char *key, int (*derive)(unsigned char *, const unsigned char *), const struct method *method) {
    unsigned char nonce[32], other[32], fixed[32];
    int (*own)(unsigned char *, const unsigned char *) = constant;
    derive(nonce, key);
    method->derive(other, nonce);
    if (own(fixed, key) && fixed[0]) step();
    if (nonce[0]) step(); // error: flow-timing
    if (other[0]) step(); // error: flow-timing
    scratch[0] = key[0];
    if (scratch[0]) step(); // error: flow-timing
}
