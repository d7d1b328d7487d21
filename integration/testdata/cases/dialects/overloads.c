// only: clang
#include <tgmath.h>
#pragma requires Key:secrecy
double key;
void print(double v);

__attribute__((overloadable)) void show(int n) {
    print(key + n); // error: flow-secrecy
}
__attribute__((overloadable)) void show(char *p, int n) {
    key = sqrt(key) + pow(key, n);
    print(sqrt(key)); // error: flow-secrecy
}
