#pragma requires Key:secrecy
int key;
void print(int v);

void run(char *p, int (*rows)[2], _Bool flag) {
    print(_Generic(1u + 1L, long: 1, default: key));
    print(_Generic(p - p, long: 1, default: key));
    print(_Generic(4294967295, long: 1, default: key) + _Generic(0xffffffff, unsigned: 1, default: key));
    print(_Generic(rows, int (*)[3]: key, int (*)[2]: 1, default: key));
    print(_Generic(+flag, int: 1, default: key) + _Generic(sizeof p, unsigned long: 1, default: key));
    print(_Generic(p, const char *: key, char *: 1) + __builtin_choose_expr(sizeof(long) >= 8, 1, key));
    print(_Generic(1.0f * 2, double: 1, default: key)); // error: flow-secrecy
    print(_Generic('a', char: 1, default: key)); // error: flow-secrecy
}
