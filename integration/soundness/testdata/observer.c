/* Runs each generated program on the inputs that two seeds give, and prints a
   line for each: a hash of all that someone without Key could see. */
#include "world.h"

u key, keys[4], other, pub, pubs[4], *pub_pointer;
struct pair key_pair, pub_pair;
struct mixed mixed;

extern void (*const programs[])(void);

static uint64_t seen;

void out(u value) { seen = (seen ^ value ^ seen >> 29) * 0x100000001b3 + 1; }

void out_bytes(const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) out(((const unsigned char *)bytes)[i]);
}

/* Half of the words are small, so that tests for zero and for equality go both ways. */
static void fill(void *words, size_t size) {
    for (size_t i = 0; i < size; i += sizeof(u)) {
        u word = rand() % 2 ? (u)rand() * 3 : (u)rand() % 3;
        memcpy((char *)words + i, &word, sizeof word);
    }
}

#define FILL(x) fill(&x, sizeof x)
#define SHOW(x) out_bytes(&x, sizeof x)

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    for (int i = 0; programs[i]; i++) {
        srand(atoi(argv[1]) * 1000 + i);
        FILL(other), FILL(pub), FILL(pubs), FILL(pub_pair), FILL(mixed.open);
        srand(atoi(argv[2]) * 1000 + 500 + i);
        FILL(key), FILL(keys), FILL(key_pair), FILL(mixed.hidden);
        pub_pointer = &pub;
        seen = 0;
        programs[i]();
        SHOW(other), SHOW(pub), SHOW(pubs), SHOW(pub_pair), SHOW(mixed.open), SHOW(*pub_pointer);
        printf("%llx\n", (unsigned long long)seen);
    }
    return 0;
}

void use_library(void *(*open)(void), void (*first)(void *), void (*second)(void *)) {
    void *handle = open();
    for (int round = 0; round < 2; round++) {
        first(handle);
        second(handle);
    }
}
