/* strtok keeps one line for the whole program. A write to a word of a request is still none to a line of the settings. */
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#pragma flowcc use(network)

static char *next_word(void) { return strtok(NULL, " "); }

void serve(int fd)
{
    char line[64] = "";
    if (recv(fd, line, sizeof line - 1, 0) <= 0 || !strtok(line, " "))
        return;
    char *word = next_word();
    if (!word)
        return;
    word[0] = line[0];
    system(word); // error: flow-input
}

void configure(void)
{
    char setting[] = "sync,fast";
    system(strtok(setting, ","));
}

static void note(char *text) { strtok(text, ":"); }

void run_each(int fd, char *log)
{
    char settings[] = "sync,fast", line[64] = "";
    for (char *word = strtok(settings, ","); word; word = strtok(NULL, ","))
        system(word);
    recv(fd, line, sizeof line - 1, 0);
    note(log);
}

void run_second(int fd, char *log)
{
    char line[64] = "";
    note(log);
    if (recv(fd, line, sizeof line - 1, 0) > 0 && strtok(line, " "))
        system(strtok(NULL, " ")); // error: flow-input
}
