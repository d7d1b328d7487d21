#include <stdlib.h>
#pragma requires Key:secrecy
int key;
#pragma param Key:secrecy or plain
void either(int v);
#pragma param Key:secrecy
void keyed(int v);
#pragma param any
void anything(int v);
#pragma param Ok:integrity
void checked(int v);
void plain(int v);
#pragma return Ok:integrity
int vouched(void);
#pragma return Key:secrecy
int fetch(void);
int number(void);
#pragma flowcc flow(1 -> return)
int mix(int v);

#pragma param Key:secrecy
typedef void key_fn(int);
key_fn declared_by_type;
key_fn *find(void);
void each(
    #pragma param Key:secrecy
    void (*visit)(int));
void each_plain(void (*visit)(int));
void keep(void *p);
#pragma param Ok:integrity
void (*on_checked)(int) = plain;
#pragma return Ok:integrity
int (*get_checked)(void) = vouched;
#pragma return Key:secrecy
int (*get_key)(void) = number;
#pragma param Key:secrecy
int (*transform)(int);
struct ops { key_fn *run; } ops[] = {{keyed}, {either}, {anything}, {NULL}};
struct ops bad = {plain}; // error: flow-label

void run(int n) {
    void (*f)(int) = either;
    int (*get)(void) = vouched;
    int (*g)(int) = mix;
    void (*release)(void *) = free;
    declared_by_type(key);
    find()(key);
    ops[n].run(key);
    each(keyed);
    (n ? keyed : either)(key);
    keep(plain);
    (n ? keyed : plain)(key); // error: flow-secrecy
    ((key_fn *)plain)(key); // error: flow-secrecy
    n = ((int (*)(void))fetch)(); // error: flow-secrecy
    n = get_key(); // error: flow-secrecy
    each(plain); // error: flow-label
    each_plain(keyed); // error: flow-label
    f = checked; // error: flow-label
    get_checked = number; // error: flow-label
    transform = mix; // error: flow-label
    keep(fetch); // error: flow-label
}

/* A function pointer that is kept as void (*)(void) is cast back to its own type. */
struct vault {
    #pragma requires Pin:secrecy
    int pin;
};
typedef int (*vault_hook)(struct vault *);
extern void (*any_hook)(void);
int dump_bytes(void *bytes);

int cast_back(struct vault *v) {
    vault_hook hook = (vault_hook)any_hook;
    hook = (vault_hook)dump_bytes; // error: flow-label
    return hook(v);
}
