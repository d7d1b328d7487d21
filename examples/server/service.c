#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

#include "request.h"

static unsigned votes[4];

static void answer(int peer, const char *text)
{
    send(peer, text, strlen(text), 0);
}

static void echo(int peer, const struct request *request)
{
    send(peer, request->payload, request->length, 0); /* FAULT_ECHO_LENGTH: flow-input */
}

static void vote(int peer, const char *text)
{
    char count[16];
    int choice = atoi(text);

#ifdef FAULT_NEGATIVE_INDEX
    if (choice >= 4) {
#else
    if (choice < 0 || choice >= 4) {
#endif
        answer(peer, "no such choice");
        return;
    }
    snprintf(count, sizeof count, "%u", ++votes[choice]); /* FAULT_NEGATIVE_INDEX: flow-input */
    answer(peer, count);
}

static void report(int peer, const char *name)
{
    char command[PAYLOAD_MAX + 16];

#ifndef FAULT_COMMAND
    if (strcmp(name, "date") != 0 && strcmp(name, "uname") != 0) {
        answer(peer, "no such report");
        return;
    }
#endif
    snprintf(command, sizeof command, "%s >/dev/null", name);
    answer(peer, system(command) == 0 ? "done" : "failed"); /* FAULT_COMMAND: flow-input */
}

static void note(int peer, const char *text)
{
    char line[PAYLOAD_MAX + 16];

    snprintf(line, sizeof line, "peer %d: %s\n", peer, text);
#ifdef FAULT_FORMAT
    fprintf(stderr, line, peer); /* FAULT_FORMAT: flow-input */
#else
    fputs(line, stderr);
#endif
    answer(peer, "noted");
}

void serve(int peer, const struct request *request)
{
    char text[PAYLOAD_MAX + 1];

    if (request->kind == ECHO) {
        echo(peer, request);
        return;
    }
    if (request->length > PAYLOAD_MAX)
        return;
    memcpy(text, request->payload, request->length);
    text[request->length] = '\0';
    switch (request->kind) {
    case VOTE:
        vote(peer, text);
        break;
    case REPORT:
        report(peer, text);
        break;
    case NOTE:
        note(peer, text);
        break;
    default:
        answer(peer, "no such request");
    }
}
