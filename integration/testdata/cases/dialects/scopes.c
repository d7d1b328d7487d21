typedef int count;
#pragma requires Key:secrecy
int key;
#pragma requires Key:secrecy
typedef unsigned nonce;
void print(int v);
struct later;
void use(struct later *l);
struct later { int count, key; };

int hidden(int count) { return (count) * 2; }

void run(struct later *l) {
    for (int count = 0; (count) - 1 < 3; count++) print((count) * 2);
    count count = 1, (*nonce)[2] = 0;
    print(l->key + count + !nonce + sizeof(key) * 2 + sizeof key + sizeof(int) * 3);
    count * key ? print(1) : print(2);
    {
        enum { key = 3 };
        struct later {
            #pragma requires Key:secrecy
            int count;
        } inner = {key};
        print(key + l->count);
        print(inner.count); // error: flow-secrecy
    }
    {
        int a = sizeof key, key = a;
        print(key);
    }
    {
        #pragma requires Pin:secrecy
        extern int pin;
        #pragma param Pin:secrecy
        void verify(int);
        verify(pin);
    }
    #pragma requires Key:secrecy
    for (int i = 0; i < key; i++)
        print(i); // error: flow-secrecy
    ;
key:
    print(count * key); // error: flow-secrecy
    goto key;
}

extern int pin;
void elsewhere(nonce n) {
    print(pin); // error: flow-secrecy
    print(n); // error: flow-secrecy
}
