// flags: -std=c2y
// only: clang-22
#pragma return Bounded:integrity
int clamp(int n);
#pragma param Bounded:integrity
void take(int n);

void left(int n, int raw) {
    n = clamp(n);
outer:
    while (raw) {
        for (;;) {
            n = raw;
            break outer;
        }
        n = clamp(n);
    }
    take(n); // error: flow-integrity
}

void resumed(int n, int raw) {
    n = clamp(n);
second:
    while (raw) {
        take(n); // error: flow-integrity
        for (;;) {
            n = raw;
            if (raw > 1) break second;
            continue second;
        }
        n = clamp(n);
    }
}
