// flags: -w
#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#pragma flowcc enable_all(program)
struct options {
    const char *host;
#pragma requires Password:secrecy
    char *password;
};
static struct options options;
#pragma requires Key:secrecy
char key[32];
extern char foreign[32];
extern void (*foreign_hook)(const char *);
char *lookup(const char *name);
void consume(const char *text);
void on_event(int (*handler)(char *));
struct plugin { void (*send)(const char *); };
struct plugin *load(void);

struct request { const char *host; };
int entry(char *out, struct request *o, char **list) {
    strcpy(out, key); // error: flow-secrecy
    o->host = key; // error: flow-secrecy
    list[0][0] = key[0]; // error: flow-secrecy
    *list = key; // error: flow-secrecy
    return key[0]; // error: flow-secrecy
}
int called(char *out) { strcpy(out, key); return key[0]; }
static int handler(char *out) {
    *out = key[0]; // error: flow-secrecy
    return key[1]; // error: flow-secrecy
}
static int unused(void) { return key[0]; }

int main(int argc, char **argv) {
    options.password = argv[1];
    options.host = argv[2];
    puts(argv[0]), puts(options.host);
    while (getopt(argc, argv, "p:") > 0) {
        options.password = optarg;
        options.host = optarg;
    }
    options.password = getenv("PASSWORD");
    puts(getenv("HOME"));
    options.password = lookup("password");
    puts(lookup("user"));
    options.password = strdup(argv[3]);
    puts(options.host);
    puts(options.password); // error: flow-secrecy
    options.password = foreign; // error: flow-label
    consume(key); // error: flow-secrecy
    foreign[0] = key[0]; // error: flow-secrecy
    foreign_hook(key); // error: flow-secrecy
    load()->send(key); // error: flow-secrecy
    char *theirs = lookup("room");
    strcpy(theirs, key);
    char mine[32];
    key[0] = called(mine);
    on_event(handler);
    return 0;
}
