// Without Microsoft's extensions, these words are names like any other.
typedef long long __int64;
#pragma requires Key:secrecy
__int64 wide;
void print(__int64);

void run(void) {
    wide = (__int64)1 << 40;
    print(wide); // error: flow-secrecy
}
