#include <string.h>
#pragma requires Key:secrecy
int key, *alias;
#pragma requires Ok:integrity
int limit;
struct account {
    #pragma requires Key:secrecy
    int pin;
};
#pragma param Key:secrecy
void keyed(int *p);
#pragma param Ok:integrity
void take(int n);
void print(int v);
void show(const void *p);

int run(int n, int m, struct account *a) {
    #pragma flowcc declassify(Key)
    {
        if (n) print(key);
        keyed(&key);
        alias = &key;
        key = key + 1;
        show(a);
        memcpy(&n, &key, sizeof n);
    }
    #pragma flowcc declassify(Key)
    for (int i = key; i < key; i += key)
        print(key); // error: flow-secrecy
    ;
    #pragma flowcc declassify(Key)
    do {
        print(key); // error: flow-secrecy
    } while (key);
    #pragma flowcc endorse(Ok)
    m = m;
    take(m);
    #pragma flowcc endorse(Ok)
    limit++;
    #pragma flowcc ignore(flow-integrity)
    print(key); // error: flow-secrecy
    ;
    switch (n) {
    case 1:
        #pragma flowcc ignore(flow-secrecy, flow-label) "a test build"
        print(key);
    }
    #pragma flowcc declassify(Key)
    #pragma flowcc endorse(Ok)
    take(key);
    #pragma flowcc declassify(Key)
    return key;
}
