/* A login that knows nothing of flowcc, and whose log gives the password away. */
#include <stddef.h>

struct account {
    const char *user;
    char password[32];
};

/* Takes as long for a near miss as for any other guess, which strcmp would not. */
static inline int admits(const struct account *account, const char *guess, size_t length)
{
    int differs = length >= sizeof account->password;
    for (size_t i = 0; i <= length && i < sizeof account->password; i++)
        differs |= guess[i] ^ account->password[i];
    return !differs;
}

void describe(char *text, size_t size, const struct account *account);
void log_line(const char *text);
