/* A password becomes a key, which stays secret as a number or an S-expression. */
#include "gcrypt.h"

#pragma flowcc enable_all(program)
#pragma requires Password:secrecy
static char password[32];

void seal(gcry_cipher_hd_t h, const unsigned char *salt, unsigned char *out)
{
    gcry_mpi_t number;
    gcry_sexp_t list;
    unsigned char *key = gcry_malloc_secure(32);
    gcry_kdf_derive(password, 32, GCRY_KDF_PBKDF2, GCRY_MD_SHA256, salt, 16, 1000, 32, key);
    gcry_cipher_setkey(h, key, 32);
    gcry_cipher_setiv(h, key, 12); /* refused: flow-secrecy */
    gcry_cipher_encrypt(h, out, 32, password, 32);
    gcry_mpi_scan(&number, GCRYMPI_FMT_USG, key, 32, NULL);
    gcry_mpi_dump(number); /* refused: flow-secrecy */
    gcry_sexp_build(&list, NULL, "(d %m)", number);
    gcry_sexp_dump(list); /* refused: flow-secrecy */
    gcry_free(key);
}
