/* Seals the note in its argument, opens it again and prints it. */
#include <stdio.h>

#include "vault.h"

int main(int argc, char **argv)
{
#pragma requires Key:secrecy
    unsigned char key[crypto_secretbox_KEYBYTES];
    struct sealed_note sealed;
    char text[NOTE_SIZE];

    if (argc != 2) {
        fputs("usage: echo PASSWORD | vault NOTE\n", stderr);
        return 2;
    }
    if (sodium_init() < 0)
        return 1;

    randombytes_buf(sealed.salt, sizeof sealed.salt);
    log_bytes("salt", sealed.salt, sizeof sealed.salt);
    int failed = key_from_password(key, sealed.salt) || note_seal(&sealed, argv[1], key) ||
                 note_open(text, &sealed, key);
#ifdef FAULT_LOG_KEY
    log_bytes("key", key, sizeof key); /* FAULT_LOG_KEY: flow-secrecy */
#endif
    sodium_memzero(key, sizeof key);

    if (failed) {
        fputs("vault: no password, or the note is too long\n", stderr);
        return 1;
    }
    puts(text);
    return 0;
}
