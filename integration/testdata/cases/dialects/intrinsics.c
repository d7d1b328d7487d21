// flags: -O0
#include <immintrin.h>
#pragma requires Key:secrecy
unsigned char key[32], state[32];
unsigned char frame[32];
void print(unsigned long v);

__attribute__((target("aes,avx2,adx"))) void run(unsigned long long n, unsigned long long *out) {
    #pragma requires Key:secrecy
    __m128i k = _mm_loadu_si128((const __m128i *)key);
    __m128i in = _mm_loadu_si128((__m128i *)frame);
    k = _mm_aesenc_si128(_mm_shuffle_epi32(k, 0xff), _mm_aeskeygenassist_si128(in, 1));
    _mm_storeu_si128((__m128i *)state, k);
    _mm_storeu_si128((__m128i *)frame, _mm_slli_si128(in, 4));
    _mm_prefetch((const char *)key, _MM_HINT_T0);
    _mm_free(_mm_malloc(32, 32));
    print(_addcarry_u64(0, n, 1, out));
    _mm_storeu_si128((__m128i *)frame, k); // error: flow-secrecy
    in = _mm_slli_si128(k, 4); // error: flow-secrecy
    print(_mm256_extract_epi32(_mm256_loadu_si256((const void *)key), 1)); // error: flow-secrecy
    _addcarry_u64(0, key[0], 1, out); // error: flow-secrecy
    print(_mm_extract_epi16(k, 1)); // error: flow-secrecy
}

void assembly(unsigned n) {
    #pragma requires Key:secrecy
    unsigned char *p = key, *q;
    __asm__("" : "+r"(p));
    __asm__("" : "=r"(q) : "0"(p));
    __asm__ volatile("" : : "r"(key), "r"(frame) : "memory");
    __asm__("movb %1, %0" : "=m"(state[0]) : "q"(frame[0]));
    __asm__ goto("" : : "r"(key[0]) : : out);
    __asm__("movb %1, %0" : "=m"(frame[0]) : "q"(key[0])); // error: flow-secrecy
    __asm__("rep movsb" : : "D"(frame), "S"(key), "c"(n) : "memory"); // error: flow-secrecy
out:;
}
