int key;
static void nothing(int n) { (void)n; }
void on_key(int n) __attribute__((weak, alias("nothing")));
void on_count(int n) __attribute__((weak, alias("nothing")));
int read_key(void) { return key; }
#pragma redefine_extname write_out written
int putchar(int), write_out(int);
int write_out(int n) { return putchar(n); }
