/* A PIN check whose log line gives the PIN away. fixed.c corrects it. */
#include <stdio.h>
#include <string.h>

#pragma requires Pin:secrecy
static const char pin[] = "4711";

/* Trusted with the PIN: it tells only whether the guess is right. */
#pragma param(expected) Pin:secrecy
static int matches(const char *expected, const char *guess)
{
    return strcmp(expected, guess) == 0;
}

int main(void)
{
    const char *guess = "1234";

    if (matches(pin, guess))
        puts("welcome");
    else
        printf("wrong PIN: %s\n", pin);
    return 0;
}
