/* Tickets that a server hands to its users, and can recognise later. */
#ifndef TICKET_H
#define TICKET_H

#include <sodium.h>

struct server {
    const char *name;
    unsigned char key[crypto_auth_KEYBYTES];
};

void ticket_issue(unsigned char *ticket, const char *user, const struct server *server);
int ticket_is_valid(const unsigned char *ticket, const char *user, const struct server *server);

void trace(const char *what, const void *data, size_t size);

#endif
