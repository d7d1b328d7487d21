/* Issues a ticket, and tries it under two names. An argument names a file to save the key in. */
#include <stdio.h>
#include <sys/stat.h>

#include "ticket.h"

static int save_key(const struct server *server, const char *path)
{
    FILE *file;

    umask(077);
    if ((file = fopen(path, "wb")) == NULL)
        return -1;
    fwrite(server->key, 1, sizeof server->key, file);
    return fclose(file);
}

int main(int argc, char **argv)
{
    struct server server = {.name = "gate"};
    unsigned char ticket[crypto_auth_BYTES];

    if (sodium_init() < 0)
        return 1;
    crypto_auth_keygen(server.key);
    trace("key starts with", server.key, 2);
    if (argc > 1 && save_key(&server, argv[1]) != 0)
        return 1;
    ticket_issue(ticket, "owner", &server);
    printf("owner: %s\n", ticket_is_valid(ticket, "owner", &server) ? "in" : "out");
    printf("stranger: %s\n", ticket_is_valid(ticket, "stranger", &server) ? "in" : "out");
    return 0;
}
