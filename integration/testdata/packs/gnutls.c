/* A key on its usual ways through GnuTLS, and astray. */
#include <stdio.h>

#include "gnutls.h"

#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
static unsigned char key[32];

void seal(gnutls_session_t session, const unsigned char *nonce, unsigned char *out)
{
    size_t size = 64;
    gnutls_aead_cipher_hd_t h;
    gnutls_datum_t datum = {key, sizeof key}, hex;
    gnutls_rnd(GNUTLS_RND_KEY, key, sizeof key);
    gnutls_aead_cipher_init(&h, GNUTLS_CIPHER_AES_256_GCM, &datum);
    gnutls_aead_cipher_encrypt(h, nonce, 12, NULL, 0, 16, key, sizeof key, out, &size);
    gnutls_aead_cipher_encrypt(h, nonce, 12, key, 32, 16, NULL, 0, out, &size); /* refused: flow-secrecy */
    gnutls_hmac_fast(GNUTLS_MAC_SHA256, key, sizeof key, nonce, 12, out);
    gnutls_record_send(session, out, size);
    gnutls_record_send(session, key, sizeof key); /* refused: flow-secrecy */
    gnutls_hex_encode2(&datum, &hex);
    puts((char *)hex.data); /* refused: flow-secrecy */
    gnutls_memset(key, 0, sizeof key);
}
