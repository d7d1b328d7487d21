// only: clang
#define OVERLOAD __attribute__((overloadable))
#pragma requires Key:secrecy
extern char key[32];
void print(int);

// What is said of one overload holds for that one alone.
#pragma param(1) Key:secrecy
OVERLOAD void put(int byte);
OVERLOAD void put(const char *text);
OVERLOAD void put(int byte, int count);
OVERLOAD void put(int);
void put(double number);

#pragma return Key:secrecy
OVERLOAD int get(int slot);
OVERLOAD int get(const char *name);

#pragma flowcc for(mix) param(1) Key:secrecy
OVERLOAD void mix(int byte);
OVERLOAD void mix(const char *bytes);

void run(void) {
    put(key[0]);
    put("text");
    put(key); // error: flow-secrecy
    put(key[0], 1); // error: flow-secrecy
    put(key[0] * 0.5); // error: flow-secrecy
    print(get("name"));
    key[0] = get(1);
    print(get(1)); // error: flow-secrecy
    mix(key[0]);
    mix(key);
}

static OVERLOAD int half(int n) { return n / 2; }
static OVERLOAD int half(const char *text) { return text != 0; }

#pragma flowcc enable(infer)
void inferred(void) {
    print(half(key));
    print(half(key[0])); // error: flow-secrecy
}
