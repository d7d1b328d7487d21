// The label also goes on where the ignored error stands at the call of a shared helper.
#pragma flowcc enable_all(program, timing)
#pragma flowcc for(key) requires Key:secrecy

void expand_in_assembly(unsigned char *out, const unsigned char *seed);
void step(void);
static unsigned char key[16];

static void expand(unsigned char *out, const unsigned char *seed) { expand_in_assembly(out, seed); }

void run(const unsigned char *label) {
    unsigned char pad[16] = {0}, salt[16];
    expand(salt, label);
#pragma flowcc ignore(flow-secrecy) "the routine is ours"
    expand(pad, key);
    if (salt[0]) step();
    if (pad[0]) step(); // error: flow-timing
}
