#include <string.h>
char key[16], copy[16], name[16];
static char kept[16];
char spelt[16] __asm__("other_" "spelling");
extern char old_copy[16] __attribute__((alias("copy"))), old_name[16] __attribute__((alias("name")));
extern char published[16] __attribute__((alias("kept")));
#pragma weak old_key = key
__asm__(".globl set_copy\n\t.set set_copy, copy");
void load(void) {
    memcpy(copy, key, 16);
    memcpy(kept, key, 16);
    memcpy(spelt, key, 16);
}
