/* What is compressed stays secret. */
#include <stdio.h>
#include <stdlib.h>

#include "zlib.h"

#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
static unsigned char key[32];

void whole(gzFile file)
{
    unsigned char out[64];
    uLongf size = sizeof out;
    compress(out, &size, key, sizeof key);
    fwrite(out, 1, size, stdout); /* refused: flow-secrecy */
    gzwrite(file, key, sizeof key); /* refused: flow-secrecy */
}

void streams(void)
{
    unsigned char out[64], text[8] = "text", packed[64];
    z_stream secret = {0}, plain = {0};
    deflateInit(&secret, 9);
    secret.next_in = key;
    secret.next_out = out;
    deflate(&secret, Z_FINISH);
    deflateEnd(&secret);
    fwrite(out, 1, sizeof out, stdout); /* refused: flow-secrecy */
    plain.next_in = text;
    plain.next_out = packed;
    deflate(&plain, Z_FINISH);
    fwrite(packed, 1, sizeof packed, stdout);
}

void on_the_heap(void)
{
    z_stream *z = calloc(1, sizeof *z);
    static unsigned char out[64];
    z->next_in = key;
    z->next_out = out;
    inflate(z, Z_FINISH);
    fwrite(out, 1, sizeof out, stdout); /* refused: flow-secrecy */
}
