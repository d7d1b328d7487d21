/* Joins the cipher and the authenticator. The module's two releases are here. */
#include <string.h>

#include "primitives.h"

/* Applies the key stream to at most one block, which starts at this offset of the message. */
static void xor_block(uint8_t *out, const uint8_t *in, size_t size, size_t offset, const uint8_t *nonce,
                      const uint8_t *key)
{
    uint8_t stream[BLOCK_SIZE];

    chacha20_block(stream, key, (uint32_t)(1 + offset / BLOCK_SIZE), nonce);
    for (size_t i = 0; i < size && i < BLOCK_SIZE; i++)
        out[i] = in[i] ^ stream[i];
    wipe(stream, sizeof stream);
}

static void add_padded(struct poly1305 *p, const uint8_t *bytes, size_t size)
{
    static const uint8_t zeros[16];

    poly1305_update(p, bytes, size);
    poly1305_update(p, zeros, -size % 16);
}

static void add_size(struct poly1305 *p, uint64_t size)
{
    uint8_t bytes[8];

    store32(bytes, (uint32_t)size);
    store32(bytes + 4, (uint32_t)(size >> 32));
    poly1305_update(p, bytes, sizeof bytes);
}

static void make_tag(uint8_t *tag, const uint8_t *sealed, size_t size, const struct header *header, const uint8_t *key)
{
    uint8_t block[BLOCK_SIZE];
    struct poly1305 p;

    chacha20_block(block, key, 0, header->nonce);
    poly1305_init(&p, block);
    add_padded(&p, header->data, header->data_size);
    add_padded(&p, sealed, size);
    add_size(&p, header->data_size);
    add_size(&p, size);
    poly1305_final(&p, tag);
    wipe(block, sizeof block);
}

static void publish(uint8_t *out, const uint8_t *bytes, size_t size)
{
#pragma flowcc declassify(Key) "ciphertext and its tag are made to be sent"
    memcpy(out, bytes, size);
}

void aead_seal(uint8_t *sealed, const uint8_t *text, size_t size, const struct header *header, const uint8_t *key)
{
    uint8_t block[BLOCK_SIZE], tag[TAG_SIZE];

    for (size_t done = 0; done < size; done += BLOCK_SIZE) {
        size_t part = size - done < BLOCK_SIZE ? size - done : BLOCK_SIZE;
        xor_block(block, text + done, part, done, header->nonce, key);
        publish(sealed + done, block, part);
    }
    make_tag(tag, sealed, size, header, key);
    publish(sealed + size, tag, TAG_SIZE);
}

static int tags_differ(const uint8_t *expected, const uint8_t *given)
{
#ifdef FAULT_EARLY_EXIT
    return memcmp(expected, given, TAG_SIZE); /* FAULT_EARLY_EXIT: flow-timing */
#else
    int difference = 0;
    for (int i = 0; i < TAG_SIZE; i++)
        difference |= expected[i] ^ given[i];
    return difference;
#endif
}

int aead_open(uint8_t *text, const uint8_t *sealed, size_t size, const struct header *header, const uint8_t *key)
{
    uint8_t tag[TAG_SIZE];

    make_tag(tag, sealed, size, header, key);
    int difference = tags_differ(tag, sealed + size);
    wipe(tag, sizeof tag);
#pragma flowcc declassify(Key) "the sender learns whether the tag was right"
    if (difference != 0)
        return -1;
    for (size_t done = 0; done < size; done += BLOCK_SIZE)
        xor_block(text + done, sealed + done, size - done, done, header->nonce, key);
    return 0;
}
