// A comparison in a helper stands at the call that gives it a secret and other data.
#pragma flowcc enable_all(program)
#pragma flowcc for(log_in) enable(compare)
#pragma flowcc for(stored) requires Password:secrecy
#include <ctype.h>
#include <string.h>

static char stored[32];
static const char *const weak[] = {"password", "letmein"};
void admit(void);

static int same(const char *a, const char *b) { return strcmp(a, b) == 0; }
static int is_word(const char *text, const char *word) { return !strcmp(text, word); }
static int differ(const char *a, const char *b, size_t n) {
    for (size_t i = 0; i < n; i++) {
        int gap = tolower(a[i]) - tolower(b[i]);
        if (gap != 0) return gap;
    }
    return 0;
}
static int count_same(const char *a, const char *b) {
    int good = 0;
    for (int i = 0; i < 32; i++)
        if (a[i] == b[i]) good++;
    return good;
}

void log_in(const char *user, const char *guess, char wanted) {
    char zeros[32] = {0};
    if (same(user, guess) || same(stored, "-") || is_word(stored, "none") || !memcmp(stored, zeros, 32)) return;
    if (!differ(user, guess, 4) || !differ(stored, "{plain}", 7) || strstr(stored, user)) return;
    for (int i = 0; i < 2; i++)
        if (!strcmp(stored, weak[i])) return;
    for (const char *p = stored; *p; p++)
        if (*p == wanted) return;
    if (count_same(guess, stored) == 32) admit();
    if (same(guess, stored)) admit(); // error: flow-timing
    if (!differ(stored, guess, 32)) admit(); // error: flow-timing
}

void without_the_option(const char *guess) {
    if (!strcmp(guess, stored)) admit();
}
