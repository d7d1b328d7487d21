// only: gcc clang aarch64-linux-gnu-gcc
#include <sys/syscall.h>
#include <unistd.h>
#pragma requires Key:secrecy
extern char key[32];
#pragma requires Config:integrity
extern char config[32];

long run(long number) {
    long n = syscall(SYS_getrandom, key, sizeof key, 0) + syscall(SYS_read, 0, key, sizeof key);
    syscall(SYS_mlock2, key, sizeof key, 0);
    syscall(SYS_write, 1, key, sizeof key); // error: flow-secrecy
    syscall(number, key, sizeof key, 0); // error: flow-secrecy
    syscall(SYS_getrandom, config, sizeof config, 0); // error: flow-integrity
    return n;
}
