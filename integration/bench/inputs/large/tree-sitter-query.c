/* Parses and analyses a secret query. */
#include "query.c"

#pragma flowcc for(ts_query_new) param(2) Query:secrecy
#pragma flowcc for(stream_offset) return Read:integrity
#pragma flowcc for(capture_list_pool_is_empty) return Read:integrity

#pragma requires Query:secrecy
char text[256];

void prepare(const TSLanguage *language) {
    uint32_t offset;
    TSQueryError error;
    ts_query_delete(ts_query_new(language, text, sizeof text, &offset, &error));
}
