// What comes out of a buffer or a table that a secret shares with other data counts only if it is named like a MAC or a password.
#pragma flowcc enable_all(program, compare)
#pragma flowcc for(key) requires Key:secrecy
#include <stdlib.h>
#include <string.h>

struct buffer { char *bytes; size_t size; };
struct settings { char **texts; char *copy; };
static char key[16], queue[256], last[16];
void admit(void);

void put(int at) {
    memcpy(queue + at, key, 16);
    memcpy(last, key, 16);
}
void take(const char *other) {
    char host[16], authTag[16];
    memcpy(host, queue, 16);
    memcpy(authTag, queue + 16, 16);
    if (!memcmp(host, other, 16)) admit();
    if (!memcmp(authTag, other, 16)) admit(); // error: flow-timing
    if (!memcmp(last, other, 16)) admit(); // error: flow-timing
}
void in_a_growing_buffer(const char *other, size_t size) {
    struct buffer message = {malloc(size + 16), size};
    memcpy(message.bytes + message.size, key, 16);
    if (!strcmp(message.bytes, other)) admit();
}
void in_a_table(const char *other, int i, int j) {
    struct settings all = {calloc(8, sizeof(char *)), strdup(key)};
    all.texts[i] = strdup(key);
    if (!strcmp(all.texts[j], other)) admit();
    if (!strcmp(all.copy, other)) admit(); // error: flow-timing
}
static void mix(const char *text, char *out) {
    for (int i = 0; i < 16; i++) out[i] = text[i] * 31 + key[i];
}
void computed(const char *text, const char *other) {
    char expected[16];
    mix(text, expected);
    if (!memcmp(expected, other, 16)) admit(); // error: flow-timing
}
static int differ(const char *a, const char *b) {
    for (int i = 0; i < 16; i++)
        if (a[i] != b[i]) return 1; // error: flow-timing
    return 0;
}
void named_by_the_caller(const char *other) {
    char hmac[16];
    memcpy(hmac, queue, 16);
    if (!differ(hmac, other)) admit();
}
static const char *find(const char *list, const char *word) {
    while (*list && strncmp(list, word, 4)) list++;
    return list;
}
void searched(const char *other) {
    char mac[16];
    memcpy(mac, queue, 16);
    if (*find(mac, other)) admit();
}
