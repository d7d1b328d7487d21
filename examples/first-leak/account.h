/* A login that knows nothing of flowcc, and whose log gives the password away. */
#include <stddef.h>

struct account {
    const char *user;
    char password[32];
};

void describe(char *text, size_t size, const struct account *account);
void log_line(const char *text);
