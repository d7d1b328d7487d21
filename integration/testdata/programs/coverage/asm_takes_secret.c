// An asm that makes a system call or writes to a port sends its inputs out; an empty barrier sends nothing.
#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
char key[16];

#ifdef __x86_64__
static long call3(long number, long a, long b, long c) {
    long result;
    __asm__ volatile("1:\n\t" "syscall" : "=a"(result) : "a"(number), "D"(a), "S"(b), "d"(c) : "rcx", "r11", "memory");
    return result;
}
#define PORT(byte) __asm__ volatile("outb %0, %1" : : "a"((char)(byte)), "Nd"((short)0x3f8))
#define COPY(to, from) __asm__("movl %[in], %[out]" : [out] "=r"(to) : [in] "r"(from))
#else
static long call3(long number, long a, long b, long c) {
    __asm__ volatile("svc #0" : "+r"(a) : "r"(number), "r"(b), "r"(c) : "memory");
    return a;
}
#define PORT(byte) __asm__ volatile("hvc #0" : : "r"((long)(byte)))
#define COPY(to, from) __asm__("mov %w[out], %w[in]" : [out] "=r"(to) : [in] "r"(from))
#endif

void report(void) {
    int copy;
    __asm__ volatile("" : : "r"(key) : "memory");
    COPY(copy, (int)key[0]);
    PORT('>');
    call3(1, 1, (long)"hello", 5);
    PORT(copy); // error: flow-secrecy
    call3(1, 1, (long)key, 16); // error: flow-secrecy
#pragma flowcc declassify(Key) "the device is the key store"
    PORT(key[1]);
}
