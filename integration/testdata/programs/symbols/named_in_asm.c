// The text of an asm is outside code for the symbols that it names.
#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
int key;
int count;
int copy; void keep(void) { copy = key; } // error: flow-unchecked
int first(void) {
    return key; // error: flow-secrecy
}
__asm__(".data\ntable: .quad copy, count, first # key\n.text");
int main(void) {
    key = first();
    __asm__("/* %[key] */" : : [key] "r"(count));
    return 0;
}
