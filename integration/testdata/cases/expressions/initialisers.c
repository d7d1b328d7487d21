// flags: -w
#pragma requires Key:secrecy
int key, table[4];
struct inner {
    int open[2];
    #pragma requires Key:secrecy
    int hidden;
};
struct outer {
    char name[4];
    struct inner in[2];
    int last;
};
struct sized {
    char bytes[sizeof(short)];
    #pragma requires Key:secrecy
    int hidden;
};
struct gaps {
    int : 3;
    union { int a; char b; };
    #pragma requires Key:secrecy
    int hidden;
};
#pragma requires Key:secrecy
int *pointers[] = {&key, table + 1, 0};
const int *leaked = &key; // error: flow-secrecy
struct { const int *p; } held = {&table[2]}; // error: flow-secrecy
void take(struct inner in);

void run(int n, struct inner in) {
    struct outer a = {"abc", 1, 2, key, 3, 4, key, n};
    struct outer b = {.in[1].hidden = key, n, .in[0] = {{n}, key}};
    struct outer c = {{0}, in, in, n};
    struct gaps d = {n, key};
    struct sized e = {{n}, key};
    take((struct inner){.hidden = key});
    static const int *once = &key; // error: flow-secrecy
    struct outer f = {"abc", 1, key}; // error: flow-secrecy
    struct outer g = {.in[1].hidden = 0, key}; // error: flow-secrecy
    struct gaps h = {key}; // error: flow-secrecy
    struct sized i = {1, key}; // error: flow-secrecy
    int j = {key}; // error: flow-secrecy
    int k[2][2] = {{1}, {[1] = key}}; // error: flow-secrecy
    take((struct inner){{key}}); // error: flow-secrecy
}
