/* A stream is a source under network if fdopen has made it from a socket. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#pragma flowcc use(network)

struct client { FILE *in; };
static int table[4];

void greet(struct client *c, int listener) { c->in = fdopen(accept(listener, NULL, NULL), "r"); }

static int read_line(FILE *from, char *line, int size) { return fgets(line, size, from) != NULL; }

void serve(struct client *c)
{
    char line[100], other[100], bytes[100], name[10], *command = NULL;
    size_t size;
    int slot;
    if (fgets(line, sizeof line, c->in))
        strcpy(name, line); // error: flow-input
    if (read_line(c->in, other, sizeof other))
        strcpy(name, other); // error: flow-input
    table[getc(c->in)]++; // error: flow-input
    if (fscanf(c->in, "%d", &slot) == 1)
        table[slot]++; // error: flow-input
    memcpy(name, bytes, fread(bytes, 1, sizeof bytes, c->in)); // error: flow-input
    if (getline(&command, &size, c->in) > 0)
        (void)!system(command); // error: flow-input
}

void configure(void)
{
    char line[100], other[100], name[10];
    FILE *settings = fopen("settings", "r");
    if (fgets(line, sizeof line, settings) && fgets(line, sizeof line, stdin))
        strcpy(name, line);
    if (read_line(settings, other, sizeof other))
        strcpy(name, other);
    table[getc(settings)]++;
}
