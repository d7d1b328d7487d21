// flags: -std=c23 -w
// only: clang-19
#include <stddef.h>
#pragma requires Key:secrecy
[[maybe_unused]] alignas(16) unsigned _BitInt(24) key = 1'000;
#pragma requires Key:secrecy
thread_local int local_key;
enum level : unsigned char { low, high = 0b10 };
constexpr int size = 4;
static_assert(size == 4);
void print(int);
[[noreturn]] void stop();
int variadic(...);

void run(bool flag, int) {
    auto copy = local_key;
    typeof_unqual(local_key) other = copy;
    typeof(flag) plain = true;
    int list[size] = {}, *none = nullptr;
    switch (list[0]) {
    case low:
        int inner = 1;
        [[fallthrough]];
    default:
    }
    print(plain + u8'a' + sizeof(enum level) + (none == nullptr) + alignof(int));
    print(copy); // error: flow-secrecy
    print(other); // error: flow-secrecy
    print((int)key); // error: flow-secrecy
    variadic(key); // error: flow-secrecy
    end:
}
