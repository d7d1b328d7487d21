// flags: -O2 -D_GNU_SOURCE -D_FORTIFY_SOURCE=2
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>
#include <sys/select.h>
#include <sys/socket.h>
#pragma flowcc for(strlen) param(1) any
#define LOG(x) do { printf("%d", x); } while (0)
#pragma requires Key:secrecy
char pass[64], *word;
#pragma requires Key:secrecy
fd_set ready;
#pragma requires Config:integrity
char config[64];
struct item {
    #pragma requires Key:secrecy
    char pass[8];
    int id;
    TAILQ_ENTRY(item) link;
};
TAILQ_HEAD(items, item);
static void *(*const volatile wipe)(void *, int, size_t) = memset;
#pragma param(k) Key:secrecy
void keyed(int);
void keyed(int k) { (void)k; }
void edit(char *text);

long run(int fd, struct items *list) {
    struct item *last = TAILQ_LAST(list, items);
    char *found = strchr(config, '=');
    last = (struct item *)(((uintptr_t)last + 15) & ~(uintptr_t)15);
    last = memcpy(malloc(sizeof *last), last, sizeof *last);
    word = memcpy(malloc(8), pass, 8);
    word = strtok(pass, ":");
    FD_ZERO(&ready);
    wipe(pass, 0, sizeof pass);
    printf("%p %s %d", (void *)keyed, found, last->id);
    #pragma flowcc declassify(Key)
    LOG(pass[0]);
    #pragma flowcc declassify(Key)
    __auto_type first = pass[0];
    LOG(first);
    puts(strtok(NULL, ":")); // error: flow-secrecy
    puts(memcpy(malloc(8), pass, 8)); // error: flow-secrecy
    strtok(config, " "); // error: flow-integrity
    *found = 0; // error: flow-integrity
    edit(strchr(config, '=')); // error: flow-integrity
    return recvfrom(fd, pass, 1, 0, NULL, NULL) + __builtin_strlen(pass);
}
