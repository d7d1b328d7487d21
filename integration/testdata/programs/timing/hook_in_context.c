// Two hashes that go through the same hook of a context stay apart.
#pragma flowcc enable_all(program, timing)
#pragma flowcc ignore_all(flow-secrecy) "the outputs are meant to depend on the key"
#pragma flowcc for(key) requires Key:secrecy

void step(void);
static unsigned char key[16];
struct context { void (*compress)(unsigned *, const unsigned char *); };

static void compress(unsigned *state, const unsigned char *block) { state[0] += block[0]; }

static void update(const struct context *context, unsigned *state, const unsigned char *block) { context->compress(state, block); }

static void both(const struct context *context, const unsigned char *message) {
    unsigned hidden[1] = {0}, open[1] = {0};
    update(context, hidden, key);
    update(context, open, message);
    if (open[0]) step();
    if (hidden[0]) step(); // error: flow-timing
}

void run(const unsigned char *message) {
    struct context context = {compress};
    both(&context, message);
}
