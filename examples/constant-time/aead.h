/* ChaCha20-Poly1305, as RFC 8439 defines it. An example: use a library in earnest. */
#ifndef AEAD_H
#define AEAD_H

#include <stddef.h>
#include <stdint.h>

enum { KEY_SIZE = 32, NONCE_SIZE = 12, TAG_SIZE = 16 };

/* What both sides know, and an eavesdropper too. */
struct header {
    const uint8_t *nonce, *data;
    size_t data_size;
};

/* Writes size + TAG_SIZE bytes to sealed. */
#pragma param(text, key) Key:secrecy
void aead_seal(uint8_t *sealed, const uint8_t *text, size_t size, const struct header *header, const uint8_t *key);

/* Reads size + TAG_SIZE bytes from sealed. Returns 0, or -1 and no text if they are forged. */
#pragma param(text, key) Key:secrecy
int aead_open(uint8_t *text, const uint8_t *sealed, size_t size, const struct header *header, const uint8_t *key);

#endif
