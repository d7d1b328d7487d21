/* What the generated programs work on. All but Key's data is seen by the observer. */
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef unsigned u;
struct pair { u a, b, v[4]; };
struct box { u n, *p; struct pair in; unsigned bits : 5; };
struct node { u value; struct node *next; };
union word { u w; unsigned char c[4]; struct { unsigned short low, high; } h; };
struct head { u kind, length; };
struct message { struct head head; u body[2], trailer; };
union either { u *pointer; uintptr_t bits; };
struct options { u n, *first; struct { u *second; } inner; };
struct span { const void *start; size_t size; };
struct mixed {
    u open;
#pragma requires Key:secrecy
    u hidden;
};

#pragma requires Key:secrecy
extern u key, keys[4];
#pragma requires Key:secrecy
extern struct pair key_pair;
#pragma requires Other:secrecy
extern u other;
extern u pub, pubs[4], *pub_pointer;
extern struct pair pub_pair;
extern struct mixed mixed;

void out(u value);
void out_bytes(const void *bytes, size_t size);

#define PARAMETERS u ox, u *op, struct pair *os, u **opp, u depth
typedef u helper(PARAMETERS);

/* It opens a handle, and gives it to both entries, twice. */
void use_library(void *(*open)(void), void (*first)(void *), void (*second)(void *));
#define MEMBERS_4(n) u n##0, n##1, n##2, n##3;
#define MEMBERS_16(n) MEMBERS_4(n##0) MEMBERS_4(n##1) MEMBERS_4(n##2) MEMBERS_4(n##3)
#define MEMBERS_64(n) MEMBERS_16(n##0) MEMBERS_16(n##1) MEMBERS_16(n##2) MEMBERS_16(n##3)
#define FILLER MEMBERS_64(a) MEMBERS_64(b) MEMBERS_64(c) MEMBERS_64(d)
