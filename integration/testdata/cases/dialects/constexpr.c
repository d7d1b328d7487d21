// flags: -std=c23
// only: clang-19
#include <stddef.h>
#pragma param(1) Key:secrecy
void seal(int);
void print(int);
void show(const int *);
#pragma requires Key:secrecy
extern struct { char *p; } s;
constexpr int zero = 0, one = zero + 1;
constexpr char *nothing = nullptr;
#pragma requires Key:secrecy
constexpr int pin = 1234;
#pragma flowcc for(code) requires Key:secrecy
constexpr int code = 5678;

void run(nullptr_t none, int n) {
    constexpr auto two = one + one;
    seal(zero);
    seal(two);
    seal(n); // error: flow-label
    show(&one);
    none = nullptr;
    s.p = none;
    s.p = nothing;
    s.p = n ? nullptr : s.p;
    print(pin); // error: flow-secrecy
    print(code); // error: flow-secrecy
}

#pragma flowcc enable(infer)
void inferred(void) {
    constexpr int next = pin + 1;
    print(next); // error: flow-secrecy
}
