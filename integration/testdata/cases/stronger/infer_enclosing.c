/* A pointer to a member leads back to the struct around it. */
#include <stddef.h>

#pragma flowcc enable_all(infer)
#pragma requires Key:secrecy
int key;
void show(int v);
void dump(const void *bytes);

#define container_of(p, type, member) ((type *)((char *)(p) - offsetof(type, member)))
#define old_container_of(p, type, member) ((type *)((char *)(p) - (size_t)&((type *)0)->member))

struct link { struct link *next; int rank; };
struct item { int value; struct link link; int count; };
void enlist(struct link *link);
struct link last;

void stored(void) {
    struct item a = {0}, b = {0}, c = {0};
    a.value = key;
    struct link *p = &a.link, *q = &b.link, *r = &c.link;
    show(container_of(p, struct item, link)->value); // error: flow-secrecy
    show(container_of(p, struct item, link)->count);
    show(p->rank);
    container_of(q, struct item, link)->value = key;
    show(b.value); // error: flow-secrecy
    show(b.count);
    show(container_of(r, struct item, link)->value);
    dump(&a.link);
    enlist(&a.link);
    enlist(p);
    last = *p;
}

static int value_of(struct link *link) { return container_of(link, struct item, link)->value; }
static int rank_of(const struct link *link) { return link->rank; }

void passed(int which) {
    struct item a = {key}, b = {1}, c = {2}, d = {0};
    show(value_of(&a.link)); // error: flow-secrecy
    show(value_of(&b.link));
    show(value_of(which ? &c.link : &a.link)); // error: flow-secrecy
    show(rank_of(&a.link));
    d.link.rank = key;
    show(rank_of(&d.link)); // error: flow-secrecy
}

void listed(void) {
    struct item a = {key};
    struct link head = {&a.link};
    show(value_of(head.next)); // error: flow-secrecy
    show(head.rank);
}

struct box { int tag; int hidden; };
static int hidden_of(int *tag) { return old_container_of(tag, struct box, tag)->hidden; }

void old_spelling(void) {
    struct box box = {1, key};
    show(hidden_of(&box.tag)); // error: flow-secrecy
    show(box.tag);
}

struct object { int kind; };
struct cipher { struct object object; int rounds; };
typedef struct { struct cipher cipher; int schedule; } aes;
static int schedule_of(const struct object *object) { return ((const aes *)object)->schedule; }
static void set_key(struct cipher *cipher) { ((aes *)cipher)->schedule = key; }
static int kind_of(struct object *object) { return object->kind; }

void derived(void) {
    aes one = {{{1}, 10}, key}, two = {{{1}, 10}, 0};
    show(schedule_of(&one.cipher.object)); // error: flow-secrecy
    show(kind_of(&one.cipher.object));
    set_key(&two.cipher);
    show(two.schedule); // error: flow-secrecy
    show(two.cipher.rounds);
}
