/* A pack's lines for a later version go by the number of parameters. These are declared as in Mbed TLS 3. */
#include <stddef.h>
#pragma flowcc use(mbedtls)
typedef struct { int state; } mbedtls_gcm_context;
typedef const unsigned char *In;
int mbedtls_gcm_starts(mbedtls_gcm_context *, int, In, size_t);
int mbedtls_gcm_update_ad(mbedtls_gcm_context *, In, size_t);
int mbedtls_gcm_update(mbedtls_gcm_context *, In, size_t, unsigned char *, size_t, size_t *);
int mbedtls_gcm_finish(mbedtls_gcm_context *, unsigned char *, size_t, size_t *, unsigned char *, size_t);
#pragma requires Text:secrecy
unsigned char text[32];

void seal(mbedtls_gcm_context *c, In iv, unsigned char *out, unsigned char *tag) {
    size_t n;
    mbedtls_gcm_starts(c, 1, iv, 12);
    mbedtls_gcm_update_ad(c, text, 32); // error: flow-secrecy
    mbedtls_gcm_update(c, text, 32, out, 32, &n);
    mbedtls_gcm_finish(c, NULL, 0, &n, tag, 16);
    mbedtls_gcm_update(c, text, 32, out, 32, &n); // error: flow-integrity
}
