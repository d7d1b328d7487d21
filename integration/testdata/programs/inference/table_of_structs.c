/* A call through an element of a table goes to the functions of all the elements, and not only of the last. */
#include <stdio.h>
#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
char key[16];
struct request { char *text; };

static int show(struct request *r)
{
    puts(r->text); // error: flow-secrecy
    return 0;
}

static int drop(struct request *r) { return r->text != NULL; }

static struct { int code; int (*handle)(struct request *); } handlers[] = { { 0, show }, { 1, NULL }, { 2, drop } };

int main(int count, char **words)
{
    struct request r = { key };
    (void)words;
    return handlers[count].handle(&r);
}
