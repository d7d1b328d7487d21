// flags: -O2 -w
#include <complex.h>
#include <stdarg.h>
#include <stddef.h>
#pragma requires Key:secrecy
int key __asm__("the_key") __attribute__((section(".keys"), used)) = 3;
#pragma requires Key:secrecy
__thread double _Complex phase;
#pragma requires Key:secrecy
unsigned __int128 wide;
typedef int lanes __attribute__((vector_size(16)));
#pragma requires Key:secrecy
lanes block;
#pragma pack(push, 1)
struct packed { char tag; __extension__ union { int i; float f; }; int tail[0]; };
#pragma pack(pop)
union word { int i; float f; };
void print(int v);
static int target(void) { return 0; }
int same(void) __attribute__((alias("target")));
static void wipe(int *p) { *p = 0; }
#pragma param(1) any
static void wipe_any(int *p) { *p = 0; }

int run(int n, ...) {
    __label__ again;
    static void *jumps[] = {&&again, &&done};
    int table[8] = {[0 ... 3] = 1, [5] = n}, sized[n];
    struct packed p = {tag: 1, .i = n};
    _Static_assert(sizeof p == 5 && offsetof(struct packed, f) == 1, "the layout is kept");
    #pragma requires Key:secrecy
    int scratch __attribute__((cleanup(wipe_any))) = key ?: n;
    __typeof__(key) dropped __attribute__((cleanup(wipe))); // error: flow-secrecy
    va_list list;
    va_start(list, n);
    key = va_arg(list, int) + table<:1:>;
    va_end(list);
again:
    switch (key) <% case 1 ... 5: __attribute__((fallthrough)); default: break; %>
    block = __builtin_shufflevector(block, block, 3, 2, 1, 0) * 2;
    block[n] = __builtin_choose_expr(sizeof key == 4, key, 0);
    __real__ phase = wide >> 64;
    print(__builtin_choose_expr(__builtin_types_compatible_p(__typeof__(key), int), n, key));
    print(__builtin_constant_p(key) + sizeof sized + -n++ + !n--);
    print(n ?: key); // error: flow-secrecy
    print(block[1]); // error: flow-secrecy
    print(__imag__ phase); // error: flow-secrecy
    print(creal(phase)); // error: flow-secrecy
    print(wide); // error: flow-secrecy
    print(((union word)key).i); // error: flow-secrecy
    print(__builtin_convertvector(block, lanes)[0]); // error: flow-secrecy
    print(({ int t = key; t + 1; })); // error: flow-secrecy
    __builtin_add_overflow(key, 1, &n); // error: flow-secrecy
    p.f = key; // error: flow-secrecy
    goto *jumps[n & 1];
done:
    return 0;
}
