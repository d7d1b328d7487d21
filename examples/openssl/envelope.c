/* Encrypts a message with AES-256-GCM through OpenSSL, and decrypts it again. */
#include <openssl/bio.h>
#include <openssl/crypto.h>
#include <openssl/evp.h>
#include <openssl/rand.h>

enum { TEXT_SIZE = 32 };

struct envelope {
    unsigned char iv[12], body[TEXT_SIZE], tag[16];
};

#pragma requires Key:secrecy
static unsigned char key[32];

static int seal(struct envelope *e, const unsigned char *text)
{
    int size, ok = 0;
    EVP_CIPHER_CTX *ctx = EVP_CIPHER_CTX_new();

    if (ctx == NULL || RAND_bytes(e->iv, sizeof e->iv) != 1)
        goto done;
#if defined FAULT_KEY_AS_IV
    if (!EVP_EncryptInit_ex(ctx, EVP_aes_256_gcm(), NULL, e->iv, key)) /* FAULT_KEY_AS_IV: flow-secrecy */
        goto done;
#else
    if (!EVP_EncryptInit_ex(ctx, EVP_aes_256_gcm(), NULL, key, e->iv))
        goto done;
#endif
    if (!EVP_EncryptUpdate(ctx, e->body, &size, text, TEXT_SIZE) || !EVP_EncryptFinal_ex(ctx, e->body + size, &size))
        goto done;
#ifdef FAULT_UPDATE_AFTER_FINAL
    EVP_EncryptUpdate(ctx, NULL, &size, e->iv, sizeof e->iv); /* FAULT_UPDATE_AFTER_FINAL: flow-integrity */
#endif
    ok = EVP_CIPHER_CTX_ctrl(ctx, EVP_CTRL_GCM_GET_TAG, sizeof e->tag, e->tag) > 0;
done:
    EVP_CIPHER_CTX_free(ctx);
    return ok;
}

static int unseal(unsigned char *text, struct envelope *e)
{
    int size;
    EVP_CIPHER_CTX *ctx = EVP_CIPHER_CTX_new();
    int ok = ctx != NULL;

    ok = ok && EVP_DecryptInit_ex(ctx, EVP_aes_256_gcm(), NULL, key, e->iv);
    ok = ok && EVP_DecryptUpdate(ctx, text, &size, e->body, TEXT_SIZE);
    ok = ok && EVP_CIPHER_CTX_ctrl(ctx, EVP_CTRL_GCM_SET_TAG, sizeof e->tag, e->tag) > 0;
    ok = ok && EVP_DecryptFinal_ex(ctx, text + size, &size) > 0;
    EVP_CIPHER_CTX_free(ctx);
    return ok;
}

int main(void)
{
    static const unsigned char text[TEXT_SIZE] = "the cheque is in the post";
    unsigned char opened[TEXT_SIZE];
    struct envelope e;
    BIO *out = BIO_new_fp(stdout, BIO_NOCLOSE);

    if (out == NULL || RAND_priv_bytes(key, sizeof key) != 1 || !seal(&e, text) || !unseal(opened, &e))
        return 1;
    BIO_dump(out, &e, sizeof e);
#ifdef FAULT_DUMP_KEY
    BIO_dump(out, key, sizeof key); /* FAULT_DUMP_KEY: flow-secrecy */
#endif
    BIO_printf(out, "%s\n", opened);
    BIO_free(out);
    OPENSSL_cleanse(key, sizeof key);
    return CRYPTO_memcmp(text, opened, TEXT_SIZE) != 0;
}
