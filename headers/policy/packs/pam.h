/* The policy of Linux-PAM, for modules and for applications.
   The comments in brackets name the parameters of the lines below them. */

/* Items. pam_set_item takes a secret as PAM_AUTHTOK or PAM_OLDAUTHTOK, which libc.txt says. */
/* (pamh, item_type, item) */
#pragma flowcc for(pam_get_item) param(1, 2) any
#pragma flowcc for(pam_get_item) fills(3)
/* (pamh, item, authtok, prompt) */
#pragma flowcc for(pam_get_authtok) param(1, 2) any
#pragma flowcc for(pam_get_authtok) param(4) plain
#pragma flowcc for(pam_get_authtok) fills(3)
/* (pamh, authtok, prompt) */
#pragma flowcc for(pam_get_authtok_noverify) param(1) any
#pragma flowcc for(pam_get_authtok_noverify) param(3) plain
#pragma flowcc for(pam_get_authtok_noverify) fills(2)
#pragma flowcc for(pam_get_authtok_verify) param(1) any
#pragma flowcc for(pam_get_authtok_verify) param(3) plain
#pragma flowcc for(pam_get_authtok_verify) fills(2)
/* (pamh, item_type, item) */
#pragma flowcc for(pam_set_item) param(1, 2) any
#pragma flowcc for(pam_set_item) param(3) plain

/* The conversation may hold a password for its function to answer with. */
/* (service_name, user, pam_conversation, pamh) */
#pragma flowcc for(pam_start) param(3, 4) any
#pragma flowcc for(pam_start) param(1, 2) plain
/* (service_name, user, pam_conversation, confdir, pamh) */
#pragma flowcc for(pam_start_confdir) param(3, 5) any
#pragma flowcc for(pam_start_confdir) param(1, 2, 4) plain
/* (pamh, pam_status) */
#pragma flowcc for(pam_end) param(1, 2) any
/* (pamh, flags) */
#pragma flowcc for(pam_authenticate) param(1, 2) any
#pragma flowcc for(pam_setcred) param(1, 2) any
#pragma flowcc for(pam_acct_mgmt) param(1, 2) any
#pragma flowcc for(pam_open_session) param(1, 2) any
#pragma flowcc for(pam_close_session) param(1, 2) any
#pragma flowcc for(pam_chauthtok) param(1, 2) any

/* A module's own data. The handle keeps it, so label the place that gets it back. */
/* (pamh, module_data_name, data, cleanup) */
#pragma flowcc for(pam_set_data) param(1, 3) any
#pragma flowcc for(pam_set_data) param(2) plain
/* (pamh, module_data_name, data) */
#pragma flowcc for(pam_get_data) param(1) any
#pragma flowcc for(pam_get_data) param(2) plain
#pragma flowcc for(pam_get_data) fills(3)

/* Prompts, the log and the environment take no secret. An answer may be one. */
/* (pamh, style, response, fmt, args) */
#pragma flowcc for(pam_vprompt) param(1, 2) any
#pragma flowcc for(pam_vprompt) param(4, 5) plain
#pragma flowcc for(pam_vprompt) fills(3)
/* (pamh, style, response, fmt) */
#pragma flowcc for(pam_prompt) param(1, 2) any
#pragma flowcc for(pam_prompt) param(4) plain
#pragma flowcc for(pam_prompt) fills(3)
/* (pamh, name_value) */
#pragma flowcc for(pam_putenv) param(1) any
#pragma flowcc for(pam_putenv) param(2) plain
/* (pamh, priority, fmt, args) */
#pragma flowcc for(pam_vsyslog) param(1, 2) any
#pragma flowcc for(pam_vsyslog) param(3, 4) plain
/* (pamh, priority, fmt) */
#pragma flowcc for(pam_syslog) param(1, 2) any
#pragma flowcc for(pam_syslog) param(3) plain
/* (fd, buffer, count) */
#pragma flowcc for(pam_modutil_read) param(1, 3) any
#pragma flowcc for(pam_modutil_read) fills(2)
#pragma flowcc for(pam_modutil_write) param(1, 3) any
#pragma flowcc for(pam_modutil_write) param(2) plain

/* [program] The lines from here on hold under the option program.

   Verifications. Their errors are positive. */
#pragma flowcc for(pam_authenticate) verifies(return <= 0)
#pragma flowcc for(pam_acct_mgmt) verifies(return <= 0)
