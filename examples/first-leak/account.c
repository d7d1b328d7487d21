#include <stdio.h>

#include "account.h"

void describe(char *text, size_t size, const struct account *account)
{
    snprintf(text, size, "account %s:%s", account->user, account->password);
}
