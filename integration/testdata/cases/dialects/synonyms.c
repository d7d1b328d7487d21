#pragma requires Key:secrecy
int key = 1;
extern int other __attribute__((alias("key")));
extern int labelled __asm__("key");
#pragma param Key:secrecy
void keyed(int k) { (void)k; }
void also_keyed(int k) __attribute__((weak, alias("keyed")));
void print(int v);

void run(void) {
    also_keyed(key);
    print(other); // error: flow-secrecy
    print(labelled); // error: flow-secrecy
}
