#include <string.h>

#include "account.h"

int main(int argc, char **argv)
{
    struct account account = {"guest", "swordfish"};
    char who[80];

    if (argc > 1 && admits(&account, argv[1], strlen(argv[1])))
        return 0;
    describe(who, sizeof who, &account);
    log_line("wrong password");
    log_line(who);
    return 1;
}
