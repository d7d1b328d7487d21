// What a struct holds does not depend on which struct of a cycle is met first.
#pragma flowcc enable_all(program)
#pragma flowcc for(struct account.pin) requires Pin:secrecy
#include <unistd.h>
struct link { struct wrapper *owner; };
struct account { struct link link; int pin; };
struct wrapper { int kind; struct account account; };
typedef void (*(*finder)(void))(int);
void (*find(void))(int);

int first(struct account *a) { return a->link.owner != 0; }
void dump(struct wrapper *w) {
    write(1, w, sizeof *w); // error: flow-secrecy
}
static void (*chosen(void))(int) { return find(); }
void (*kept)(int);
void call_result(struct account *a) {
    kept = chosen();
    (a->link.owner ? chosen() : find())(1);
    find()(a->pin); // error: flow-secrecy
}
