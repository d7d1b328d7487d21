// A size that is known to go past a member covers the members after it. A body leads back to its header.
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>
#pragma flowcc enable_all(program)
#pragma flowcc for(struct card.pin) requires Pin:secrecy
#pragma requires Key:secrecy
char key[16];
struct card { int id; char flag; int year, pin, last; };
struct halves { int id; char low[8], high[8], name[8]; };
struct head { int length, token; };
struct message { struct head head; char body[8]; };

void read_spans(void) {
    struct card c = {0};
    write(1, &c.flag, 8);
    write(1, &c.year, sizeof c.year);
    write(1, &c.last, sizeof c - offsetof(struct card, last));
    write(1, &c.year, sizeof c.year + sizeof c.pin); // error: flow-secrecy
    write(1, &c.flag, sizeof c - offsetof(struct card, flag)); // error: flow-secrecy
    write(1, &c.flag, (char *)&c.last - &c.flag); // error: flow-secrecy
}
void write_span(void) {
    struct halves h = {0};
    memcpy(h.low, key, 16);
    printf("%d %s\n", h.id, h.name);
    puts(h.high); // error: flow-secrecy
}
void gather(void) {
    struct card c = {0};
    struct iovec fitting[2], all;
    fitting[0].iov_base = &c.id;
    fitting[1].iov_len = sizeof c.year;
    fitting[0].iov_len = sizeof c.id;
    fitting[1].iov_base = &c.year;
    writev(1, fitting, 2);
    all.iov_base = &c.id;
    all.iov_len = sizeof c;
    writev(1, &all, 1); // error: flow-secrecy
}
static struct head *head_of(char *body) { return (struct head *)body - 1; }
static void send_framed(char *body) { write(1, body - sizeof(struct head), sizeof(struct message)); }
void step_back(void) {
    struct message secret = {{8, key[0]}, "a"}, plain = {{8, 0}, "b"};
    puts(secret.body);
    printf("%d %d\n", head_of(secret.body)->length, head_of(plain.body)->token);
    send_framed(plain.body);
    printf("%d\n", head_of(secret.body)->token); // error: flow-secrecy
    send_framed(secret.body); // error: flow-secrecy
}
