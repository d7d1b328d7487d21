// A mark releases the bytes that it covers, until something may write them again.
#pragma flowcc enable_all(program, timing)
#pragma flowcc ignore_all(flow-secrecy) "the outputs are meant to depend on the key"
#pragma flowcc for(poison) classifies(1) Key:secrecy
#pragma flowcc for(reveal) declassifies(1)
#pragma flowcc for(key) requires Key:secrecy
#include <stdlib.h>
#include <string.h>

void poison(const void *data, size_t size);
void reveal(const void *data, size_t size);
void step(void);
unsigned char key[32];
struct job { unsigned char tag[16], nonce[16]; int valid; };
struct view { const unsigned char *data; int size; };

static void publish(const void *data, size_t size) { reveal(data, size); }

void part_of_a_local(void) {
    unsigned char both[64] = {0}, copy[32];
    poison(both, 48);
    if (both[48]) step();
    reveal(both, 32);
    memcpy(copy, both, sizeof copy);
    if (both[31] || copy[0]) step();
    if (both[32]) step(); // error: flow-timing
    reveal(&both[40], 4);
    if (both[43]) step();
    if (both[39]) step(); // error: flow-timing
    if (both[44]) step(); // error: flow-timing
}

void behind_a_parameter(unsigned char *out, size_t size) {
    memcpy(out, key, size);
    publish(out, size);
    step();
    out[1] = 0;
    if (out[0]) step();
    out[1] = key[1];
    if (out[1]) step(); // error: flow-timing
}

void written_through_an_alias(void) {
    unsigned char buffer[16], *alias = buffer;
    poison(buffer, sizeof buffer);
    reveal(alias, sizeof buffer);
    if (alias[0]) step();
    buffer[0] = key[0];
    if (alias[0]) step(); // error: flow-timing
}

void one_member(struct job *job) {
    memcpy(job->tag, key, 16);
    memcpy(job->nonce, key, 16);
    reveal(job->tag, sizeof job->tag);
    job->valid = key[0];
    if (job->tag[0]) step();
    if (job->nonce[0]) step(); // error: flow-timing
    reveal(job, sizeof *job);
    if (job->valid) step();
}

void on_one_path(int early, unsigned char *out) {
    int bit = key[0] & 1;
    out[0] = key[0];
    if (early) reveal(&bit, sizeof bit), reveal(out, 1);
    if (bit) step(); // error: flow-timing
    if (out[0]) step(); // error: flow-timing
}

void in_a_loop(unsigned char *out) {
    reveal(out, 1);
    for (int i = 0; i < 2; i++) {
        if (out[0]) step(); // error: flow-timing
        out[0] = key[i];
    }
}

void not_behind_its_pointers(void) {
    struct view view = {key, key[0]};
    reveal(&view, sizeof view);
    if (view.size) step();
    if (view.data[0]) step(); // error: flow-timing
}

void an_annotated_variable(void) {
    reveal(key, 4);
    if (key[3]) step();
    if (key[4]) step(); // error: flow-timing
}

void on_the_heap(void) {
    unsigned char *seed = calloc(1, 8);
    if (seed[0]) step();
    poison(seed, 8);
    if (seed[0]) step(); // error: flow-timing
    reveal(seed, 8);
    if (seed[0]) step();
    free(seed);
}
