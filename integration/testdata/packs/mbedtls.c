/* The Mbed TLS pack in the hands of users who have labelled different things. */
#include <string.h>

#include "mbedtls.h"

#pragma requires DeviceKey:secrecy
static unsigned char key[32];
static unsigned char iv[16], text[64], out[128], tag[16];

void key_goes_astray(mbedtls_ssl_context *ssl, mbedtls_net_context *net)
{
    size_t size;
    mbedtls_gcm_context gcm;
    mbedtls_gcm_init(&gcm);
    mbedtls_gcm_setkey(&gcm, MBEDTLS_CIPHER_ID_AES, key, 256);
    mbedtls_gcm_crypt_and_tag(&gcm, MBEDTLS_GCM_ENCRYPT, 64, iv, 12, NULL, 0, text, out, 16, tag);
    mbedtls_ssl_write(ssl, out, 64);
    mbedtls_gcm_crypt_and_tag(&gcm, MBEDTLS_GCM_ENCRYPT, 64, key, 12, NULL, 0, text, out, 16, tag); /* refused: flow-secrecy */
    mbedtls_ssl_write(ssl, key, 32); /* refused: flow-secrecy */
    mbedtls_net_send(net, key, 32); /* refused: flow-secrecy */
    mbedtls_base64_encode(out, sizeof out, &size, key, 32); /* refused: flow-secrecy */
    mbedtls_gcm_free(&gcm);
    mbedtls_platform_zeroize(key, sizeof key);
}

void out_of_order(void)
{
#pragma requires DeviceKey:secrecy
    mbedtls_aes_context aes;
    mbedtls_sha256_context hash;
    mbedtls_gcm_context gcm;
    mbedtls_ctr_drbg_context drbg;
    mbedtls_aes_init(&aes);
    mbedtls_aes_crypt_ecb(&aes, MBEDTLS_AES_ENCRYPT, text, out); /* refused: flow-integrity */
    mbedtls_aes_setkey_enc(&aes, key, 256);
    mbedtls_aes_crypt_cbc(&aes, MBEDTLS_AES_ENCRYPT, 64, iv, text, out);

    mbedtls_sha256_init(&hash);
    mbedtls_sha256_update_ret(&hash, text, 1); /* refused: flow-integrity */
    mbedtls_sha256_starts_ret(&hash, 0);
    mbedtls_sha256_finish_ret(&hash, out);
    mbedtls_sha256_update_ret(&hash, text, 1); /* refused: flow-integrity */

    mbedtls_gcm_init(&gcm);
    mbedtls_gcm_setkey(&gcm, MBEDTLS_CIPHER_ID_AES, key, 256);
    for (int i = 0; i < 2; i++) {
        mbedtls_gcm_starts(&gcm, MBEDTLS_GCM_ENCRYPT, iv, 12, NULL, 0);
        mbedtls_gcm_update(&gcm, 64, text, out);
        mbedtls_gcm_finish(&gcm, tag, 16);
    }
    mbedtls_gcm_update(&gcm, 64, text, out); /* refused: flow-integrity */

    mbedtls_ctr_drbg_init(&drbg);
    mbedtls_ctr_drbg_random(&drbg, key, 32); /* refused: flow-integrity */
}

void through_psa(const psa_key_attributes_t *attributes)
{
    size_t size;
    psa_key_id_t id;
    psa_mac_operation_t mac = PSA_MAC_OPERATION_INIT;
    psa_hash_operation_t hash = psa_hash_operation_init();
    psa_generate_random(key, sizeof key);
    psa_import_key(attributes, key, sizeof key, &id);
    psa_aead_encrypt(id, PSA_ALG_GCM, iv, 12, NULL, 0, text, 64, out, sizeof out, &size);
    psa_aead_encrypt(id, PSA_ALG_GCM, key, 12, NULL, 0, text, 64, out, sizeof out, &size); /* refused: flow-secrecy */
    psa_hash_update(&hash, text, 1); /* refused: flow-integrity */
    psa_mac_update(&mac, text, 1); /* refused: flow-integrity */
    psa_mac_sign_setup(&mac, id, PSA_ALG_HMAC(PSA_ALG_SHA_256));
    psa_mac_update(&mac, text, 1);
    psa_mac_sign_finish(&mac, out, sizeof out, &size);
    psa_mac_update(&mac, text, 1); /* refused: flow-integrity */
}

/* From here on, correct code with no label of its own. */

void callbacks(mbedtls_ssl_context *ssl, mbedtls_ssl_config *config, mbedtls_net_context *net)
{
    mbedtls_entropy_context entropy;
    mbedtls_ctr_drbg_context drbg;
    mbedtls_entropy_init(&entropy);
    mbedtls_ctr_drbg_init(&drbg);
    mbedtls_ctr_drbg_seed(&drbg, mbedtls_entropy_func, &entropy, NULL, 0);
    mbedtls_ssl_conf_rng(config, mbedtls_ctr_drbg_random, &drbg);
    mbedtls_ssl_set_bio(ssl, net, mbedtls_net_send, mbedtls_net_recv, mbedtls_net_recv_timeout);
    mbedtls_ctr_drbg_random(&drbg, iv, sizeof iv);
}

struct channel {
    mbedtls_md_context_t mac;
};

static int sign(struct channel *c) { return mbedtls_md_hmac_update(&c->mac, text, 1) || mbedtls_md_hmac_finish(&c->mac, out); }

int context_in_a_struct(void)
{
    struct channel c;
    mbedtls_md_init(&c.mac);
    return mbedtls_md_setup(&c.mac, mbedtls_md_info_from_type(MBEDTLS_MD_SHA256), 1) ||
           mbedtls_md_hmac_starts(&c.mac, text, 32) || sign(&c);
}

int status_chain(void)
{
    size_t size;
    mbedtls_cipher_context_t ctx;
    mbedtls_cipher_init(&ctx);
    int status = mbedtls_cipher_setup(&ctx, mbedtls_cipher_info_from_type(MBEDTLS_CIPHER_AES_128_CBC));
    if (status == 0)
        status = mbedtls_cipher_setkey(&ctx, text, 128, MBEDTLS_ENCRYPT);
    if (status == 0)
        status = mbedtls_cipher_set_iv(&ctx, iv, 16);
    if (status == 0)
        status = mbedtls_cipher_update(&ctx, text, 64, out, &size);
    if (status == 0)
        status = mbedtls_cipher_finish(&ctx, out + size, &size);
    mbedtls_cipher_free(&ctx);
    return status;
}
