/* The packs' validators, tags and derived keys. */
#include <mbedtls/ecdh.h>
#include <mbedtls/md.h>
#include <mbedtls/pkcs5.h>
#include <openssl/ec.h>
#include <openssl/evp.h>
#include <openssl/hmac.h>
#include <sodium.h>
#include <stdio.h>
#include <string.h>
#pragma flowcc use(libsodium, mbedtls, openssl)
#pragma flowcc enable_all(program, timing)
#pragma requires Password:secrecy
char password[32];
#pragma requires Key:secrecy
unsigned char key[32];
#pragma param(1) sodium_verified:integrity
void obey(const unsigned char *order);

void signed_order(const unsigned char *signature, const unsigned char *order, const unsigned char *sender) {
    if (crypto_sign_verify_detached(signature, order, 8, sender) == 0) obey(order);
    else obey(order); // error: flow-integrity
}

void on_curve(const EC_GROUP *g, EC_POINT *r, const EC_POINT *a, const EC_POINT *b, const EC_POINT *unseen, const BIGNUM *n) {
    if (EC_POINT_is_on_curve(g, a, NULL) != 1 || !EC_POINT_is_on_curve(g, b, NULL)) return;
    EC_POINT_mul(g, r, NULL, a, n, NULL);
    EC_POINT_mul(g, r, NULL, unseen, n, NULL);
    EC_POINT_mul(g, r, NULL, b, n, NULL); // error: flow-integrity
}

void agreed(mbedtls_ecp_group *g, mbedtls_mpi *z, const mbedtls_ecp_point *a, const mbedtls_ecp_point *b, const mbedtls_mpi *d) {
    if (mbedtls_ecp_check_pubkey(g, a) != 0) return;
    mbedtls_ecp_check_pubkey(g, b);
    mbedtls_ecdh_compute_shared(g, z, a, d, NULL, NULL);
    mbedtls_ecdh_compute_shared(g, z, b, d, NULL, NULL); // error: flow-integrity
}

void derived(const unsigned char *salt, mbedtls_md_context_t *md) {
    unsigned char a[32], b[32], c[32], d[32];
    PKCS5_PBKDF2_HMAC(password, 32, salt, 16, 1000, EVP_sha256(), 32, key);
    PKCS5_PBKDF2_HMAC(password, 32, salt, 16, 1000, EVP_sha256(), 32, a);
    EVP_PBE_scrypt(password, 32, salt, 16, 1024, 8, 1, 0, b, 32);
    mbedtls_pkcs5_pbkdf2_hmac(md, (unsigned char *)password, 32, salt, 16, 1000, 32, c);
    PKCS5_PBKDF2_HMAC("test", 4, salt, 16, 1000, EVP_sha256(), 32, d);
    fwrite(a, 1, 32, stdout); // error: flow-secrecy
    fwrite(b, 1, 32, stdout); // error: flow-secrecy
    fwrite(c, 1, 32, stdout); // error: flow-secrecy
    fwrite(d, 1, 32, stdout);
}

int tags(const unsigned char *text, const char *claimed, const mbedtls_md_info_t *md) {
    unsigned char a[32], b[32], digest[32];
    char hex[65], base64[48];
    crypto_auth(a, text, 8, key);
    mbedtls_md_hmac(md, key, 32, text, 8, b);
    crypto_hash_sha256(digest, text, 8);
    sodium_bin2hex(hex, sizeof hex, a, sizeof a);
    EVP_EncodeBlock((unsigned char *)base64, b, sizeof b);
    int differs = sodium_memcmp(a, claimed, 32) | memcmp(digest, claimed, 32) | puts(hex);
    differs |= strcmp(hex, claimed); // error: flow-timing
    differs |= strncmp(claimed, base64, 44); // error: flow-timing
    differs |= memcmp(HMAC(EVP_sha256(), key, 32, text, 8, NULL, NULL), claimed, 32); // error: flow-timing
    return differs;
}
