// flags: -w
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
char key[32];
struct link { struct link *next; };
struct base { int kind; void (*show)(struct base *); };
struct account {
    struct base base;
    char name[8];
#pragma requires Key:secrecy
    char token[8];
    struct link link;
};
struct entry { int id; char value[8]; struct link link; };
#define container_of(p, type, member) ((type *)((char *)(p) - offsetof(type, member)))
static struct link *all;
static void enlist(struct link *l) { l->next = all, all = l; }
static void wipe(void *p, size_t n) { volatile char *v = p; while (n--) *v++ = 0; }
static void release(void *p) { free(p); }
static void send_all(int fd, const void *p, size_t n) { write(fd, p, n); }
static void show_account(struct base *b) {
    struct account *a = (struct account *)b;
    printf("%d %s\n", b->kind, a->name);
    puts(a->token); // error: flow-secrecy
}
static void send_base(const struct base *b) { write(1, b, sizeof *b); }
static void send_message(const struct base *b, size_t size) {
    write(1, b, size); // error: flow-secrecy
}
static void observe(const struct base *b) { printf("%d\n", b->kind); }
static struct base *base_of(struct account *a) { return &a->base; }
static char *value_of(struct entry *e) { return e->value; }
union number { int whole; char bytes[4]; };
struct packet { int kind; char body[8]; };

int main(void) {
    struct account *a = calloc(1, sizeof *a);
    a->base.show = show_account;
    a->base.show(base_of(a));
    send_all(1, a->name, sizeof a->name);
    send_all(1, &a->base, sizeof a->base);
    send_all(1, a, sizeof *a); // error: flow-secrecy
    send_all(1, &a->base, sizeof *a); // error: flow-secrecy
    send_base(&a->base);
    send_base((struct base *)a);
    send_message(&a->base, sizeof *a);
    observe(&a->base);
    struct account copy = *a;
    puts(copy.name);
    memcpy(&copy, a, sizeof copy);
    puts(copy.name);
    _Alignas(struct account) char room[99];
    read(0, room, sizeof room);
    struct account *over = (struct account *)room;
    puts(over->name);
    write(1, room, 99); // error: flow-secrecy
    wipe(a, sizeof *a);
    puts(a->name);
    release(a);

    struct entry *e = calloc(1, sizeof *e), *plain = calloc(1, sizeof *e);
    strcpy(value_of(e), key);
    enlist(&e->link);
    puts(plain->value);
    for (struct link *l = all; l; l = l->next) {
        printf("%d\n", container_of(l, struct entry, link)->id);
        puts(container_of(l, struct entry, link)->value); // error: flow-secrecy
    }
    union number n;
    n.bytes[0] = key[0];
    printf("%d\n", n.whole); // error: flow-secrecy
    struct packet p = {1};
    memcpy(p.body, key, 8);
    printf("%d\n", p.kind);
    write(1, &p.kind, sizeof p.kind);
    write(1, &p.kind, sizeof p); // error: flow-secrecy
    int *first = &p.kind;
    puts(((struct packet *)first)->body); // error: flow-secrecy
    void *hidden = &p;
    printf("%d\n", *(int *)&p);
    printf("%d\n", ((struct packet *)hidden)->kind);
    printf("%d\n", ((char *)hidden)[5]); // error: flow-secrecy
    return 0;
}
