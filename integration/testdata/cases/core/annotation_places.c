#define SECRET _Pragma("requires Key:secrecy")
void print(int v);
static SECRET int a;
int b, SECRET c, d;
extern int e;
#pragma param(1) Key:secrecy
int two(int k, int n);
#pragma return Key:secrecy
int two(int k, int n);
void first(SECRET int k, int n);
#pragma requires Key:secrecy
#pragma requires Key:secrecy
extern int f;
#pragma requires Key:secrecy
int f;
#pragma requires Pin:secrecy // error: flow-annotation
extern int f;
#pragma param(nobody) Key:secrecy // error: flow-annotation
void g(int x);
#pragma param(...) Key:secrecy // error: flow-annotation
void h(int x);
#pragma flowcc flow(1 -> 2) // error: flow-annotation
void i(int x, int y);
#pragma flowcc ensures(1) Key:secrecy // error: flow-annotation
void j(int *x);
#pragma flowcc enable(timming) // error: flow-annotation
void k(void);
#pragma flowcc enable(body) // error: flow-annotation
int l;
#pragma flowcc declassify(Key) // error: flow-annotation
void m(void) {}
#pragma flowcc use(nothing) // error: flow-annotation
#pragma flowcc for(l) ignore(flow-label) // error: flow-annotation
#pragma Requires Key : (secrecy, integrity) // error: flow-annotation
#pragma requires Key:(secrecy, secrecy) // error: flow-annotation
#pragma requires Key:secrecy Pin:secrecy // error: flow-annotation
int n;
#pragma requires Key:secrecy // error: flow-annotation
enum colour { red };

void first(int k, int n) {
    print(b + d + n);
    print(k); // error: flow-secrecy
    print(a); // error: flow-secrecy
    print(c); // error: flow-secrecy
    print(e); // error: flow-secrecy
    print(two(k, 1)); // error: flow-secrecy
    first(n, n); // error: flow-label
    #pragma flowcc ignore(flow-secret) // error: flow-annotation
    print(0);
    #pragma flowcc declassify(Key) // error: flow-annotation
}
SECRET int e;
