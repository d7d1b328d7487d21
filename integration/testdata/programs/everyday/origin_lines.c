// The line that a secret is cut from is refused, and its other words are not.
#pragma flowcc enable_all(program, origin)
#pragma flowcc for(struct user.password) requires Password:secrecy
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static struct user { char *name, *password; } user;

static void note(const char *format, ...) {
    static char text[256];
    va_list list;
    va_start(list, format);
    vsnprintf(text, sizeof text, format, list);
    va_end(list);
    fputs(text, stderr);
}
static void say(const char *text) { puts(text); }
static char *copy(const char *text) {
    char *p = malloc(strlen(text) + 1);
    strcpy(p, text);
    return p;
}
static void take_name(const char *line) { user.name = strndup(line, strcspn(line, ":")); }

static void read_pairs(FILE *file) {
    char line[128];
    while (fgets(line, sizeof line, file)) {
        say(line); // error: flow-secrecy
        char *name = strtok(line, "="), *value = strtok(NULL, "\n");
        say(name);
        if (strcmp(name, "password") != 0) say(value);
        if (strcmp(name, "password") == 0) user.password = copy(value);
    }
}

static void read_login(char *line) {
    take_name(line);
    say(user.name);
    char *colon = strchr(line, ':');
    say(line); // error: flow-secrecy
    *colon = 0;
    say(line);
    user.password = strdup(colon + 1);
    printf("%zu\n", strlen(line));
}

static void set(const char *key, const char *value) {
    if (!strcmp(key, "password")) user.password = strdup(value);
    else user.name = strdup(value);
}

static void ask(void) {
    char answer[64], message[80];
    fgets(answer, sizeof answer, stdin);
    set("name", answer);
    say(answer);
    fgets(answer, sizeof answer, stdin);
    set("password", answer);
    say(answer); // error: flow-secrecy
    note("got %s", answer); // error: flow-secrecy
    snprintf(message, sizeof message, "got %s", answer);
    say(message); // error: flow-secrecy
    fgets(answer, sizeof answer, stdin);
    say(answer);
}

int main(int count, char **words) {
    for (int option; (option = getopt(count, words, "u:p:")) != -1;) {
        if (option == 'u') say(optarg);
        if (option == 'p') user.password = strdup(optarg);
        if (option == 'p') printf("%s\n", optarg); // error: flow-secrecy
    }
    for (int i = 1; i < count; i++) {
        if (!strcmp(words[i], "-P")) user.password = strdup(words[++i]);
        else say(words[i]);
    }
    note("start");
    read_pairs(stdin);
    read_login(getenv("LOGIN"));
    ask();
    return 0;
}
