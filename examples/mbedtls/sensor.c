/* A sensor seals a reading with AES-CCM through Mbed TLS, and its gateway opens it. */
#include <stdio.h>
#include <string.h>

#include <mbedtls/ccm.h>
#include <mbedtls/ctr_drbg.h>
#include <mbedtls/entropy.h>
#include <mbedtls/platform_util.h>

enum { KEY_SIZE = 16, READING_SIZE = 16 };

struct frame {
    unsigned char nonce[12], body[READING_SIZE], tag[8];
};

static void transmit(const unsigned char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        printf("%02x", bytes[i]);
    putchar('\n');
}

#pragma param(key) DeviceKey:secrecy
static int gateway_open(unsigned char *reading, const struct frame *f, const unsigned char *key)
{
    mbedtls_ccm_context ccm;

    mbedtls_ccm_init(&ccm);
    int status = mbedtls_ccm_setkey(&ccm, MBEDTLS_CIPHER_ID_AES, key, 8 * KEY_SIZE);
    if (status == 0)
        status = mbedtls_ccm_auth_decrypt(&ccm, READING_SIZE, f->nonce, sizeof f->nonce, NULL, 0, f->body, reading,
                                          f->tag, sizeof f->tag);
    mbedtls_ccm_free(&ccm);
    return status;
}

#pragma param(key) DeviceKey:secrecy
static int sensor_seal(struct frame *f, const unsigned char *reading, const unsigned char *key)
{
    mbedtls_ccm_context ccm;
    int status = 0;

    mbedtls_ccm_init(&ccm);
#ifndef FAULT_NO_KEY
    status = mbedtls_ccm_setkey(&ccm, MBEDTLS_CIPHER_ID_AES, key, 8 * KEY_SIZE);
#endif
    if (status == 0)
        status = mbedtls_ccm_encrypt_and_tag(&ccm, READING_SIZE, /* FAULT_NO_KEY: flow-integrity */
                                             f->nonce, sizeof f->nonce, NULL, 0, reading, f->body, f->tag, sizeof f->tag);
    mbedtls_ccm_free(&ccm);
    return status;
}

int main(void)
{
#pragma requires DeviceKey:secrecy
    unsigned char key[KEY_SIZE];
    unsigned char reading[READING_SIZE] = "21.5 C", opened[READING_SIZE];
    struct frame f;
    mbedtls_entropy_context entropy;
    mbedtls_ctr_drbg_context drbg;

    mbedtls_entropy_init(&entropy);
    mbedtls_ctr_drbg_init(&drbg);
    int failed = mbedtls_ctr_drbg_seed(&drbg, mbedtls_entropy_func, &entropy, NULL, 0) ||
                 mbedtls_ctr_drbg_random(&drbg, key, sizeof key) ||
                 mbedtls_ctr_drbg_random(&drbg, f.nonce, sizeof f.nonce) || sensor_seal(&f, reading, key) ||
                 gateway_open(opened, &f, key);
    if (!failed)
        transmit((const unsigned char *)&f, sizeof f);
#ifdef FAULT_SEND_KEY
    transmit(key, sizeof key); /* FAULT_SEND_KEY: flow-secrecy */
#endif
    mbedtls_platform_zeroize(key, sizeof key);
    mbedtls_ctr_drbg_free(&drbg);
    mbedtls_entropy_free(&entropy);
    return failed || memcmp(reading, opened, READING_SIZE) != 0;
}
