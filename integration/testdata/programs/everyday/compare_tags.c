// A MAC stays one when it is encoded. A packet does not become one when a MAC is appended to it.
#include <openssl/hmac.h>
#include <stdio.h>
#include <string.h>
#pragma flowcc use(openssl)
#pragma flowcc enable_all(program, compare)

void admit(void);

void encoded(const char *key, const unsigned char *text, const char *claimed) {
    unsigned char mac[32];
    char hex[65];
    HMAC(EVP_sha256(), key, 32, text, 64, mac, NULL);
    for (int i = 0; i < 32; i++) sprintf(hex + 2 * i, "%02x", mac[i]);
    if (!strcmp(hex, claimed)) admit(); // error: flow-timing
}

void appended(const char *key, size_t size, const char *kind) {
    unsigned char packet[256] = {0}, mac[32];
    HMAC(EVP_sha256(), key, 32, packet, size, packet + size, NULL);
    HMAC(EVP_sha256(), key, 32, packet, size, mac, NULL);
    memcpy(packet + size + 32, mac, 32);
    if (!memcmp(packet, kind, 4)) admit();
}
