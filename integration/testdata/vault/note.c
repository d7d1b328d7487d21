/* No annotation is in reach of this file. */
#include <stdio.h>

void note(unsigned value)
{
    printf("note %u\n", value);
}
