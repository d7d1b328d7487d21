// only: aarch64-linux-gnu-gcc
// gcc declares the tuples by a pragma.
#include <arm_neon.h>
#include <string.h>
#pragma requires Key:secrecy
extern uint8_t key[64];
uint8x16x2_t table(uint8x16x2_t);

void run(uint8_t *out) {
    #pragma requires Key:secrecy
    uint8x16x2_t halves = vld2q_u8(key);
    halves.val[0] = veorq_u8(halves.val[0], halves.val[1]);
    vst2q_u8(key, halves);
    vst2q_u8(out, halves); // error: flow-secrecy
    vst1q_u8(out, halves.val[1]); // error: flow-secrecy
    table(halves); // error: flow-secrecy
    uint8x16x4_t plain = {{vdupq_n_u8(0)}};
    memcpy(plain.val, key, 64); // error: flow-secrecy
    vst4q_u8(out, plain);
}
