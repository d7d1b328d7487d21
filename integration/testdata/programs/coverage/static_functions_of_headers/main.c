// A header's static function is read if it can run: code names it, or the loader or another object gets at it.
#include "helpers.h"

void exported(void) __attribute__((alias("aliased")));
void load(void);

void fill(int (*rows)[size_of_a_parameter()]) {}

int main(void) {
    void marked_in_a_block(void) __attribute__((destructor));
    int guard __attribute__((cleanup(on_exit_of_scope))) = 0;
    load();
    outer();
    __asm__("call\tcalled_by_assembly");
#pragma omp parallel num_threads(in_a_pragma())
    guard = 0;
    return guard;
}
