/* A module that fetches the password, and stores it in the right item and in a wrong one. */
#include <stddef.h>
#include <syslog.h>

#include "pam.h"

void relay(pam_handle_t *h)
{
#pragma requires Password:secrecy
    const char *password;
    pam_get_authtok(h, PAM_AUTHTOK, &password, NULL);
    pam_set_item(h, PAM_AUTHTOK, password);
    pam_set_item(h, PAM_OLDAUTHTOK, password);
    pam_set_item(h, PAM_USER, password); /* refused: flow-secrecy */
    pam_syslog(h, LOG_DEBUG, "%s", password); /* refused: flow-secrecy */
    pam_putenv(h, password); /* refused: flow-secrecy */
}
