struct pair { int a, b; char *text; };
struct account {
    #pragma requires Key:secrecy
    int pin;
    int id;
};
struct limits {
    #pragma requires Ok:integrity
    int most;
};
#pragma requires Key:secrecy
char key[8];
char frame[8];
#pragma param Key:secrecy
#pragma return Mixed:secrecy
char *mix(char *k);
#pragma param Mixed:secrecy
void finish(const char *m);

void run(struct pair plain, struct account *account, struct limits *limits, int n) {
    #pragma requires Key:secrecy
    struct pair copy = plain, *whole;
    #pragma requires Key:secrecy
    const char *view = frame;
    #pragma requires Key:secrecy
    char *bytes = (char *)account;
    #pragma requires {a} Key:secrecy
    struct pair some = {0};
    struct limits fresh = (struct limits){3};
    char *mixed = 0;
    if (n) mixed = mix(key);
    if (mixed) finish(mixed);
    static char *kept;
    kept = mix(key); // error: flow-secrecy
    copy.a = key[0];
    *bytes++ ^= key[0];
    copy.text[0] = key[0]; // error: flow-secrecy
    *(char *)view = key[0]; // error: flow-secrecy
    whole = &some; // error: flow-label
    *limits = (struct limits){n}; // error: flow-integrity
    *limits = fresh;
}
