// flags: -w
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/uio.h>
#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
char key[32];
struct account {
    int kind;
#pragma requires Key:secrecy
    char token[8];
};
struct note { int kind; char text[8]; void (*send)(const char *); };
struct head { int kind; };
struct raw { char bytes[12]; };
struct like_note { int kind; char text[8]; void (*send)(const char *); };
static void dump(void *p) { puts(((struct raw *)p)->bytes); }
static int kind_of(void *p) { return ((struct head *)p)->kind; }
static void print(const char *text) { puts(text); }
static void send_with(void *p, const char *text) { ((struct like_note *)p)->send(text); }

void punned(void) {
    struct account a = {0};
    struct note n = {0, "", print}, plain = {0};
    strcpy(n.text, key);
    dump(&plain), print("plain");
    dump(&a); // error: flow-secrecy
    dump(&n); // error: flow-secrecy
    printf("%d %d %d\n", kind_of(&a), kind_of(&n), n.kind);
    send_with(&n, "plain");
    send_with(&n, key); // error: flow-secrecy
}

struct watcher { void (*fire)(void *); void *context; };
struct counter { long count; };
static void on_account(void *p) { printf("%d\n", ((struct account *)p)->kind); }
static void on_counter(void *p) { printf("%ld\n", ((struct counter *)p)->count); }
void contexts(int n) {
    struct account a = {0};
    struct counter c = {0};
    struct watcher all[] = {{on_account, &a}, {on_counter, &c}};
    all[n].fire(all[n].context);
}

static struct { uintptr_t data, code; } numbers;
void integers(void) {
    char room[8];
    numbers.data = (uintptr_t)room, numbers.code = (uintptr_t)print;
    *(char *)numbers.data = key[0]; // error: flow-secrecy
    ((void (*)(const char *))numbers.code)(key); // error: flow-secrecy
    *(volatile char *)0x4000 = key[0]; // error: flow-secrecy
    char *port = (char *)0x4000;
    *port = key[0]; // error: flow-secrecy
    void *none = 0, *number = (void *)(intptr_t)key[0];
    printf("%d\n", (int)(intptr_t)number); // error: flow-secrecy
}

void library(pthread_key_t slot) {
    void (*loaded)(const char *) = dlsym(0, "send");
    loaded(key); // error: flow-secrecy
    void (*before)(int) = signal(SIGINT, SIG_IGN);
    before(key[0]); // error: flow-secrecy
    struct iovec parts[] = {{"a", 1}, {key, 32}};
    writev(1, parts, 2); // error: flow-secrecy
    char line[32];
    FILE *f = fmemopen(line, sizeof line, "r"); // error: flow-secrecy
    strcpy(line, key);
    struct note received;
    fread(&received, sizeof received, 1, stdin);
    received.send(key); // error: flow-secrecy
    char name[32];
    putenv(name); // error: flow-secrecy
    strcpy(name, key);
    char later[32];
    setvbuf(stdout, later, _IOFBF, 32); // error: flow-secrecy
    strcpy(later, key);
}

void outside(char *text);
void outside_reads(const char *text);
void outside_fills(struct note *n);
void given_away(void) {
    char a[8], b[8];
    outside_reads(a);
    strcpy(a, key);
    struct note n;
    outside_fills(&n);
    n.send(key); // error: flow-secrecy
}

void kept_by_the_library(pthread_key_t slot) {
    struct note *n = calloc(1, sizeof *n), *m = calloc(1, sizeof *m);
    struct epoll_event given = {.data.ptr = n}, event;
    n->send = print;
    epoll_ctl(0, 0, 0, &given), epoll_wait(0, &event, 1, 0);
    struct note *back = event.data.ptr;
    strcpy(back->text, key);
    printf("%d %d\n", back->kind, event.events);
    back->send(key); // error: flow-secrecy
    puts(n->text); // error: flow-secrecy
    pthread_setspecific(slot, m);
    strcpy(((struct note *)pthread_getspecific(slot))->text, key);
    puts(m->text); // error: flow-secrecy
}
