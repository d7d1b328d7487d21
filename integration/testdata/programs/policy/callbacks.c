#include <stdio.h>
#pragma flowcc enable_all(program)
#pragma flowcc for(on_timer) calls(2 with _, 3)
void on_timer(int seconds, void (*fire)(int, void *), void *context);
struct job {
    int id;
#pragma requires Pin:secrecy
    int pin;
};
static void expire(int late, void *context) {
    struct job *j = context;
    printf("%d %d\n", late, j->id);
    printf("%d\n", j->pin); // error: flow-secrecy
}
int main(void) {
    static struct job j;
    on_timer(5, expire, &j);
    return 0;
}

#include <search.h>
static int order(const void *a, const void *b) { return ((const struct job *)a)->id - ((const struct job *)b)->id; }
void in_tree(struct job *j) {
    void *root = NULL;
    struct job **found = tsearch(j, &root, order);
    printf("%d\n", (*found)->pin); // error: flow-secrecy
}
