/* The policy of libcurl. A password goes into its own option, and into no URL, header or body.
   The comments in brackets name the parameters of the lines below them. */

/* Options. libc.txt lists those that take a password, such as CURLOPT_PASSWORD. All others are sent or shown. */
/* (curl, option) */
#pragma flowcc for(curl_easy_setopt) param(1) any
#pragma flowcc for(curl_easy_setopt) param(2) plain

/* Encodings, lists and URLs hide nothing. */
/* (handle, string, length) */
#pragma flowcc for(curl_easy_escape) param(1, 3) any
#pragma flowcc for(curl_easy_escape) flow(2 -> return)
/* (handle, string, length, outlength) */
#pragma flowcc for(curl_easy_unescape) param(1, 3) any
#pragma flowcc for(curl_easy_unescape) fills(4)
#pragma flowcc for(curl_easy_unescape) flow(2 -> return)
/* (string, length) */
#pragma flowcc for(curl_escape) param(2) any
#pragma flowcc for(curl_escape) flow(1 -> return)
#pragma flowcc for(curl_unescape) param(2) any
#pragma flowcc for(curl_unescape) flow(1 -> return)
/* (list, data) */
#pragma flowcc for(curl_slist_append) flow(1, 2 -> return)
#pragma flowcc for(curl_free) param(1) any
#pragma flowcc for(curl_slist_free_all) param(1) any
#pragma flowcc for(curl_url_cleanup) param(1) any
/* (handle, what, part, flags) */
#pragma flowcc for(curl_url_set) param(2, 4) any
#pragma flowcc for(curl_url_set) flow(3 -> 1)
#pragma flowcc for(curl_url_get) param(2, 4) any
#pragma flowcc for(curl_url_get) flow(1 -> 3)
#pragma flowcc for(curl_url_dup) flow(1 -> return)
/* (s1, s2) */
#pragma flowcc for(curl_strequal) flow(1, 2 -> return)
#pragma flowcc for(curl_strequal) varies(1, 2)
/* (s1, s2, n) */
#pragma flowcc for(curl_strnequal) flow(1, 2, 3 -> return)
#pragma flowcc for(curl_strnequal) varies(1, 2, 3)

/* Input and output */
/* (curl, buffer, buflen, n) */
#pragma flowcc for(curl_easy_recv) param(1, 3) any
#pragma flowcc for(curl_easy_recv) fills(2, 4)
#pragma flowcc for(curl_easy_send) param(1, 3) any
#pragma flowcc for(curl_easy_send) param(2) plain
#pragma flowcc for(curl_easy_send) fills(4)
/* (part, data, datasize) */
#pragma flowcc for(curl_mime_data) param(1, 3) any
#pragma flowcc for(curl_mime_data) param(2) plain
