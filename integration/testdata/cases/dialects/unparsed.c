// flags: -fms-extensions
// only: clang
#pragma requires Key:secrecy
int key;

void run(int n) {
    __if_exists(n) { n = 1; };
    key = n;
    __if_exists(n) { n = key; }; // error: flow-unchecked
    #pragma flowcc ignore(flow-unchecked) "it only tests the key"
    __if_exists(n) { n = key > 0; };
}
