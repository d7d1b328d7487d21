/* Serves the datagram socket that it is given as its standard input, as under inetd. */
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>

#include "request.h"

/* Answers one datagram. Returns 0, or -1 if the socket has failed. */
static int serve_next(int peer)
{
    unsigned char datagram[HEADER_SIZE + PAYLOAD_MAX];
    struct request request;
    ssize_t received = recv(peer, datagram, sizeof datagram, 0);

    if (received <= 0)
        return -1;
    if (parse_request(&request, datagram, (size_t)received) == 0)
        serve(peer, &request);
    else
        send(peer, "malformed", strlen("malformed"), 0);
    return 0;
}

/* Sends a request down one end of a pair of sockets, and says whether the other end answers as expected. */
static int answers(const int pair[2], enum kind kind, unsigned char length, const char *payload, const char *expected)
{
    char datagram[HEADER_SIZE + PAYLOAD_MAX] = { (char)kind, 0, (char)length };
    char reply[PAYLOAD_MAX + 1] = { 0 };

    strcpy(datagram + HEADER_SIZE, payload);
    send(pair[0], datagram, HEADER_SIZE + strlen(payload), 0);
    return serve_next(pair[1]) == 0 && recv(pair[0], reply, PAYLOAD_MAX, MSG_DONTWAIT) > 0 && strcmp(reply, expected) == 0;
}

static int passes_self_test(void)
{
    int pair[2];

    return socketpair(AF_UNIX, SOCK_DGRAM, 0, pair) == 0
        && answers(pair, ECHO, 5, "hello", "hello")
        && answers(pair, ECHO, 200, "hello", "malformed")
        && answers(pair, VOTE, 1, "3", "1")
        && answers(pair, VOTE, 2, "-1", "no such choice")
        && answers(pair, REPORT, 4, "date", "done")
        && answers(pair, REPORT, 4, "true", "no such report")
        && answers(pair, NOTE, 2, "%s", "noted");
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "--self-test") == 0)
        return !passes_self_test();
    while (serve_next(0) == 0)
        continue;
    return 0;
}
