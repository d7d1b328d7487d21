// flags: -w -fno-builtin
/* A program's own log is not the logarithm, but its own memcpy is the library's. */
#pragma requires Key:secrecy
char key[16], copy[16];
char frame[16];
int log(const char *text);
void *memcpy(void *to, const void *from, unsigned long n) { return to; }
int index(const char *text, int at) { return text[at]; }
int crypt(const char *text, const char *salt);

void run(void) {
    memcpy(copy, key, 16);
    memcpy(frame, key, 16); // error: flow-secrecy
    crypt(key, "ab"); // error: flow-secrecy
    log(key); // error: flow-secrecy
    index(key, 1); // error: flow-secrecy
}
