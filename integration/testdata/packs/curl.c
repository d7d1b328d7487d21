/* A password goes into the options that are meant for one, and into no other. */
#include "curl.h"

#pragma requires Password:secrecy
static char password[32];

void log_in(CURL *h, CURLoption option)
{
    curl_easy_setopt(h, CURLOPT_USERPWD, password);
    curl_easy_setopt(h, CURLOPT_PROXYUSERPWD, password);
    curl_easy_setopt(h, CURLOPT_KEYPASSWD, password);
    curl_easy_setopt(h, CURLOPT_PASSWORD, password);
    curl_easy_setopt(h, CURLOPT_PROXYPASSWORD, password);
    curl_easy_setopt(h, CURLOPT_TLSAUTH_PASSWORD, password);
    curl_easy_setopt(h, CURLOPT_XOAUTH2_BEARER, password);
    curl_easy_setopt(h, CURLOPT_PROXY_TLSAUTH_PASSWORD, password);
    curl_easy_setopt(h, CURLOPT_PROXY_KEYPASSWD, password);
    curl_easy_setopt(h, CURLOPT_URL, password); /* refused: flow-secrecy */
    curl_easy_setopt(h, CURLOPT_USERNAME, password); /* refused: flow-secrecy */
    curl_easy_setopt(h, option, password); /* refused: flow-secrecy */
    curl_free(curl_easy_escape(h, password, 0));
    puts(curl_easy_escape(h, password, 0)); /* refused: flow-secrecy */
}
