/* The libsodium pack in the hands of users who have labelled different things. */
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>

#include "libsodium.h"

#pragma requires my-key:secrecy
static unsigned char key[32];
static unsigned char nonce[24], text[64], box[128];

void key_goes_astray(int fd)
{
    char hex[65];
    crypto_secretbox_keygen(key);
    randombytes_buf(key, sizeof key);
    crypto_secretbox_easy(box, text, sizeof text, nonce, key);
    send(fd, box, sizeof box, 0);
    if (crypto_secretbox_open_easy(text, box, sizeof box, nonce, key) == 0)
        puts((char *)text);
    crypto_secretbox_easy(box, text, sizeof text, key, nonce); /* refused: flow-secrecy */
    send(fd, key, sizeof key, 0); /* refused: flow-secrecy */
    sodium_bin2hex(hex, sizeof hex, key, sizeof key); /* refused: flow-secrecy */
    crypto_kdf_derive_from_key(text, 32, 1, "subkeys_", key); /* refused: flow-secrecy */
    sodium_memzero(key, sizeof key);
}

void encoded_key_stays_secret(void)
{
#pragma requires my-key:secrecy
    char hex[65];
    sodium_bin2hex(hex, sizeof hex, key, sizeof key);
    sodium_hex2bin(key, sizeof key, hex, strlen(hex), NULL, NULL, NULL);
    puts(sodium_bin2hex(hex, sizeof hex, key, sizeof key)); /* refused: flow-secrecy */
}

int password_and_key_have_their_own_labels(const unsigned char *salt)
{
#pragma requires Password:secrecy
    char password[64];
    char stored[crypto_pwhash_STRBYTES];
    if (!fgets(password, sizeof password, stdin) ||
        crypto_pwhash(key, sizeof key, password, strlen(password), salt, 2, 1 << 20, crypto_pwhash_ALG_DEFAULT) ||
        crypto_pwhash_str(stored, password, strlen(password), 2, 1 << 20))
        return -1;
    puts(stored);
    crypto_kdf_derive_from_key(key, sizeof key, 1, "subkeys_", (unsigned char *)password);
    return crypto_pwhash_str_verify(stored, password, strlen(password));
}

int plaintext_is_labelled(void)
{
#pragma requires Letter:secrecy
    unsigned char letter[64];
    if (crypto_secretbox_open_easy(letter, box, 80, nonce, key) != 0)
        return -1;
    crypto_aead_xchacha20poly1305_ietf_encrypt(box, NULL, letter, 64, NULL, 0, NULL, nonce, key);
    crypto_aead_xchacha20poly1305_ietf_encrypt(box, NULL, text, 64, letter, 64, NULL, nonce, key); /* refused: flow-secrecy */
    return sodium_memcmp(letter, text, 64);
}

void endorsed_key_in_guarded_memory(void)
{
#pragma requires Root:(secrecy, integrity)
    static unsigned char root[32];
#pragma requires Root:secrecy
    unsigned char *copy = sodium_malloc(32);
    crypto_auth_keygen(root);
    memcpy(copy, root, 32);
    sodium_mprotect_readonly(copy);
    crypto_auth(box, text, sizeof text, copy);
    sodium_free(copy);
    sodium_memzero(root, sizeof root);
}

void out_of_order(int early)
{
    crypto_generichash_state hash;
    crypto_secretstream_xchacha20poly1305_state stream;
    crypto_generichash_update(&hash, text, 1); /* refused: flow-integrity */
    crypto_generichash_init(&hash, key, 32, 32);
    crypto_generichash_update(&hash, key, 32);
    if (early)
        crypto_generichash_final(&hash, box, 32);
    crypto_generichash_update(&hash, text, 1); /* refused: flow-integrity */
    crypto_secretstream_xchacha20poly1305_push(&stream, box, NULL, text, 1, NULL, 0, 0); /* refused: flow-integrity */
}

void labelled_state(void)
{
#pragma requires my-key:secrecy
    crypto_auth_hmacsha256_state mac;
    crypto_auth_hmacsha256_init(&mac, key, sizeof key);
    crypto_auth_hmacsha256_update(&mac, text, sizeof text);
    fwrite(&mac, sizeof mac, 1, stdout); /* refused: flow-secrecy */
    crypto_auth_hmacsha256_final(&mac, box);
}

/* From here on, correct code with no label of its own. */

struct upload {
    crypto_hash_sha256_state hash;
    size_t size;
};

static void start(crypto_hash_sha256_state *hash) { crypto_hash_sha256_init(hash); }
static void feed(struct upload *u) { crypto_hash_sha256_update(&u->hash, text, u->size); }

void state_in_a_struct(void)
{
    struct upload u = {.size = 8};
    crypto_hash_sha256_init(&u.hash);
    feed(&u);
    crypto_hash_sha256_final(&u.hash, box);
}

void state_passed_copied_and_reused(int rounds)
{
    crypto_hash_sha256_state hash, copy, bytes, many[2], *alias = &bytes;
    int (*update)(crypto_hash_sha256_state *, const unsigned char *, unsigned long long) = crypto_hash_sha256_update;
    start(&hash);
    copy = hash;
    crypto_hash_sha256_final(&copy, box);
    memcpy(&bytes, &hash, sizeof hash);
    update(&bytes, text, 1);
    crypto_hash_sha256_final(alias, box);
    while (rounds--) {
        crypto_hash_sha256_final(&hash, box);
        crypto_hash_sha256_init(&hash);
    }
    crypto_hash_sha256_init(&many[0]);
    crypto_hash_sha256_init(many + 1);
    crypto_hash_sha256_final(many, box);
    crypto_hash_sha256_final(&many[1], box);
}

void state_on_the_heap_started_on_demand(int keyed)
{
    crypto_generichash_state *hash = sodium_malloc(sizeof *hash), other;
    crypto_generichash_init(hash, NULL, 0, 32);
    if (keyed)
        crypto_generichash_init(&other, nonce, 24, 32);
    crypto_generichash_update(hash, text, 1);
    if (keyed)
        crypto_generichash_final(&other, box, 32);
    crypto_generichash_final(hash, box, 32);
    sodium_free(hash);
}

void guarded_memory_holds_more_than_one_state(const crypto_hash_sha256_state *started)
{
    struct upload *u = sodium_malloc(sizeof *u);
    crypto_hash_sha256_state *copy = sodium_malloc(sizeof *copy), *pair = sodium_malloc(2 * sizeof *pair);
    crypto_hash_sha256_init(&u->hash);
    crypto_hash_sha256_final(&u->hash, box);
    *copy = *started;
    crypto_hash_sha256_final(copy, box);
    for (int i = 0; i < 2; i++)
        crypto_hash_sha256_init(&pair[i]);
    crypto_hash_sha256_final(pair, box);
    crypto_hash_sha256_final(pair + 1, box);
}
