// Outside code may call the functions in a struct that it is given, and those that it gets by such a call.
#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
char key[16];
struct widget {
    void (*subscribe)(void (*listener)(struct widget *));
    const char *(*title)(void);
};
void draw(struct widget *w);
static const char *secret_title(void) {
    return key; // error: flow-secrecy
}
static void subscribe(void (*listener)(struct widget *)) {
    struct widget inner = {subscribe, secret_title};
    listener(&inner);
}
void show(void) {
    struct widget w = {subscribe, 0};
    draw(&w);
}
