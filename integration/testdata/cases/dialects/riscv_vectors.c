// flags: --target=riscv64-unknown-elf -march=rv64gcv -ffreestanding
// only: clang-22
// clang declares the functions by a pragma.
#include <riscv_vector.h>
#pragma requires Key:secrecy
extern uint8_t key[16];

void run(uint8_t *out) {
    size_t n = __riscv_vsetvl_e8m1(16);
    #pragma requires Key:secrecy
    vuint8m1_t v = __riscv_vxor(__riscv_vle8_v_u8m1(key, n), 0x36, n);
    __riscv_vse8(key, v, n);
    __riscv_vse8(out, v, n); // error: flow-secrecy
}
