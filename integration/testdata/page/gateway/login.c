#include "gateway.h"

void login(struct account *account, char *hash)
{
    hash_password(hash, account->password);
    audit_log("login", account->password);
}

void reject(struct account *account)
{
    printf("rejected %s/%s\n", account->user, account->password);
    audit_log("rejected", account->password);
}
