// What comes out of a buffer that a secret was mixed into counts only if it is named like a MAC.
#pragma flowcc enable_all(program, compare)
#pragma flowcc for(key) requires Key:secrecy
#include <string.h>

static char key[16], queue[256], last[16];
void admit(void);

void put(int at) {
    for (int i = 0; i < 16; i++) queue[at + i] ^= key[i];
    memcpy(last, key, 16);
}
void take(const char *other) {
    char host[16], auth_tag[16];
    memcpy(host, queue, 16);
    memcpy(auth_tag, queue + 16, 16);
    if (!memcmp(host, other, 16)) admit();
    if (!memcmp(auth_tag, other, 16)) admit(); // error: flow-timing
    if (!memcmp(last, other, 16)) admit(); // error: flow-timing
}
