#include "relay.h"

unsigned char key[4];

int main(int argc, char **argv)
{
    (void)argc, (void)argv;
    key[1] = scramble(key[0]);
    relay(argc);
    return 0;
}
