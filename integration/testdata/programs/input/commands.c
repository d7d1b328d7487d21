// The sinks for text, and the text that is trusted.
#include <dlfcn.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>
#pragma flowcc use(input)
int sqlite3_exec(void *db, const char *sql, void *callback, void *context, char **error);
void *PQexec(void *connection, const char *sql);
int mysql_query(void *connection, const char *sql);
static int table[10], by_byte[256];
static void say(const char *format, ...) {
    va_list list;
    va_start(list, format);
    vfprintf(stderr, format, list);
    va_end(list);
}
static void run(const char *format, ...) {
    char command[128];
    va_list list;
    va_start(list, format);
    vsnprintf(command, sizeof command, format, list);
    va_end(list);
    system(command);
}
static void sinks(char *text) {
    char *shell[] = {"sh", "-c", text, NULL}, *fixed[] = {"sh", "-c", "ls \"$0\"", text, NULL}, *direct[] = {"ls", text, NULL};
    pid_t child;
    popen(text, "r"); // error: flow-input
    execv(text, direct); // error: flow-input
    execv("/bin/sh", shell); // error: flow-input
    execv("/bin/sh", fixed);
    execvp("ls", direct);
    posix_spawn(&child, text, NULL, NULL, direct, NULL); // error: flow-input
    posix_spawnp(&child, "sh", NULL, NULL, shell, NULL); // error: flow-input
    fprintf(stderr, text, 0); // error: flow-input
    syslog(LOG_INFO, text, 0); // error: flow-input
    syslog(LOG_INFO, "%s", text);
    sscanf("1", text, &child); // error: flow-input
    dlopen(text, RTLD_NOW); // error: flow-input
    sqlite3_exec(NULL, text, NULL, NULL, NULL); // error: flow-input
    PQexec(NULL, text); // error: flow-input
    mysql_query(NULL, text); // error: flow-input
    say("%s\n", text);
    say(text); // error: flow-input
    run("sleep %d", atoi(text));
    run("ls %s", text); // error: flow-input
    fopen(text, "r");
}
static void trusted(const char *text) {
    static const char *const allowed[] = {"date", "uptime"};
    char command[64];
    snprintf(command, sizeof command, "kill -%u %lx", text[0], strtol(text, NULL, 0));
    system(command);
    snprintf(command, sizeof command, "ls -%c", text[0]);
    system(command); // error: flow-input
    strcpy(command, "ls -l");
    system(command);
    command[4] = text[0];
    system(command); // error: flow-input
    system(text[0] == 'a' ? "date" : "uptime");
    system(text[0] == 'a' ? "date" : text); // error: flow-input
    system(allowed[text[0] & 1]);
    if (!strcmp(text, "date") || !strcmp("uptime", text)) system(text);
    if (strcmp(text, "date"))
        system(text); // error: flow-input
    if (strncmp(text, "date", 4) == 0)
        system(text); // error: flow-input
    if (strcmp(text, getenv("COMMAND")) == 0)
        system(text); // error: flow-input
    for (int i = 0; i < 2; i++)
        if (strcmp(allowed[i], text) == 0) {
            snprintf(command, sizeof command, "%s -u", text);
            system(command);
            system(allowed[i]);
        }
}
int main(int argc, char **argv) {
    char bytes[16], word[16], *line = NULL;
    size_t size = 0;
    int n, c;
    sinks(argv[argc - 1]);
    trusted(argv[1]);
    system(getenv("EDITOR")); // error: flow-input
    if (getopt(argc, argv, "c:") == 'c')
        system(optarg); // error: flow-input
    if (getline(&line, &size, stdin) > 0)
        system(line); // error: flow-input
    if (read(0, bytes, sizeof bytes) > 0)
        system(bytes); // error: flow-input
    if (scanf("%15s %d", word, &n) != 2) return 1;
    system(word); // error: flow-input
    table[n] = 0; // error: flow-input
    by_byte[getchar()]++; // error: flow-input
    while ((c = getc(stdin)) != EOF) by_byte[c]++;
    return 0;
}
