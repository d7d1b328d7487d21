/* The project that the tests of build tools build. It has annotations both as
   pragmas and as macros; the tests put flowcc.h beside it. */
#ifndef VAULT_H
#define VAULT_H

#include "flowcc.h"

#pragma requires Key:secrecy
extern unsigned char key[4];

FLOWCC_PARAM(1, Key:secrecy)
unsigned mix(const unsigned char *secret, unsigned value);

unsigned seal(unsigned value);
void note(unsigned value);

#endif
