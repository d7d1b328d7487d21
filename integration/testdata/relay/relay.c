#include "relay.h"

int scramble(int value) { return value * 5 + 1; }

void relay(int value) { note(value); }
