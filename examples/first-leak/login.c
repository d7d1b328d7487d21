#include <string.h>

#include "account.h"

int main(int argc, char **argv)
{
    struct account account = {"guest", "swordfish"};
    char who[80];

    if (argc > 1 && strcmp(argv[1], account.password) == 0)
        return 0;
    describe(who, sizeof who, &account);
    log_line("wrong password");
    log_line(who);
    return 1;
}
