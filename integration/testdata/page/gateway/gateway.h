#include <stdio.h>

struct session {
    int id;
    unsigned char key[32];
};

struct account {
    const char *user;
    char password[64];
};

void seal(unsigned char *packet, const unsigned char *key);
void hash_password(char *hash, const char *password);
void audit_log(const char *event, const char *detail);

static inline void dump(const unsigned char *bytes, int size)
{
    for (int i = 0; i < size; i++)
        fprintf(stderr, "%02x", bytes[i]);
}
