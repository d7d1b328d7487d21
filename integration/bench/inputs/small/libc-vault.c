/* Keeps a password with the C library alone. */
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

struct account {
    char name[32];
#pragma requires Password:secrecy
    unsigned char password[64];
    unsigned failures;
    time_t last;
};

#pragma param(1) Password:secrecy
void stretch(const unsigned char *password, size_t size, unsigned char *digest);

int load(struct account *a, const char *path) {
    struct stat info;
    int fd = open(path, O_RDONLY);
    if (fd < 0 || fstat(fd, &info) < 0) {
        fprintf(stderr, "%s: %s\n", path, strerror(errno));
        return -1;
    }
    memset(a->password, 0, sizeof a->password);
    ssize_t got = read(fd, a->password, sizeof a->password - 1);
    close(fd);
    for (ssize_t i = 0; i < got; i++)
        if (a->password[i] == '\n' || a->password[i] == '\r') a->password[i] = 0;
    snprintf(a->name, sizeof a->name, "%s", path);
    return got > 0 ? 0 : -1;
}

struct account *find(struct account *all, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(all[i].name, name) == 0) return &all[i];
    return NULL;
}

int login(struct account *a, int peer, const unsigned char *challenge) {
#pragma requires Password:secrecy
    unsigned char salted[64];
    unsigned char digest[32];
    char line[128];
    size_t used = (size_t)snprintf(line, sizeof line, "%s ", a->name);
    for (size_t i = 0; i < sizeof salted; i++) salted[i] = a->password[i] ^ challenge[i % 16];
    stretch(salted, sizeof salted, digest);
    explicit_bzero(salted, sizeof salted);
    for (size_t i = 0; i < sizeof digest; i++) used += (size_t)sprintf(line + used, "%02x", digest[i]);
    for (size_t sent = 0; sent < used;) {
        ssize_t n = send(peer, line + sent, used - sent, 0);
        if (n < 0 && errno != EINTR) return (int)++a->failures;
        if (n > 0) sent += (size_t)n;
    }
    a->last = time(NULL);
    return 0;
}

void report(const struct account *all, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (all[i].failures) printf("%-32s %u %s", all[i].name, all[i].failures, ctime(&all[i].last));
}
