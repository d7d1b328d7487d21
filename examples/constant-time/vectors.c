/* Holds the module against the test vectors of RFC 8439. */
#include <stdio.h>
#include <string.h>

#include "primitives.h"

static size_t from_hex(uint8_t *bytes, const char *hex)
{
    size_t size = 0;
    while (hex[2 * size] != '\0' && sscanf(hex + 2 * size, "%2hhx", &bytes[size]) == 1)
        size++;
    return size;
}

static int same(const uint8_t *a, const uint8_t *b, size_t size)
{
#pragma flowcc declassify(Key) "the keys of the vectors are published"
    return memcmp(a, b, size) == 0;
}

static int equals(const uint8_t *bytes, const char *hex)
{
    uint8_t expected[256];
    return same(bytes, expected, from_hex(expected, hex));
}

/* Section 2.3.2 */
static int block_is_right(void)
{
    uint8_t key[KEY_SIZE], nonce[NONCE_SIZE], block[BLOCK_SIZE];

    from_hex(key, "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f");
    from_hex(nonce, "000000090000004a00000000");
    chacha20_block(block, key, 1, nonce);
    return equals(block, "10f1e7e4d13b5915500fdd1fa32071c4c7d1f4c733c068030422aa9ac3d46c4e"
                         "d2826446079faa0914c2d705d98b02a2b5129cd1de164eb9cbd083e8a2503c4e");
}

static int tag_is(const char *expected, const char *key_hex, const char *message_hex)
{
    uint8_t key[KEY_SIZE] = {0}, message[64], tag[TAG_SIZE];
    struct poly1305 p;

    from_hex(key, key_hex);
    poly1305_init(&p, key);
    poly1305_update(&p, message, from_hex(message, message_hex));
    poly1305_final(&p, tag);
    return equals(tag, expected);
}

/* Section 2.5.2, and two vectors of appendix A.3 whose sums lie round the prime */
static int tags_are_right(void)
{
    return tag_is("a8061dc1305136c6c22b8baf0c0127a9",
                  "85d6be7857556d337f4452fe42d506a80103808afb0db2fd4abff6af4149f51b",
                  "43727970746f6772617068696320466f72756d2052657365617263682047726f7570") &&
           tag_is("03000000000000000000000000000000", "02", "ffffffffffffffffffffffffffffffff") &&
           tag_is("faffffffffffffffffffffffffffffff", "02", "fdffffffffffffffffffffffffffffff");
}

/* Section 2.8.2 */
static int aead_is_right(void)
{
    uint8_t text[] = "Ladies and Gentlemen of the class of '99: If I could offer you only one tip for the future, "
                     "sunscreen would be it.";
    enum { SIZE = sizeof text - 1 };
    uint8_t key[KEY_SIZE], nonce[NONCE_SIZE], data[12], sealed[SIZE + TAG_SIZE], opened[SIZE];
    struct header header = {nonce, data, sizeof data};

    from_hex(key, "808182838485868788898a8b8c8d8e8f909192939495969798999a9b9c9d9e9f");
    from_hex(nonce, "070000004041424344454647");
    from_hex(data, "50515253c0c1c2c3c4c5c6c7");
    aead_seal(sealed, text, SIZE, &header, key);
    if (!equals(sealed, "d31a8d34648e60db7b86afbc53ef7ec2a4aded51296e08fea9e2b5a736ee62d6"
                        "3dbea45e8ca9671282fafb69da92728b1a71de0a9e060b2905d6a5b67ecd3b36"
                        "92ddbd7f2d778b8c9803aee328091b58fab324e4fad675945585808b4831d7bc"
                        "3ff4def08e4b7a9de576d26586cec64b61161ae10b594f09e26a7e902ecbd0600691"))
        return 0;
    if (aead_open(opened, sealed, SIZE, &header, key) != 0 || !same(opened, text, SIZE))
        return 0;
    sealed[0] ^= 1;
    return aead_open(opened, sealed, SIZE, &header, key) != 0;
}

int main(void)
{
    int right = block_is_right() && tags_are_right() && aead_is_right();
    puts(right ? "the vectors of RFC 8439 pass" : "a vector of RFC 8439 fails");
    return !right;
}
