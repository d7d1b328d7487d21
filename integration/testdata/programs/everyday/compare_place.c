// An error moves out of a shared function only if that compares two things that it is given.
#pragma flowcc enable_all(program, compare)
#pragma flowcc for(password) requires Password:secrecy
#include <string.h>

static char password[16];
const char *look_up(const char *user);
void admit(void);

static int same(const char *a, const char *b) { return !strcmp(a, b); }
static int is_stored(const char *user, const char *text) {
    const char *stored = look_up(user);
    return !strcmp(stored, text); // error: flow-timing
}
void log_in(const char *user, const char *other) {
    if (same(user, other) || is_stored(user, other)) admit();
    if (same(password, other)) admit(); // error: flow-timing
    if (is_stored(user, password)) admit();
}
