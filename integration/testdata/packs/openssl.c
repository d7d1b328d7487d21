/* The OpenSSL pack in the hands of users who have labelled different things. */
#define OPENSSL_SUPPRESS_DEPRECATED
#include <string.h>

#include "openssl.h"

#pragma requires Aes:secrecy
static unsigned char key[32];
static unsigned char iv[16], text[64], out[128];

void key_goes_astray(BIO *bio, SSL *ssl)
{
    EVP_CIPHER_CTX *ctx = EVP_CIPHER_CTX_new();
    RAND_priv_bytes(key, sizeof key);
    EVP_EncryptInit_ex(ctx, EVP_aes_256_gcm(), NULL, key, iv);
    EVP_EncryptInit_ex(ctx, EVP_aes_256_gcm(), NULL, iv, key); /* refused: flow-secrecy */
    BIO_write(bio, key, sizeof key); /* refused: flow-secrecy */
    BIO_printf(bio, "%02x", key[0]); /* refused: flow-secrecy */
    BIO_dump_fp(stdout, key, sizeof key); /* refused: flow-secrecy */
    SSL_write(ssl, key, sizeof key); /* refused: flow-secrecy */
    puts(OPENSSL_buf2hexstr(key, sizeof key)); /* refused: flow-secrecy */
    EVP_EncodeBlock(out, key, sizeof key); /* refused: flow-secrecy */
    BIO_write(bio, HMAC(EVP_sha256(), key, sizeof key, text, sizeof text, out, NULL), 32);
    BIO_write(bio, SHA256(text, sizeof text, key), 32); /* refused: flow-secrecy */
    printf("%d\n", CRYPTO_memcmp(key, text, sizeof key));
    OPENSSL_cleanse(key, sizeof key);
}

int memory_macros(void)
{
#pragma requires Aes:secrecy
    unsigned char *copy = OPENSSL_malloc(32), *twin = OPENSSL_memdup(key, 32), *locked = OPENSSL_secure_zalloc(32);
    unsigned char *bare = OPENSSL_memdup(key, 32); /* refused: flow-secrecy */
    copy = OPENSSL_realloc(copy, 64);
    OPENSSL_clear_free(copy, 64);
    OPENSSL_free(twin);
    OPENSSL_secure_clear_free(locked, 32);
    return bare != NULL;
}

int derive(EVP_KDF_CTX *kdf, EVP_PKEY_CTX *hkdf)
{
#pragma requires Password:secrecy
    static char password[64];
    size_t size = sizeof key;
    OSSL_PARAM params[3], *p = params;
    *p++ = OSSL_PARAM_construct_utf8_string("digest", "SHA256", 0);
    *p++ = OSSL_PARAM_construct_octet_string("key", password, strlen(password));
    *p = OSSL_PARAM_construct_end();
#pragma requires Password:secrecy
    OSSL_PARAM fixed[] = {OSSL_PARAM_octet_string("key", password, sizeof password), OSSL_PARAM_END};
    return EVP_KDF_derive(kdf, key, sizeof key, params) && EVP_KDF_derive(kdf, key, sizeof key, fixed) &&
           PKCS5_PBKDF2_HMAC(password, strlen(password), iv, sizeof iv, 1000, EVP_sha256(), sizeof key, key) &&
           EVP_PKEY_CTX_set1_hkdf_key(hkdf, key, sizeof key) && EVP_PKEY_derive(hkdf, key, &size);
}

void key_objects(void)
{
    size_t size = 32;
    EVP_PKEY *opaque = EVP_PKEY_new_raw_private_key(EVP_PKEY_X25519, NULL, key, 32);
#pragma requires Aes:secrecy
    EVP_PKEY *labelled = EVP_PKEY_new_raw_private_key(EVP_PKEY_X25519, NULL, key, 32);
    EVP_PKEY_get_raw_public_key(opaque, out, &size);
    EVP_PKEY_get_raw_public_key(labelled, out, &size);
    EVP_PKEY_get_raw_private_key(labelled, out, &size); /* refused: flow-secrecy */
    PEM_write_PrivateKey(stdout, labelled, NULL, NULL, 0, NULL, NULL); /* refused: flow-secrecy */
    EVP_PKEY_new_raw_public_key(EVP_PKEY_X25519, NULL, key, 32); /* refused: flow-secrecy */
    EVP_PKEY_free(labelled);
}

void cipher_out_of_order(void)
{
    int n;
#pragma requires Aes:secrecy
    EVP_CIPHER_CTX *ctx = EVP_CIPHER_CTX_new();
    EVP_CIPHER_CTX_set_padding(ctx, 0);
    EVP_EncryptUpdate(ctx, out, &n, text, 16); /* refused: flow-integrity */
    EVP_EncryptInit_ex(ctx, EVP_aes_256_gcm(), NULL, NULL, NULL);
    EVP_CIPHER_CTX_ctrl(ctx, EVP_CTRL_GCM_SET_IVLEN, 16, NULL);
    EVP_EncryptInit_ex(ctx, NULL, NULL, key, iv);
    EVP_EncryptUpdate(ctx, out, &n, text, 16);
    EVP_EncryptFinal_ex(ctx, out + n, &n);
    EVP_CIPHER_CTX_ctrl(ctx, EVP_CTRL_GCM_GET_TAG, 16, out);
    EVP_EncryptUpdate(ctx, out, &n, text, 16); /* refused: flow-integrity */
    EVP_CIPHER_CTX_free(ctx);
}

int digest_out_of_order(void)
{
    EVP_MD_CTX *ctx = EVP_MD_CTX_create();
    if (ctx == NULL)
        return 0;
    if (EVP_DigestUpdate(ctx, text, 1) != 1) /* refused: flow-integrity */
        return 0;
    if (!EVP_DigestInit_ex(ctx, EVP_sha256(), NULL) || !EVP_DigestFinal_ex(ctx, out, NULL))
        return 0;
    return EVP_SignUpdate(ctx, text, 1); /* refused: flow-integrity */
}

void mac_out_of_order(EVP_MAC *mac)
{
    size_t size;
    EVP_MAC_CTX *ctx = EVP_MAC_CTX_new(mac);
    EVP_MAC_update(ctx, text, 1); /* refused: flow-integrity */
    EVP_MAC_init(ctx, key, sizeof key, NULL);
    EVP_MAC_final(ctx, NULL, &size, 0);
    EVP_MAC_final(ctx, out, &size, size);
    EVP_MAC_update(ctx, text, 1); /* refused: flow-integrity */
}

/* From here on, correct code with no label of its own. */

struct session {
    EVP_MD_CTX *hash;
};

static int start(EVP_MD_CTX *ctx) { return EVP_DigestInit(ctx, EVP_sha256()); }
static int feed(const struct session *s) { return EVP_DigestUpdate(s->hash, text, 1); }

int context_in_a_struct(void)
{
    struct session s;
    EVP_MD_CTX *ctx = EVP_MD_CTX_new();
    s.hash = ctx;
    return start(s.hash) && feed(&s) && EVP_DigestFinal(ctx, out, NULL);
}

int flags_and_jumps(EVP_PKEY *signer)
{
    size_t size;
    EVP_MD_CTX *ctx = NULL, *copy = EVP_MD_CTX_new();
    int ok = (ctx = EVP_MD_CTX_new()) != NULL;
    ok = ok && EVP_DigestSignInit(ctx, NULL, EVP_sha256(), NULL, signer);
    ok = ok && EVP_DigestSignUpdate(ctx, text, 1);
    if (!ok || !EVP_MD_CTX_copy_ex(copy, ctx))
        goto done;
    ok = EVP_DigestSignFinal(copy, NULL, &size) && EVP_DigestSignFinal(copy, out, &size);
done:
    EVP_MD_CTX_free(ctx);
    EVP_MD_CTX_free(copy);
    return ok;
}

int chosen_by_pointer(int encrypt, int blocks)
{
    int n, (*update)(EVP_CIPHER_CTX *, unsigned char *, int *, const unsigned char *, int);
    EVP_CIPHER_CTX *ctx = EVP_CIPHER_CTX_new();
    update = encrypt ? EVP_EncryptUpdate : EVP_DecryptUpdate;
    (encrypt ? EVP_EncryptInit : EVP_DecryptInit)(ctx, EVP_aes_128_ctr(), text, iv);
    for (int i = 0; i < blocks; i++)
        update(ctx, out, &n, text, 16);
    return EVP_CipherFinal(ctx, out, &n);
}

int started_in_the_first_round(int rounds)
{
    EVP_MD_CTX *ctx = EVP_MD_CTX_new();
    for (int i = 0; i < rounds; i++) {
        if (i == 0)
            EVP_DigestInit(ctx, EVP_sha256());
        EVP_DigestUpdate(ctx, text, 1);
    }
    return rounds > 0 && EVP_DigestFinal(ctx, out, NULL);
}
