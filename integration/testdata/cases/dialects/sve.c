// flags: -march=armv8.2-a+sve
// only: aarch64-linux-gnu-gcc
// gcc declares all the types and functions by a pragma.
#include <arm_sve.h>
#pragma requires Key:secrecy
extern uint8_t key[64];

void run(uint8_t *out, const uint8_t *in) {
    svbool_t all = svptrue_pat_b8(SV_VL16);
    svuint8x2_t pair = svld2(all, in);
    #pragma requires Key:secrecy
    svuint8_t mixed = sveor_x(all, svld1_u8(all, key), svget2(pair, 0));
    svst1(all, key, mixed);
    svst1(all, out, svget2(pair, 1));
    svst1(all, out, mixed); // error: flow-secrecy
    *out = svaddv(all, mixed); // error: flow-secrecy
}
