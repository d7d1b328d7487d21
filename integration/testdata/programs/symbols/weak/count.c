#include <stdio.h>
void on_count(int n) { printf("%d\n", n); }
