/* A ticket is an authenticator of the user's name. */
#include <string.h>

#include "ticket.h"

static void sign(unsigned char *ticket, const char *user, const unsigned char *key)
{
    crypto_auth(ticket, (const unsigned char *)user, strlen(user), key);
}

void ticket_issue(unsigned char *ticket, const char *user, const struct server *server)
{
    sign(ticket, user, server->key);
    trace("issued to", user, strlen(user));
}

int ticket_is_valid(const unsigned char *ticket, const char *user, const struct server *server)
{
    if (crypto_auth_verify(ticket, (const unsigned char *)user, strlen(user), server->key) == 0)
        return 1;
    trace("refused by", server, sizeof *server);
    return 0;
}
