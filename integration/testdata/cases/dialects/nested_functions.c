// only: gcc
#pragma requires Key:secrecy
int key;
#pragma return Bounded:integrity
int clamp(int n);
#pragma param Bounded:integrity
void take(int n);
void print(int v);

void run(int n) {
    #pragma requires Key:secrecy
    int copy = key;
    n = clamp(n);
    void spoil(void) { n = 4096; }
    #pragma param Key:secrecy
    int parity(int k) { return k & 1; }
    int peek(void) {
        return copy; // error: flow-secrecy
        return 0;
    }
    print(parity(copy) + peek());
    spoil();
    take(n); // error: flow-integrity
}
