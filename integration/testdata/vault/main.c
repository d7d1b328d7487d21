#include <stdio.h>

#include "vault.h"

int main(void)
{
    printf("sealed %u\n", seal(5));
    return 0;
}
