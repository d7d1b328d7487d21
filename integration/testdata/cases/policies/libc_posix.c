// flags: -O2 -D_FORTIFY_SOURCE=2 -D_GNU_SOURCE -w
#include <crypt.h>
#include <iconv.h>
#include <math.h>
#include <mqueue.h>
#include <pthread.h>
#include <pwd.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <sys/xattr.h>
#include <time.h>
#include <wchar.h>

#pragma requires Key:secrecy
extern struct session {
    pthread_mutex_t lock;
    pthread_cond_t ready;
    sem_t turns;
    struct timespec at;
    time_t made;
    struct iovec io;
    struct stat status;
    struct sockaddr peer;
    socklen_t size;
    struct passwd user, *found;
    FILE *file;
    char *in, *out;
    size_t n;
} s;
#pragma requires Config:integrity
extern struct { pthread_mutex_t lock; time_t at; } config;

void harmless(iconv_t cd, size_t a, size_t b) {
    pthread_mutex_init(&s.lock, NULL);
    pthread_mutex_lock(&config.lock);
    pthread_cond_timedwait(&s.ready, &s.lock, &s.at);
    sem_post(&s.turns);
    clock_gettime(CLOCK_MONOTONIC, &s.at);
    time(&s.made);
    s.out = crypt(s.in, "ab");
    iconv(cd, &s.in, &a, &s.out, &b);
    s.in = mremap(s.in, 4096, 8192, MREMAP_MAYMOVE);
    preadv2(0, &s.io, 1, 0, 0);
    getxattr("file", "user.key", s.in, 32);
    mq_receive(3, s.in, 32, NULL);
    s.n = mbrlen(s.in, 4, NULL);
    accept(3, &s.peer, &s.size);
    getpwnam_r("root", &s.user, s.in, 512, &s.found);
    s.file = fopen("key", "r");
    fstat(fileno(s.file), &s.status);
    fread(s.in, 1, 32, s.file);
    fclose(s.file);
}

long leaks(iconv_t cd, char *out, size_t a, size_t b, struct passwd *user, struct passwd *found) {
    puts(crypt(s.in, "ab")); // error: flow-secrecy
    iconv(cd, &s.in, &a, &out, &b); // error: flow-secrecy
    puts(ctime(&s.made)); // error: flow-secrecy
    puts(realpath(".", s.in)); // error: flow-secrecy
    stat(s.in, &s.status); // error: flow-secrecy
    setxattr("file", "user.key", s.in, 32, 0); // error: flow-secrecy
    pwritev2(1, &s.io, 1, 0, 0); // error: flow-secrecy
    mq_send(3, s.in, 32, 0); // error: flow-secrecy
    fread(out, 1, 32, s.file); // error: flow-secrecy
    setvbuf(stdout, s.in, _IOFBF, 32); // error: flow-secrecy
    getpwnam_r("root", user, s.in, 512, &found); // error: flow-secrecy
    a = strtol_l(s.in, NULL, 10, NULL); // error: flow-secrecy
    time(&config.at); // error: flow-integrity
    return a;
}

#pragma flowcc enable(implicit)
void signalled(sem_t *others) {
    if (s.n) pthread_mutex_unlock(&s.lock);
    if (s.n) sem_post(others); // error: flow-implicit
}
