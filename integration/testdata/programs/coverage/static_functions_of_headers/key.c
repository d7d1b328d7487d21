#include <string.h>
char key[16], copy[16];
void load(void) { memcpy(copy, key, sizeof key); }
