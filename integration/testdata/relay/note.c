#include <stdio.h>
#include "relay.h"

void note(int value) { printf("noted %d\n", value); }
