// A header's static function is read if it can run: code names it, or the loader or another object gets at it.
#include "helpers.h"

void exported(void) __attribute__((alias("aliased")));
void load(void);

int main(void) {
    int guard __attribute__((cleanup(on_exit_of_scope))) = 0;
    load();
    outer();
    return guard;
}
