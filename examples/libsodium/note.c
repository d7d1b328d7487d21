/* Seals and opens notes. All are padded to one size. */
#include <string.h>

#include "vault.h"

int note_seal(struct sealed_note *sealed, const char *text, const unsigned char *key)
{
    unsigned char padded[NOTE_SIZE] = {0};
    size_t length = strlen(text);

    if (length >= sizeof padded)
        return -1;
    memcpy(padded, text, length);
    randombytes_buf(sealed->nonce, sizeof sealed->nonce);
    return crypto_secretbox_easy(sealed->box, padded, sizeof padded, sealed->nonce, key);
}

int note_open(char *text, const struct sealed_note *sealed, const unsigned char *key)
{
    return crypto_secretbox_open_easy((unsigned char *)text, sealed->box, sizeof sealed->box, sealed->nonce, key);
}
