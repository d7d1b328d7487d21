/* A buffer that holds a packet at one time is trusted while it holds a line of the settings. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#pragma flowcc use(network)
static struct { char *scratch, *name, *hook; } server;

void serve(int fd)
{
    recv(fd, server.scratch, 255, 0);
    server.name = strdup(server.scratch);
}

static void set_hook(const char *command) { server.hook = strdup(command); }

void read_settings(FILE *settings)
{
    char *line = server.scratch;
    while (fgets(line, 256, settings)) {
        char *p = line;
        while (*p == ' ')
            p++;
        *p = (char)tolower(*p);
        set_hook(p);
    }
    system(server.hook);
}

void on_one_path(FILE *settings, int anew)
{
    char *line = server.scratch;
    if (anew)
        fgets(line, 256, settings);
    system(line); // error: flow-input
}

void received_again(FILE *settings, int fd)
{
    char *line = server.scratch;
    fgets(line, 256, settings);
    char *copy = line;
    serve(fd);
    system(copy); // error: flow-input
}

void appended(FILE *settings)
{
    char *line = server.scratch;
    fgets(line, 128, settings);
    strncat(line, server.name, 100);
    system(line); // error: flow-input
}

void stored(FILE *settings)
{
    char *line = server.scratch;
    fgets(line, 256, settings);
    line[3] = server.name[0];
    system(line); // error: flow-input
}

static void serve_and_run(int fd, const char *command)
{
    serve(fd);
    system(command); // error: flow-input
}

void received_in_callee(FILE *settings, int fd)
{
    char *line = server.scratch;
    fgets(line, 256, settings);
    serve_and_run(fd, line);
}
