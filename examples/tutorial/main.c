/* Issues a ticket, and tries it under two names. */
#include <stdio.h>

#include "ticket.h"

int main(void)
{
    struct server server = {.name = "gate"};
    unsigned char ticket[crypto_auth_BYTES];

    if (sodium_init() < 0)
        return 1;
    crypto_auth_keygen(server.key);
    ticket_issue(ticket, "owner", &server);
    printf("owner: %s\n", ticket_is_valid(ticket, "owner", &server) ? "in" : "out");
    printf("stranger: %s\n", ticket_is_valid(ticket, "stranger", &server) ? "in" : "out");
    return 0;
}
