/* Turns a password on standard input into a key. */
#include <stdio.h>
#include <string.h>

#include "vault.h"

int key_from_password(unsigned char *key, const unsigned char *salt)
{
#pragma requires Password:secrecy
    char password[256];

    if (fgets(password, sizeof password, stdin) == NULL)
        return -1;
#ifdef FAULT_ECHO_PASSWORD
    fprintf(stderr, "using %s", password); /* FAULT_ECHO_PASSWORD: flow-secrecy */
#endif
    int status = crypto_pwhash(key, crypto_secretbox_KEYBYTES, password, strcspn(password, "\n"), salt,
                               crypto_pwhash_OPSLIMIT_INTERACTIVE, crypto_pwhash_MEMLIMIT_INTERACTIVE,
                               crypto_pwhash_ALG_DEFAULT);
    sodium_memzero(password, sizeof password);
    return status;
}
