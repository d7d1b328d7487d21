/* Seals a note under a password with libsodium. */
#ifndef VAULT_H
#define VAULT_H

#include <sodium.h>

enum { NOTE_SIZE = 128 };

/* All of this may be stored or sent. */
struct sealed_note {
    unsigned char salt[crypto_pwhash_SALTBYTES];
    unsigned char nonce[crypto_secretbox_NONCEBYTES];
    unsigned char box[crypto_secretbox_MACBYTES + NOTE_SIZE];
};

/* These three return 0 on success. */

#pragma param(key) Key:secrecy
int key_from_password(unsigned char *key, const unsigned char *salt);

#pragma param(key) Key:secrecy
int note_seal(struct sealed_note *sealed, const char *text, const unsigned char *key);

#pragma param(key) Key:secrecy
int note_open(char *text, const struct sealed_note *sealed, const unsigned char *key);

void log_bytes(const char *what, const unsigned char *bytes, size_t size);

#endif
