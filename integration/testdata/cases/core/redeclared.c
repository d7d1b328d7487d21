// A label that comes from a typedef or a typeof outlasts a declaration without it.
#pragma requires Key:secrecy
typedef int secret;
#pragma requires Key:secrecy
typedef unsigned char secret_block[4];
#pragma requires Checked:integrity
typedef int checked;

void show(int v);

extern secret number;
int number;

extern secret_block block;
unsigned char block[] = {1, 2, 3, 4};

extern secret *pointer;
int *pointer;

extern __typeof__(number) copy;
extern __typeof__(copy) copy;
int copy;

secret get(void);
int get(void);

void take(checked n);
void take(int n);

void keep(secret v);
void keep(int v) {
    copy = v;
    show(v); // error: flow-secrecy
}

void run(int n) {
    keep(number);
    show(sizeof block);
    show(number); // error: flow-secrecy
    show(block[0]); // error: flow-secrecy
    show(*pointer); // error: flow-secrecy
    show(copy); // error: flow-secrecy
    show(get()); // error: flow-secrecy
    take(n); // error: flow-integrity
}
