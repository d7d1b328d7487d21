#include <stdio.h>

#include "account.h"

void log_line(const char *text)
{
    printf("log: %s\n", text);
}
