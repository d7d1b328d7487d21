// flags: -march=armv8.1-m.main+mve -mfloat-abi=hard
// only: arm-none-eabi-gcc
// gcc declares the vectors and their tuples by a pragma.
#include <arm_mve.h>
#pragma requires Key:secrecy
extern uint8_t key[32];

void run(uint8_t *out) {
    mve_pred16_t some = vctp8q(8);
    #pragma requires Key:secrecy
    uint8x16x2_t halves = vld2q_u8(key);
    vstrbq_p_u8(key, veorq_u8(halves.val[0], halves.val[1]), some);
    vst1q_u8(out, halves.val[0]); // error: flow-secrecy
}
