/* A BIO is a buffer if flowcc sees it made as one, and otherwise output. */
#include <openssl/buffer.h>
#include <openssl/pem.h>
#include <openssl/ssl.h>
#include <stdio.h>
#pragma flowcc use(openssl)
#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
char key[32];

void memory(void) {
    char out[64], *data;
    BUF_MEM *buffer;
    BIO *b = BIO_new(BIO_s_mem());
    BIO_write(b, key, 32);
    BIO_printf(b, "%s", key);
    BIO_read(b, out, sizeof out);
    puts(out); // error: flow-secrecy
    printf("%ld", BIO_get_mem_data(b, &data));
    puts(data); // error: flow-secrecy
    BIO_get_mem_ptr(b, &buffer);
    puts(buffer->data); // error: flow-secrecy
    BIO_free(b);
}

static void encode(const char *in, char *out) {
    BIO *sink = BIO_new(BIO_s_mem()), *filter = BIO_new(BIO_f_base64());
    BIO_push(filter, sink);
    BIO_set_flags(filter, BIO_FLAGS_BASE64_NO_NL);
    BIO_write(filter, in, 32);
    BIO_flush(filter);
    BIO_read(sink, out, 64);
    BIO_free_all(filter);
}

void encoded(const char *name) {
    char a[64], b[64];
    encode(name, a);
    encode(key, b);
    puts(a);
    puts(b); // error: flow-secrecy
}

void outputs(BIO *given, SSL *ssl, const BIO_METHOD *method) {
    BIO *file = BIO_new_file("log", "w");
    BIO_puts(file, "start");
    BIO_write(file, key, 32); // error: flow-secrecy
    BIO_printf(BIO_new_fp(stderr, 0), "%s", key); // error: flow-secrecy
    BIO_puts(given, key); // error: flow-secrecy
    BIO_write(SSL_get_wbio(ssl), key, 32); // error: flow-secrecy
    BIO_write(BIO_new(BIO_s_socket()), key, 32); // error: flow-secrecy
    BIO_write(BIO_new(method), key, 32); // error: flow-secrecy
}

void filtered(void) {
    BIO *filter = BIO_new(BIO_f_base64());
    BIO_push(filter, BIO_new_fp(stdout, 0)); // error: flow-secrecy
    BIO_write(filter, key, 32);
}

void paired(void) {
    BIO *a, *b;
    BIO_new_bio_pair(&a, 0, &b, 0); // error: flow-secrecy
    BIO_write(a, key, 32);
}

void labelled(void) {
#pragma requires Key:secrecy
    BIO *kept = BIO_new(BIO_s_secmem()), *in = BIO_new_file("key", "r");
#pragma requires Key:secrecy
    BIO *out;
    out = BIO_new_file("log", "w"); // error: flow-label
    BIO_read(in, key, 32);
    BIO_write(kept, key, 32);
}

static void put(BIO *b, const char *text) { BIO_puts(b, text); }

void shared(BIO *log) {
    put(BIO_new(BIO_s_mem()), key);
    put(log, "hello");
    put(log, key); // error: flow-secrecy
}
