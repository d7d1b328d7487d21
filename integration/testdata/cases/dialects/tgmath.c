#include <tgmath.h>
#pragma requires Key:secrecy
extern struct { double d; float f; int e; } s;
void print(double);

void run(int *exponent) {
    s.d = frexp(s.d, &s.e) + remquo(s.f, 2, &s.e) + ldexp(s.f, s.e) + fma(s.d, s.f, 2) + lround(s.f);
    s.d = creal(s.d) + nexttoward(s.d, 1) + ilogb(s.d) + scalbn(s.d, 2) + carg(s.f) + fabs(s.f);
    print(frexp(2.0, exponent));
    s.d = frexp(s.d, exponent); // error: flow-secrecy
    print(frexp(s.d, &s.e)); // error: flow-secrecy
}
