// An answer may take any way through locals and tests, as long as a failure parts from a success.
#pragma flowcc enable_all(program, verify)
#pragma flowcc for(check) verifies(return == 1)
#pragma flowcc for(check_zero) verifies(return == 0)
#include <stdbool.h>
#include <stdio.h>

int check(void), check_zero(void), other(void), last;
void install(void), judge(int);

int returned(void) { return check(); }
void stored(void) { last = check(); }
void handed_on(void) { judge(check()); }
void in_steps(void) {
    int answer = check();
    if (other()) return;
    if (answer < 0) return;
    if (!answer) return;
    install();
}
void by_switch(void) {
    switch (check()) {
    case 1: install(); break;
    case 0: default: break;
    }
}
void as_flag(void) {
    bool good = check() > 0;
    if (good && other()) install();
    if (check_zero()) return;
    install();
}
void faults(void) {
    bool good = false;
    int answer = 0;
    (void)check(); // error: flow-integrity
    good = check(); // error: flow-integrity
    if (good) install();
    if (check() >= 0) install(); // error: flow-integrity
    if (check_zero() < 0) return; // error: flow-integrity
    answer = check(); // error: flow-integrity
    printf("%d\n", answer);
    answer = check(); // error: flow-integrity
    if (answer != 0) install();
}
int collapsed(void) {
    return check() != 0; // error: flow-integrity
}
