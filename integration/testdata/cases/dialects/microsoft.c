// flags: -fms-extensions
// only: clang
#pragma requires Key:secrecy
unsigned __int64 wide;
#pragma requires Key:secrecy
__int8 bytes[4];
void print(unsigned __int64, signed __int16);
static __forceinline __int32 low(__int32 __unaligned *p) { return *p; }

void run(__int32 n) {
    wide = (unsigned __int64)bytes[0] << 32 | low(&n);
    print(_Generic(wide, unsigned long long: 1, default: wide), 0);
    print(wide, 0); // error: flow-secrecy
}
