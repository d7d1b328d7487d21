// flags: -O2
#include <stdatomic.h>
#pragma requires Key:secrecy
_Atomic int key;
#pragma requires Key:secrecy
int word, *_Atomic slot;
_Atomic(int) shown;
int plain, *where;
void print(int v);

void run(int n) {
    atomic_store(&key, n);
    atomic_fetch_add(&key, atomic_load(&shown));
    word = atomic_exchange(&key, 1);
    atomic_compare_exchange_strong(&key, &word, n);
    atomic_store(&slot, &word);
    word = *atomic_load(&slot);
    print(atomic_fetch_add(&shown, 1) + __sync_fetch_and_add(&plain, 1));
    __atomic_store(&word, &plain, __ATOMIC_SEQ_CST);
    print(atomic_load(&key)); // error: flow-secrecy
    print(*atomic_load(&slot)); // error: flow-secrecy
    atomic_store(&shown, word); // error: flow-secrecy
    atomic_compare_exchange_weak(&key, &n, 0); // error: flow-secrecy
    __sync_fetch_and_add(&plain, word); // error: flow-secrecy
    __atomic_load(&word, &plain, __ATOMIC_SEQ_CST); // error: flow-secrecy
    __atomic_store_n(&where, &word, __ATOMIC_SEQ_CST); // error: flow-secrecy
}
