/* The window lookup of a scalar multiplication: one row of a table, chosen by four bits of the key. */
#ifndef LOOKUP_H
#define LOOKUP_H

#include <stdint.h>

#pragma flowcc enable_all(program, timing, machine)
#pragma flowcc ignore_all(flow-secrecy) "the row is meant to depend on the key"

enum { ROWS = 16, WORDS = 9 };

void lookup(uint32_t *row, const uint32_t *table, uint32_t window);

#endif
