/* Input reaches each handler of a table of structs. */
#include <sys/socket.h>
#pragma flowcc use(network)
struct item { unsigned char kind, value; };
static unsigned seen[8];

static void first(const struct item *item)
{
    seen[item->value]++; // error: flow-input
}

static void second(const struct item *item)
{
    seen[item->value + 1]++; // error: flow-input
}

static struct { const char *name; void (*handle)(const struct item *); } handlers[] = { { "first", first }, { "second", second } };

void serve(int fd)
{
    struct item item;
    if (recv(fd, &item, sizeof item, 0) == sizeof item && item.kind < 2)
        handlers[item.kind].handle(&item);
}
