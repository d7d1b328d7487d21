// flags: -std=gnu11
// only: gcc clang-22
#pragma requires Key:secrecy
extern int key;
const char *text = R"(one
two
three)", *more = R"x(
)x";
int leak(void) { return key; } // error: flow-secrecy
const char *last = R"(
)";

int again(void) { return key; } // error: flow-secrecy
