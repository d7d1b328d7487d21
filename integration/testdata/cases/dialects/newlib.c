// flags: -O2 -D_FORTIFY_SOURCE=2
// only: arm-none-eabi-gcc
#include <ctype.h>
#include <string.h>
#pragma requires Key:secrecy
char key[16], copy[16];
char frame[16];

void run(void) {
    strcpy(copy, key);
    memset(copy, toupper((unsigned char)key[0]), isdigit((unsigned char)key[1]) ? 1 : 2);
    memcpy(frame, key, sizeof key); // error: flow-secrecy
}
