/* Looks up a secret name. */
#include "language.c"

#pragma flowcc for(ts_language_symbol_for_name) param(2) Name:secrecy
#pragma flowcc for(ts_language_symbol_count) return Counted:integrity

#pragma requires Name:secrecy
char wanted[32];

TSSymbol find(const TSLanguage *language, char first) {
    wanted[0] = first;
    return ts_language_symbol_for_name(language, wanted, sizeof wanted, true);
}
