/* Encrypts and sends a message, after OpenSSL's large headers. */
#include <openssl/err.h>
#include <openssl/evp.h>
#include <openssl/rand.h>
#include <openssl/ssl.h>
#include <stdio.h>
#include <string.h>

#pragma flowcc for(EVP_EncryptInit_ex) param(4) Key:secrecy
#pragma flowcc for(RAND_priv_bytes) param(1) Key:secrecy
#pragma flowcc for(OPENSSL_cleanse) param(1) any

#pragma requires Key:secrecy
static unsigned char key[32];

int rekey(void) {
    OPENSSL_cleanse(key, sizeof key);
    return RAND_priv_bytes(key, sizeof key);
}

int seal(SSL *peer, const unsigned char *text, int size) {
    unsigned char frame[1024], *nonce = frame, *body = frame + 12;
    int used = 0, last = 0;
    EVP_CIPHER_CTX *cipher = EVP_CIPHER_CTX_new();
    int ok = cipher && size <= 996 && RAND_bytes(nonce, 12) == 1 &&
             EVP_EncryptInit_ex(cipher, EVP_aes_256_gcm(), NULL, key, nonce) == 1 &&
             EVP_EncryptUpdate(cipher, body, &used, text, size) == 1 &&
             EVP_EncryptFinal_ex(cipher, body + used, &last) == 1 &&
             EVP_CIPHER_CTX_ctrl(cipher, EVP_CTRL_GCM_GET_TAG, 16, body + used + last) == 1;
    EVP_CIPHER_CTX_free(cipher);
    if (!ok) ERR_print_errors_fp(stderr);
    return ok && SSL_write(peer, frame, 12 + used + last + 16) > 0;
}
